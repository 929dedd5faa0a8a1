using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Values;

/// <summary>Searches a whole file for a number that shows its decimal mark. It runs only once a cell such as 10,051 needs it.</summary>
internal static class DecimalMarkSurvey
{
    /// <summary>The mark that a number must be using, if only one fits.</summary>
    public static char? ShownBy(ReadOnlySpan<char> number)
    {
        bool point = Numeral.TryParse(number, '.', out _),
            comma = Numeral.TryParse(number, ',', out _);
        return point == comma ? null
            : point ? '.'
            : ',';
    }

    /// <param name="used">The columns read as numbers, whose word is final.</param>
    /// <param name="ignored">Columns whose commas and points mean something else, such as lists of weeks.</param>
    /// <param name="asking">The column of the cell in doubt.</param>
    /// <returns>The mark and the line that shows it (0 if none does), or null if it stays open.</returns>
    public static (char Mark, int Line)? Find(
        Table table,
        IReadOnlySet<int> used,
        IReadOnlySet<int> ignored,
        int asking
    )
    {
        var shown = new Dictionary<(int Column, char Mark), int>();
        var wordy = new HashSet<int>(ignored);
        bool hasComma = false,
            hasBareHundreds = false;
        foreach (var row in table.ReadAgain())
        {
            for (int column = 0; column < row.Width && row.Filled > 0; column++)
            {
                if (row.Kind(column) != CellKind.Text || wordy.Contains(column) || Placeholders.IsMissing(row[column]))
                    continue;
                var number = Numeral.WithoutUnit(row[column], out _);
                hasComma |= used.Contains(column) && number.Contains(',');
                hasBareHundreds |= column == asking && number.Length == 3 && !number.ContainsAnyExceptInRange('0', '9');
                if (ShownBy(number) is { } mark)
                {
                    if (used.Contains(column))
                        return (mark, row.Line);
                    shown.TryAdd((column, mark), row.Line);
                }
                else if (!used.Contains(column) && !Numeral.IsNumber(number))
                {
                    wordy.Add(column);
                }
            }
        }

        var others = shown.Where(each => !wordy.Contains(each.Key.Column)).DistinctBy(each => each.Key.Mark).ToList();
        if (others is [var only] && !(only.Key.Mark == ',' && table.Delimiter == ',' && !hasComma))
            return (only.Key.Mark, only.Value);

        // Commas between cells imply decimal points, unless 987 beside 1.012 hints at thousands.
        return others.Count == 0 && table.Delimiter == ',' && !hasComma && !hasBareHundreds ? ('.', 0) : null;
    }
}
