using GenBatch.Inputs;

namespace GenBatch.Studies.Declarations;

/// <summary>Where a study says that a series or a table is, and how it is to be read.</summary>
internal sealed record SourceRequest
{
    public string File { get; init; } = "";

    public string? Sheet { get; init; }

    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Dictionary<string, IReadOnlyList<string>> Where { get; init; } = [];

    /// <summary>For a table of assets, the heading that is chosen for some of their keys.</summary>
    public Dictionary<string, string> ChosenHeadings { get; init; } = [];

    public ColumnUse Use { get; init; }

    /// <summary>The headings of a series' columns; null for all of them.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    public int? StepMinutes { get; init; }

    /// <summary>A series that is written in the study itself.</summary>
    public double[] Mw { get; init; } = [];
}
