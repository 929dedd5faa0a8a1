namespace GenBatch.Inputs;

/// <summary>How a series is taken from a table's value columns.</summary>
public enum ColumnUse
{
    /// <summary>The table must have just one.</summary>
    Only,

    /// <summary>The named columns are added up.</summary>
    Sum,

    /// <summary>Each named column is a weather year.</summary>
    Years,
}

/// <summary>Which series to take from a table.</summary>
/// <param name="Columns">Headings, or null for every value column.</param>
/// <param name="StepMinutes">The step that the user gives. It must agree with any that the file shows.</param>
/// <param name="IsLoad">Load is also checked for spikes and dips, which are normal in wind and sun.</param>
public sealed record SeriesRequest(
    TableSource Source,
    ColumnUse Use,
    IReadOnlyList<string>? Columns,
    int? StepMinutes,
    bool IsLoad
)
{
    /// <summary>The limit on steps times weather years, which bounds the memory that one file can take.</summary>
    internal int MostValues { get; init; } = 20_000_000;
}
