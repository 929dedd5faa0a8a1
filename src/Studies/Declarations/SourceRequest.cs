using System.Text;
using GenBatch.Inputs;

namespace GenBatch.Studies.Declarations;

/// <summary>Where a study says that a series or a table is, and how it is to be read.</summary>
internal sealed record SourceRequest
{
    /// <summary>A table of assets has just one.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public string? Sheet { get; init; }

    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Encoding? Encoding { get; init; }

    public Dictionary<string, CellCondition> Where { get; init; } = [];

    /// <summary>For a table of assets, the headings that are chosen for some of their keys.</summary>
    public Dictionary<string, IReadOnlyList<string>> ChosenHeadings { get; init; } = [];

    /// <summary>For a table of assets, the units that are given for some of their keys.</summary>
    public Dictionary<string, string> UnitsByKey { get; init; } = [];

    public CapacityMeaning CapacityIs { get; init; }

    public bool SkipsMissing { get; init; }

    public ColumnUse Use { get; init; }

    /// <summary>The headings of a series' columns; null for all of them.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    public int? StepMinutes { get; init; }

    public TimeOptions Time { get; init; } = new();

    public string? Unit { get; init; }

    public IReadOnlyList<string> SumBy { get; init; } = [];

    public string? YearsBy { get; init; }

    public double? ShiftH { get; init; }

    /// <summary>A series that is written in the study itself.</summary>
    public double[] Mw { get; init; } = [];
}
