using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Resolving;

/// <summary>Series are paired by row, so two that start at different times of the year would be out of step unseen.</summary>
internal sealed class SeriesStarts(Problems problems)
{
    // The odd one out is not kept, or every sound series after it would be blamed too.
    private readonly List<(string File, SeriesStart Start)> agreeing = [];

    public void Compare(TableSource source, SeriesStart start)
    {
        string file = source.Sheet is null ? source.Name : $"{source.Name} (sheet {source.Sheet})";
        if (agreeing.Find(each => !each.Start.Matches(start)) is not ({ } otherFile, { } other))
        {
            if (!agreeing.Exists(each => each.Start == start))
                agreeing.Add((file, start));
            return;
        }
        string doubt =
            start.OffsetMinutes.HasValue == other.OffsetMinutes.HasValue
                ? ""
                : " (only one of them gives its time zone)";
        problems.Warn(
            source.NamedAt,
            $"{file} starts at {start}, but {otherFile} starts at {other}{doubt}. "
                + "Series are paired row by row, not by their stamps, so make them start at the same time of the year."
        );
    }
}
