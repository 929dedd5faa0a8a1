using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Steps;

namespace GenBatch.Inputs.Assembly;

/// <summary>The rows of one or more files, end to end.</summary>
internal sealed class JoinedFiles
{
    private readonly string name;
    private readonly JoinedLines? lines;

    /// <param name="name">What messages call several files together.</param>
    public JoinedFiles(IReadOnlyList<FileSteps> files, string name, Findings findings)
    {
        Files = files;
        this.name = files.Count == 1 ? First.Name : name;
        lines = files.Count == 1 ? null : NumberLines(files, findings);
        var parts = files.SelectMany(file => file.Groups).GroupBy(part => part.Key, part => part.Value);
        Groups = new(parts.Select(group => KeyValuePair.Create(group.Key, StepRows.Join([.. group]))));
    }

    public IReadOnlyList<FileSteps> Files { get; }

    /// <summary>Its columns stand for those of all the files.</summary>
    public FileSteps First => Files[0];

    public OrderedDictionary<RowGroup, StepRows> Groups { get; }

    /// <summary>Stops the reading unless a file gives its time and its values as the first does.</summary>
    public static void CheckAlike(FileSteps first, FileSteps file, SeriesRequest request, Findings findings)
    {
        if (DifferenceBetween(first.Columns, file.Columns, request) is { } difference)
            throw findings.Fatal(file.Table.HeaderLine, $"the file cannot be joined to {first.Name}: {difference}");
    }

    /// <summary>Makes messages point into the files by the lines that the stamps have.</summary>
    public void Enter(Findings findings)
    {
        findings.File = name;
        findings.Joined = lines;
        findings.BeginPart();
    }

    /// <summary>The file that has a stamp's line, and its number there.</summary>
    public (FileSteps File, int Line) Find(int line) =>
        lines is null ? (First, line) : (Files[lines.FileOf(line)], lines.At(line, null).Line);

    private static string? DifferenceBetween(SeriesColumns first, SeriesColumns other, SeriesRequest request)
    {
        if (TimeFormOf(first) != TimeFormOf(other))
            return "they give the time in different ways";
        if (first.Values.Any(SeriesUnits.IsEnergy) != other.Values.Any(SeriesUnits.IsEnergy))
            return "only one of them gives energy; `unit` would settle both";
        bool areAllTaken = request is { Columns: null, Use: not ColumnUse.Only } && first.Hours is null;
        if (
            areAllTaken
            && !first.Values.Select(column => column.Stem).SequenceEqual(other.Values.Select(column => column.Stem))
        )
        {
            return "they have different columns of values, so list those that you mean";
        }
        return null;
    }

    private static (bool, bool, bool, Time.Ticks, int?) TimeFormOf(SeriesColumns columns) =>
        (columns.Time.HasDates, columns.Time.HasYears, columns.Time.IsUtc, columns.Time.Ticks, columns.Hours?.PerDay);

    private static JoinedLines NumberLines(IReadOnlyList<FileSteps> files, Findings findings)
    {
        var lines = new JoinedLines();
        int linesBefore = 0;
        foreach (var file in files)
        {
            int lastLine = file.Groups.Values.Max(steps => steps.Stamps[^1].Line);
            if (lastLine > int.MaxValue - linesBefore)
                throw findings.Fatal(0, $"the files have more than the limit of {int.MaxValue:N0} lines in all");
            lines.Add(file.Name, linesBefore);
            foreach (var steps in file.Groups.Values)
            {
                foreach (ref var stamp in steps.Stamps)
                    stamp.Line += linesBefore;
            }
            linesBefore += lastLine;
        }
        return lines;
    }
}
