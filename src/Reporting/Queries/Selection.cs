using GenBatch.Reporting.Cases;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Queries;

/// <summary>A query that has been read and checked against a campaign's keys.</summary>
public sealed class Selection
{
    /// <exception cref="QueryException">The query is unsound.</exception>
    internal Selection(CaseQuery query, ResultKeys keys)
    {
        if (query.Skip < 0)
            throw new QueryException("skip cannot be negative.");
        if (query.Top < 1)
            throw new QueryException("top must be 1 or more.");
        if (query.Case is not null && query.HasWhereSortOrTop)
            throw new QueryException("case picks one case, so it cannot go with where, sort or top.");

        var filter = FilterOf(query, keys);
        var sort = query.Sort is null ? [] : ReadSort(query.Sort, keys);
        Query = query;
        Columns = query.Columns is null ? null : ReadColumns(query.Columns, keys);
        SortedBy = sort.ConvertAll(item => item.Key);
        Cases = new CaseSelection(filter)
        {
            Order = sort.ConvertAll(item => new SortKey(item.Key.Field, item.IsDescending)),
            Top = query.Top,
            Skip = query.Skip,
        };
    }

    public CaseQuery Query { get; }

    /// <summary>What to ask the store for.</summary>
    internal CaseSelection Cases { get; }

    /// <summary>Null if none were asked for.</summary>
    internal IReadOnlyList<ResultKey>? Columns { get; }

    /// <summary>The keys that it is sorted by, which a table then shows.</summary>
    internal IReadOnlyList<ResultKey> SortedBy { get; }

    private static CaseFilter? FilterOf(CaseQuery query, ResultKeys keys)
    {
        if (query.Case is { } number)
            return Filters.Numbered(number);
        return query.Where is null ? null : ConditionParser.Parse(query.Where, keys);
    }

    private static List<SortItem> ReadSort(string text, ResultKeys keys)
    {
        var tokens = new Tokens("sort", text);
        var items = tokens.Separated(",", () => ReadSortItem(tokens, keys));
        tokens.ExpectEnd("a comma, desc");
        return items;
    }

    private static SortItem ReadSortItem(Tokens tokens, ResultKeys keys)
    {
        bool hasMinus = tokens.Accept("-");
        var key = keys.Take(tokens);
        bool hasDesc = !tokens.Accept("asc") && tokens.Accept("desc");
        return new SortItem(key, hasMinus || hasDesc);
    }

    private static List<ResultKey> ReadColumns(string text, ResultKeys keys)
    {
        var tokens = new Tokens("columns", text);
        var columns = tokens.Separated(",", () => keys.Take(tokens));
        tokens.ExpectEnd("a comma");
        return [.. columns.DistinctBy(key => key.Name)];
    }

    private sealed record SortItem(ResultKey Key, bool IsDescending);
}
