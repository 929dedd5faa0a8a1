using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Fleet;

/// <summary>
/// Finds the header of a unit table: the row with the most headings that are usual or that the user names.
/// </summary>
internal static class UnitHeader
{
    private const int MostRowsSearched = 100;

    /// <param name="head">The first rows of the table; at least one.</param>
    public static Header Find(List<Row> head, KnownFields fields, IEnumerable<string> namedHeadings)
    {
        var named = namedHeadings.Select(heading => new Column(0, heading).Key).ToHashSet();
        var headings = head.Take(MostRowsSearched).MaxBy(row => (TextsOf(row).Count(IsKnown), row.Filled))!;
        var below = head.ElementAtOrDefault(head.IndexOf(headings) + 1);
        if (below is not null && HoldsUnitsOfMeasure(below, headings, fields.Name))
            return new Header(headings, below, below.Line + 1);
        return new Header(headings, null, headings.Line + 1);

        bool IsKnown(Column column) =>
            named.Contains(column.Key) || fields.Readable.Exists(field => field.Rank(column) >= 0);
    }

    /// <summary>The cells that could be headings.</summary>
    private static IEnumerable<Column> TextsOf(Row row) =>
        Enumerable
            .Range(0, row.Width)
            .Where(at => !row[at].IsEmpty && !Numeral.IsNumber(row[at]))
            .Select(at => new Column(at, row[at].ToString()));

    /// <summary>A word such as "GW" under the names is the name of a unit, so it does not count.</summary>
    private static bool HoldsUnitsOfMeasure(Row row, Row headings, KnownField nameField)
    {
        var cells = Enumerable.Range(0, row.Width);
        if (cells.Any(at => Numeral.IsNumber(row[at])))
            return false;
        if (cells.All(at => row[at].IsEmpty || Placeholders.IsDash(row[at])))
            return true;
        return cells.Any(at => Column.UnitIn(row[at]) is not null && !HoldsNames(at));

        bool HoldsNames(int at) => nameField.Rank(new Column(at, headings[at].ToString())) >= 0;
    }
}
