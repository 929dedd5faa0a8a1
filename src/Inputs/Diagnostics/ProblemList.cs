namespace GenBatch.Inputs.Diagnostics;

/// <summary>Keeps the first problems of each file, so that a fault on every row of one buries no other.</summary>
/// <param name="plural">What the problems are called where some are not shown.</param>
internal sealed class ProblemList(string plural, int mostForOneFile)
{
    private const int MostKept = 100;
    private readonly List<Problem> kept = [];
    private readonly HashSet<(Location Location, string Message)> seen = [];
    private readonly Dictionary<string, int> countsByFile = [];

    public IReadOnlyList<Problem> Kept => kept;

    public void Add(Problem problem)
    {
        string file = problem.Location.File ?? "";
        int count = countsByFile.GetValueOrDefault(file);
        if (kept.Count == MostKept || count > mostForOneFile || !seen.Add((problem.Location, problem.Message)))
            return;
        countsByFile[file] = count + 1;
        if (count < mostForOneFile)
        {
            kept.Add(problem);
            return;
        }
        int last = kept.FindLastIndex(other => other.Location.File == problem.Location.File);
        kept[last] = kept[last] with { Message = $"{kept[last].Message} (This file has more {plural}.)" };
    }
}
