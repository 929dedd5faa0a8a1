namespace GenBatch.Contracts.Reports;

/// <summary>One or two charts, side by side.</summary>
public sealed record ChartView(string Label, IReadOnlyList<Chart> Charts);

/// <summary>Series of marks on a pair of axes.</summary>
public sealed record Chart(ChartAxis X, ChartAxis Y, IReadOnlyList<ChartSeries> Series)
{
    /// <summary>A level to judge the figures against.</summary>
    public ChartRule? Rule { get; init; }

    /// <summary>What the shade of a cell measures, with its unit.</summary>
    public string? Shade { get; init; }
}

/// <summary>An axis of numbers, or of names.</summary>
/// <param name="Title">With its unit.</param>
/// <param name="Names">If given, a position on the axis is a place in this list.</param>
/// <param name="Most">If given, the axis runs from 0 to this, wherever the marks are.</param>
public sealed record ChartAxis(
    string Title,
    bool IsLog = false,
    IReadOnlyList<string>? Names = null,
    bool IsWhole = false,
    double? Most = null
)
{
    /// <summary>True if its numbers are calendar years, which take no comma and no zero; otherwise null.</summary>
    public bool? IsYears { get; init; }
}

/// <summary>A dotted line across a chart, such as a target.</summary>
/// <param name="Value">On the axis that carries the figures: X if Y has names, and otherwise Y.</param>
public sealed record ChartRule(double Value, string Label);

/// <summary>How the marks of a series are drawn.</summary>
public enum SeriesStyle
{
    /// <summary>A line, in a band where its marks have a range.</summary>
    Line,

    /// <summary>Dots, with whiskers where they have a range.</summary>
    Dots,

    /// <summary>Small grey dots, for the many that matter less.</summary>
    Faint,

    /// <summary>The one that matters most, with its name beside it.</summary>
    Winner,

    /// <summary>A bar from zero to each mark.</summary>
    Bars,

    /// <summary>A bar from each mark's low to its high.</summary>
    Spans,

    /// <summary>Cells shaded by each mark's high.</summary>
    Cells,
}

/// <summary>Marks that share a colour and an entry in the legend.</summary>
public sealed record ChartSeries(string Name, SeriesStyle Style, IReadOnlyList<Mark> Marks);

/// <summary>One point of a series, with the range that its figure may lie in.</summary>
/// <param name="Tip">What pointing at it shows.</param>
public sealed record Mark(double X, double Y, string Tip, double? Low = null, double? High = null);
