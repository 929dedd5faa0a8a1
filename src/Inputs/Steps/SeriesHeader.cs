using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// Finds a series' header by climbing from the first row that is shaped like the bulk of the data.
/// A damaged row on the way stays data, to be refused: taken for the header, it would cost a step unseen.
/// </summary>
internal static class SeriesHeader
{
    public static Header Find(List<Row> head, IReadOnlyList<string> named, Findings findings)
    {
        var shapes = head.ConvertAll(Shape);
        string usual = shapes
            .Where(shape => shape.Contains('n'))
            .CountBy(shape => shape)
            .Reverse()
            .OrderByDescending(each => each.Value * each.Key.Count(kind => kind == 'n'))
            .FirstOrDefault()
            .Key
            ?? throw findings.Fatal(head[^1].Line, null, $"no row down to here has a number in a cell of its own");
        int[] data = [.. Enumerable.Range(0, usual.Length).Where(column => usual[column] == 'n')];

        int first = shapes.IndexOf(usual);
        for (int at = first - 1; at >= 0; at--)
        {
            var row = head[at];
            if (IsDamagedData(row, data))
            {
                first = at;
                continue;
            }
            bool isUnderHeadings =
                head.Take(at).LastOrDefault(above => !Remarks.IsComment(above)) is { } above && Covers(above, data);
            if (isUnderHeadings && Remarks.IsComment(row))
                continue;
            if (at > 0 && IsUnits(row, data) && !Remarks.IsComment(head[at - 1]) && isUnderHeadings)
                return new Header(head[at - 1], row, row.Line + 1);
            if (!IsTitle(row, data))
                return new Header(row, null, row.Line + 1);
            if (!Remarks.IsComment(row))
                break;
        }

        var top = head[first];
        var cells = Cells(top, data);
        if (head.Count > first + 1 && (AreLabels(cells) || (named.Count > 0 && named.All(cells.Contains))))
        {
            findings.Warn(top.Line, null, "this row of numbers is taken as the header");
            return new Header(top, null, top.Line + 1);
        }
        return new Header(null, null, top.Line);
    }

    /// <summary>A letter for each cell: n for a number or time, t for other text.</summary>
    private static string Shape(Row row) =>
        string.Concat(
            Enumerable
                .Range(0, row.LastFilled + 1)
                .Select(column =>
                    Placeholders.IsMissing(row[column]) ? ' '
                    : IsDatum(row[column]) ? 'n'
                    : 't'
                )
        );

    private static bool IsDatum(ReadOnlySpan<char> cell) => Numeral.IsNumber(cell) || StampText.TryParse(cell, out _);

    private static List<string> Cells(Row row, int[] columns) =>
        [.. columns.Select(column => row[column].ToString()).Where(cell => cell.Length > 0)];

    /// <summary>The first column may do without a heading, as an index does.</summary>
    private static bool Covers(Row row, int[] data) =>
        data.Skip(data.Length > 1 ? 1 : 0).All(column => !row[column].IsEmpty);

    private static bool IsTitle(Row row, int[] data) =>
        row[row.FirstFilled] is ['`', ..]
        || (data.Length > 1 && row.Filled == 1 && row.FirstFilled <= data[0] && !HasTimeHeading(row, data));

    private static bool HasTimeHeading(Row row, int[] data) =>
        Cells(row, data).Exists(cell => TimeRoles.OfHeading(new Column(0, cell)) != TimeRole.None);

    private static bool IsDamagedData(Row row, int[] data)
    {
        var cells = Cells(row, data);
        if (HasTimeHeading(row, data) || (Remarks.IsNote(row) && Remarks.IsComment(row)))
            return false;
        var numbers = cells.FindAll(cell => IsDatum(cell));
        if (numbers.Count == 0)
            return cells.Count > 0 && cells.TrueForAll(LooksBroken);
        bool isWordAndYear = numbers is [var only] && IsYear(only) && !IsDatum(cells[0]) && !LooksBroken(cells[0]);
        return !AreLabels(numbers) && !isWordAndYear;
    }

    private static bool LooksBroken(string cell)
    {
        if (Placeholders.IsMissing(cell) || Placeholders.IsSpreadsheetError(cell))
            return true;

        // "2020 load" is a heading; "2020-13-45T00:00" and "1O00" are not.
        if (cell[0] is (>= '0' and <= '9') or '-' or '~' or '<' or '>' or '?')
            return !(cell.Length > 5 && IsYear(cell[..4]) && cell.Count(char.IsLetter) > 2);
        return CellText.WordsOf(cell)
            is ["inf" or "infinity" or "missing" or "error"]
                or ["about" or "approx" or "ca" or "circa" or "est", [>= '0' and <= '9', ..], ..];
    }

    /// <summary>Numbers that name columns: years in order, 1, 2, 3 and so on, or the times of a day.</summary>
    private static bool AreLabels(List<string> cells)
    {
        if (cells.Count >= 24 && cells.TrueForAll(cell => StampText.TryParse(cell, out var stamp) && !stamp.HasDate))
            return true;
        var numbers = cells.ConvertAll(cell => int.TryParse(cell, out int number) ? number : -1);
        var moves = numbers.Zip(numbers.Skip(1), (first, second) => second - first).ToList();
        bool areInOrder = moves.TrueForAll(move => move is > 0 and <= 10) || moves.TrueForAll(move => move == -1);
        return (cells.Count >= 2 && cells.TrueForAll(IsYear) && areInOrder)
            || (cells.Count >= 3 && numbers[0] is 0 or 1 && moves.TrueForAll(move => move == 1));
    }

    private static bool IsYear(string cell) =>
        cell.Length == 4 && int.TryParse(cell, out int year) && year is >= 1900 and <= 2100;

    private static bool IsUnits(Row row, int[] data)
    {
        var cells = Cells(row, data);
        var wordy = cells.Where(cell => CellText.WordsOf(cell) is not ["h" or "utc"]);
        return cells.Exists(cell => Column.UnitIn(cell) is { Dimension: not Dimension.Duration })
            && !wordy.Any(cell => IsDatum(cell) || TimeRoles.OfHeading(new Column(0, cell)) != TimeRole.None);
    }
}
