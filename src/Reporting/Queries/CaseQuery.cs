namespace GenBatch.Reporting.Queries;

/// <summary>
/// Which of a campaign's cases are wanted, in the user's own words. They are checked against the campaign when it is
/// read.
/// </summary>
public sealed record CaseQuery
{
    public static CaseQuery Everything { get; } = new();

    /// <summary>A condition such as <c>lole_h &lt; 2.4 and scenario = 'gas'</c>.</summary>
    public string? Where { get; init; }

    /// <summary>
    /// Keys with commas between. A minus before one, or <c>desc</c> after it, puts the highest first.
    /// </summary>
    public string? Sort { get; init; }

    /// <summary>Keys with commas between.</summary>
    public string? Columns { get; init; }

    public long? Top { get; init; }

    /// <summary>How many cases to pass over, for a table shown page by page.</summary>
    public long Skip { get; init; }

    /// <summary>The number of one case, to be given in full.</summary>
    public long? Case { get; init; }

    internal bool HasWhereSortOrTop => Where is not null || Sort is not null || Top is not null;
}
