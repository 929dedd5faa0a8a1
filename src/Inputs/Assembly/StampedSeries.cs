using GenBatch.Engine;

namespace GenBatch.Inputs;

/// <summary>A series, and what its file says of its time.</summary>
/// <param name="Start">Null if the file has no dates.</param>
/// <param name="PeakAt">The stamp of the highest value, or else the number of its step.</param>
public sealed record StampedSeries(Series Series, SeriesStart? Start, string PeakAt)
{
    /// <summary>The first stamp, as people read it; null if there are no dates.</summary>
    public string? First { get; init; }

    /// <summary>The last stamp that is used.</summary>
    public string? Last { get; init; }

    /// <summary>The headings of the columns that gave the values; none if the table has one row a day.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public static StampedSeries Undated(Series series)
    {
        var (year, step) = PeakOf(series);
        string ofYear = series.Years.Count > 1 ? $" of {series.Years[year].Name}" : "";
        return new StampedSeries(series, Start: null, $"step {step + 1:N0}{ofYear}");
    }

    internal static (int Year, int Step) PeakOf(Series series)
    {
        for (int year = 0; year < series.Years.Count; year++)
        {
            int step = series.Years[year].Mw.Span.IndexOf(series.HighestMw);
            if (step >= 0)
                return (year, step);
        }
        return (0, 0);
    }
}
