using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Text;

namespace GenBatch.Inputs.Layout;

/// <summary>What <c>where</c> asks of one column, and which of the values that it names the rows have shown.</summary>
/// <param name="decimalMark">Gives the column's decimal mark. It is asked only where that decides a row's fate.</param>
internal sealed class ColumnCondition(Column column, CellCondition condition, Func<string, char> decimalMark)
{
    private const int MostRemembered = 1000;
    private readonly CellCondition condition = Tidied(condition);
    private readonly HashSet<string> met = [];

    /// <summary>A long table repeats a few cells many times, so each is judged once.</summary>
    private readonly Dictionary<string, bool> verdicts = [];

    public Column Column => column;

    public bool NeedsNumber => (condition.From ?? condition.To) is not null;

    /// <summary>The first different cells of the column.</summary>
    public IEnumerable<string> CellsSeen => verdicts.Keys;

    public IEnumerable<string> UnmetValues => (condition.Values ?? []).Except(met);

    /// <summary>The values under <c>not</c> that have left no row out.</summary>
    public IEnumerable<string> UnmetExclusions => (condition.Not?.Values ?? []).Except(met);

    public bool Accepts(ReadOnlySpan<char> cell)
    {
        if (verdicts.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out bool verdict))
            return verdict;
        verdict = Meets(condition, CellText.Tidy(cell));
        if (verdicts.Count < MostRemembered)
            verdicts[cell.ToString()] = verdict;
        return verdict;
    }

    private static CellCondition Tidied(CellCondition written) =>
        written with
        {
            Values = written.Values?.Select(value => CellText.Tidy(value)).ToList(),
            Not = written.Not is null ? null : Tidied(written.Not),
        };

    private static bool Matches(string value, string text) =>
        Wildcards.Match(value, text) || IsSameWholeNumber(value, text);

    /// <summary>Exports write area 1 as "1.0" or "01".</summary>
    private static bool IsSameWholeNumber(string value, string text)
    {
        if (text is [.. var whole, '.' or ',', '0'])
            text = whole;
        return long.TryParse(value, out long wanted) && long.TryParse(text, out long found) && wanted == found;
    }

    private static bool IsInRange(CellCondition range, ReadOnlySpan<char> number, char mark) =>
        Numeral.TryParse(number, mark, out double value) && !(value < range.From) && !(value > range.To);

    /// <summary>Every part sees every cell, so that each knows which of its values occur.</summary>
    private bool Meets(CellCondition asked, string text)
    {
        bool isListed = asked.Values is null || IsListed(asked.Values, text);
        bool isExcluded = asked.Not is not null && Meets(asked.Not, text);
        return isListed && !isExcluded && ((asked.From ?? asked.To) is null || IsInRange(asked, text));
    }

    private bool IsListed(IReadOnlyList<string> values, string text)
    {
        var matches = values.Where(value => Matches(value, text)).ToList();
        met.UnionWith(matches);
        return matches.Count > 0;
    }

    private bool IsInRange(CellCondition range, string text)
    {
        var number = Numeral.WithoutUnit(text, out _);
        if (Numeral.MarkShownBy(number) is { } shown)
            return IsInRange(range, number, shown);
        bool withPoint = IsInRange(range, number, '.');
        return withPoint == IsInRange(range, number, ',') ? withPoint : IsInRange(range, number, decimalMark(text));
    }
}
