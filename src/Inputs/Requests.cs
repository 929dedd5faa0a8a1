using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>A table file that a study names.</summary>
/// <param name="Path">Where to open it.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="NamedAt">The place in the study that names it.</param>
internal sealed record TableSource(string Path, string Name, Location NamedAt)
{
    public string? Sheet { get; init; }

    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Keeps only the rows that have one of these values in each of these columns.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Where { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();
}

/// <summary>How a series is taken from a table's value columns.</summary>
internal enum ColumnUse
{
    /// <summary>The table must have just one.</summary>
    Only,

    /// <summary>The named columns are added up.</summary>
    Sum,

    /// <summary>Each named column is a weather year.</summary>
    Years,
}

/// <param name="Columns">Headings, or null for every value column.</param>
/// <param name="IsLoad">Load is also checked for spikes and dips, which are normal in wind and sun.</param>
internal sealed record SeriesRequest(
    TableSource Source,
    ColumnUse Use,
    IReadOnlyList<string>? Columns,
    int? StepMinutes,
    bool IsLoad
)
{
    public int MostValues { get; init; } = 20_000_000;
}

/// <param name="Start">Null if the file has no dates.</param>
internal sealed record StampedSeries(Series Series, SeriesStart? Start);

/// <summary>One row of a unit table, under the study file's own keys. Empty optional cells are absent.</summary>
internal sealed record UnitRow(Location Location, IReadOnlyList<UnitCell> Cells);

/// <summary>A number, already in the unit that its key names, or else text.</summary>
internal sealed record UnitCell(string Key, Location Location, double? Number, string? Text);
