using GenBatch.Contracts.Figures;

namespace GenBatch.Store.Reading;

/// <summary>Which of a campaign's cases to read, and in what order.</summary>
/// <param name="Filter">Null for every case.</param>
public sealed record CaseSelection(CaseFilter? Filter)
{
    /// <summary>Cases that these do not tell apart keep the study's order.</summary>
    public IReadOnlyList<SortKey> Order { get; init; } = [];

    /// <summary>The most cases to read.</summary>
    public long? Top { get; init; }

    /// <summary>How many cases to pass over first.</summary>
    public long Skip { get; init; }
}

/// <summary>A field to sort by. Cases that have no value for it come last, in either direction.</summary>
public sealed record SortKey(CaseField Field, bool IsDescending)
{
    public static SortKey Lowest(Figure figure) => new(CaseField.Of(figure), IsDescending: false);

    public static SortKey Highest(Figure figure) => new(CaseField.Of(figure), IsDescending: true);

    // A failed case has no risk figures, and must not pass for the safest.
    internal string ToSql(SqlValues values)
    {
        string direction = IsDescending ? "DESC" : "ASC";
        return $"{Field.ToSql(values)} {direction} NULLS LAST";
    }
}
