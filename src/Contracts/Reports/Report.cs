namespace GenBatch.Contracts.Reports;

/// <summary>
/// Results for a person to read, already worded and rounded. The terminal, the report file and the web pages all draw
/// this one document, so they cannot disagree. Every string in it is plain text.
/// </summary>
public sealed record Report(string Title, string Subtitle)
{
    /// <summary>What a planner would say first, and then what they would add.</summary>
    public IReadOnlyList<string> Answer { get; init; } = [];

    /// <summary>What must be known before the figures are relied on.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>Of a listing: what an earlier engine that computed the campaign left unsaid, if anything.</summary>
    public IReadOnlyList<string>? Hindsight { get; init; }

    public IReadOnlyList<Section> Sections { get; init; } = [];
}

/// <summary>One topic of a report, with any of headline figures, charts and a table.</summary>
public sealed record Section(string Title)
{
    /// <summary>What it shows, said before it.</summary>
    public string? Lead { get; init; }

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>The reader picks one; the first is shown at first.</summary>
    public IReadOnlyList<ChartView> Views { get; init; } = [];

    public Grid? Table { get; init; }

    /// <summary>How to read it, said after it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A headline figure.</summary>
public sealed record Fact(string Label, string Value, string Unit);

/// <summary>A table, held column by column.</summary>
public sealed record Grid(IReadOnlyList<GridColumn> Columns)
{
    /// <summary>The rows that stand out, from 0.</summary>
    public IReadOnlyList<int> Marked { get; init; } = [];

    /// <summary>How many rows there are in all, if the table may hold only some of them.</summary>
    public long? Total { get; init; }
}

/// <summary>A column of a table, with its cells already worded.</summary>
/// <param name="Heading">A name, with its unit on a second line.</param>
/// <param name="Spare">If the table is too wide, the column with the highest goes first. 0 always stays.</param>
/// <param name="Key">What to sort by to order the cases by this column.</param>
public sealed record GridColumn(
    string Heading,
    IReadOnlyList<string> Cells,
    bool IsText = false,
    int Spare = 0,
    string? Key = null
);
