using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Warns of series that start at different times of the year. Being paired by row, they are out of step.
/// </summary>
internal sealed class SeriesStarts(Problems problems)
{
    // The odd one out is not kept, or every sound series after it would be blamed too.
    private readonly List<FileStart> agreeing = [];

    /// <summary>Compares a file's start with those of the files before it.</summary>
    public void Compare(TableSource source, SeriesStart start)
    {
        string file = source.Sheet is null ? source.Name : $"{source.Name} (sheet {source.Sheet})";
        if (agreeing.Find(earlier => !earlier.Start.Matches(start)) is { } other)
            problems.Warn(source.NamedAt, OutOfStep(new FileStart(file, start), other));
        else if (!agreeing.Exists(earlier => earlier.Start == start))
            agreeing.Add(new FileStart(file, start));
    }

    private static string OutOfStep(FileStart one, FileStart other)
    {
        string contrast = $"{one.File} starts at {one.Start}, but {other.File} starts at {other.Start}";
        if (one.Start.OffsetMinutes.HasValue != other.Start.OffsetMinutes.HasValue)
            contrast += " (only one of them gives its time zone)";
        return $"{contrast}. Series are paired row by row, not by their stamps, "
            + "so make them start at the same time of the year.";
    }

    private sealed record FileStart(string File, SeriesStart Start);
}
