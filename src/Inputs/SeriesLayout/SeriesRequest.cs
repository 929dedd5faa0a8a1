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

/// <summary>What a series measures, which decides what the units in its file do to its numbers.</summary>
public enum SeriesMeasure
{
    /// <summary>MW. Energy in each step is converted to it.</summary>
    Power,

    /// <summary>MWh that are held, whatever the length of a step.</summary>
    Energy,

    /// <summary>MWh that may be spent in a week.</summary>
    WeeklyEnergy,

    Hours,

    /// <summary>A probability or a factor.</summary>
    Fraction,

    /// <summary>Anything at all. No unit is converted, but a percentage is read as a fraction.</summary>
    Weather,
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
    public SeriesMeasure Measure { get; init; }

    /// <summary>Other files that are read like the source's, and joined to it. Any path may hold a *.</summary>
    public IReadOnlyList<string> MorePaths { get; init; } = [];

    /// <summary>Whether the series will be brought to another step, so that its own may change along the way.</summary>
    public bool MayMixSteps { get; init; }

    public TimeOptions Time { get; init; } = new();

    /// <summary>One of <see cref="GivenUnits.Names"/>, which overrides what the file says; or null.</summary>
    public string? Unit { get; init; }

    /// <summary>In long format, the columns over whose values the rows of one time are added up.</summary>
    public IReadOnlyList<string> SumBy { get; init; } = [];

    /// <summary>In long format, the column whose values are the weather years.</summary>
    public string? YearsBy { get; init; }

    /// <summary>Every column that the user names, but for those of <c>where</c>.</summary>
    internal IEnumerable<string> NamedColumns =>
        [.. Columns ?? [], .. Time.Columns, .. SumBy, .. YearsBy is null ? [] : new[] { YearsBy }];

    /// <summary>The limit on steps times weather years, which bounds the memory that one file can take.</summary>
    internal int MostValues { get; init; } = 20_000_000;
}
