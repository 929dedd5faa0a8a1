namespace GenBatch.Reporting.Queries;

/// <summary>A query that has been checked against a campaign, as SQL clauses and the values to bind to them.</summary>
public sealed class Selection
{
    private readonly List<object?> values = [];

    /// <exception cref="QueryException">The query is unsound.</exception>
    internal Selection(long campaign, CaseQuery query, ResultKeys keys)
    {
        if (query.Top < 1 || query.Skip < 0)
            throw new QueryException(query.Skip < 0 ? "skip cannot be negative." : "top must be 1 or more.");
        if (query is { Case: not null } and not { Where: null, Sort: null, Top: null })
            throw new QueryException("case picks one case, so it cannot go with where, sort or top.");
        Query = query;
        Filter =
            $"c.campaign_id = {Bind(campaign)}"
            + (query.Case is { } number ? $" AND c.number = {Bind(number)}" : "")
            + (query.Where is { } condition ? $" AND {Condition.ToSql(condition, keys, Bind)}" : "");
        FilterValues = [.. values];
        Order = (query.Sort is { } sort ? OrderOf(new Tokens("sort", sort), keys) : "") + "c.number";
        Columns = query.Columns is { } columns ? keys.Listed(columns) : null;
    }

    public CaseQuery Query { get; }

    /// <summary>Null if none were asked for.</summary>
    public IReadOnlyList<ResultKey>? Columns { get; }

    /// <summary>The keys that it is sorted by, which a table then shows.</summary>
    public List<ResultKey> SortKeys { get; } = [];

    internal string Filter { get; }

    internal object?[] FilterValues { get; }

    internal string Order { get; }

    /// <summary>For a statement with both <see cref="Filter"/> and <see cref="Order"/>.</summary>
    internal object?[] Values => [.. values];

    private string Bind(object value)
    {
        values.Add(value);
        return $"?{values.Count}";
    }

    private string OrderOf(Tokens tokens, ResultKeys keys)
    {
        string order = "";
        do
        {
            bool isDescending = tokens.Accept("-");
            SortKeys.Add(keys.Find(tokens.TakeName(), tokens));
            isDescending |= !tokens.Accept("asc") && tokens.Accept("desc");
            // A failed case has no risk figures, and must not pass for the safest.
            order += $"{SortKeys[^1].ToSql(Bind)} {(isDescending ? "DESC" : "ASC")} NULLS LAST, ";
        } while (tokens.Accept(","));
        tokens.ExpectEnd("a comma, desc");
        return order;
    }
}
