using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Drafts;

/// <summary>
/// Works out the keys for a file as a user would: it reads the file, follows the advice that is likely to be right,
/// and reads it again. What is left open goes into comments.
/// </summary>
internal static class AdviceFollower
{
    private const int MostRounds = 12;

    /// <param name="read">Reads the file under some keys, and gives null if that fails.</param>
    /// <param name="called">What the list of open choices calls the file.</param>
    /// <exception cref="StudyException">There is no such file.</exception>
    public static T? Settle<T>(DraftKeys keys, string called, string studyPath, Func<MapNode, Binder, T?> read)
        where T : class
    {
        var followed = new HashSet<string>();
        while (true)
        {
            var problems = new Problems();
            var map = new YamlNodeReader(string.Join('\n', keys.ToYaml()), studyPath, problems).Read() as MapNode;
            var result = map is null ? null : read(map, new Binder(problems));
            if (followed.Count == 0 && problems.Errors is [var error, ..] && error.Location.File == studyPath)
                throw new StudyException([error with { Location = new Location(called) }]);

            var pending = result is null ? problems.Errors : problems.Warnings;
            var problem = pending.FirstOrDefault(one =>
                ChoiceFor(one) is { } choice && !followed.Contains(choice.Lines[^1])
            );
            if (problem is null || ChoiceFor(problem) is not { } remedy || followed.Count == MostRounds)
            {
                NoteWhatIsLeft(keys, called, problems);
                return result;
            }
            followed.Add(remedy.Lines[^1]);

            // A key of the top level is left to the study as a whole.
            if (remedy.IsAtTop)
                continue;
            keys.Answer(Describe(problem), problem.Remedies, remedy);
            keys.OpenChoices.Add($"{called}: check {string.Join(", ", remedy.Lines)}");
        }
    }

    /// <summary>
    /// A sheet or a capacity is needed to see anything of a table, so the first is taken and pointed out.
    /// </summary>
    private static Remedy? ChoiceFor(Problem problem)
    {
        var likely = problem.Remedies.FirstOrDefault(remedy => remedy.IsLikely);
        return likely ?? problem.Remedies.FirstOrDefault(IsNeededToGoOn);

        static bool IsNeededToGoOn(Remedy remedy) =>
            remedy.IsAtTop
            || remedy.Lines[0].StartsWith("sheet:", StringComparison.Ordinal)
            || remedy.Lines[0].StartsWith("columns: {capacity_mw:", StringComparison.Ordinal);
    }

    private static void NoteWhatIsLeft(DraftKeys keys, string called, Problems problems)
    {
        foreach (var error in problems.Errors.Take(1))
        {
            keys.Answer($"TO DO: {Describe(error)}", error.Remedies, taken: null);
            keys.OpenChoices.Add($"{called}: {Describe(error)}");
        }
        foreach (var warning in problems.Warnings.Where(warning => warning.Remedies.Count > 0))
        {
            keys.Answer(Describe(warning), warning.Remedies, taken: null);
            keys.OpenChoices.Add($"{called}: {Describe(warning)}");
        }
    }

    private static string Describe(Problem problem)
    {
        var (_, line, column) = problem.Location;
        string?[] place = [line > 0 ? $"line {line}" : null, column is null ? null : $"column \"{column}\""];
        return $"{string.Join(", ", place.OfType<string>().DefaultIfEmpty("the file"))}: {problem.Fault}";
    }
}
