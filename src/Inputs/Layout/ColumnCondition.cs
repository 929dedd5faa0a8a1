namespace GenBatch.Inputs.Layout;

/// <summary>The values that <c>where</c> allows in one column, and which of them the rows have shown so far.</summary>
internal sealed class ColumnCondition(Column column, IEnumerable<string> allowed)
{
    private const int MostRemembered = 1000;
    private readonly List<string> values = [.. allowed.Select(value => CellText.Tidy(value))];
    private readonly HashSet<string> met = [];

    /// <summary>A long table repeats a few cells many times, so each is judged once.</summary>
    private readonly Dictionary<string, bool> verdicts = [];

    public Column Column => column;

    /// <summary>The first different cells of the column.</summary>
    public IEnumerable<string> CellsSeen => verdicts.Keys;

    public IEnumerable<string> UnmetValues => values.Except(met);

    public bool Accepts(ReadOnlySpan<char> cell)
    {
        if (verdicts.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out bool verdict))
            return verdict;
        string text = CellText.Tidy(cell);
        var matches = values.FindAll(value => Matches(value, text));
        met.UnionWith(matches);
        if (verdicts.Count < MostRemembered)
            verdicts[cell.ToString()] = matches.Count > 0;
        return matches.Count > 0;
    }

    private static bool Matches(string value, string text) =>
        value.Equals(text, StringComparison.OrdinalIgnoreCase) || IsSameWholeNumber(value, text);

    /// <summary>Exports write area 1 as "1.0" or "01".</summary>
    private static bool IsSameWholeNumber(string value, string text)
    {
        if (text is [.. var whole, '.' or ',', '0'])
            text = whole;
        return long.TryParse(value, out long wanted) && long.TryParse(text, out long found) && wanted == found;
    }
}
