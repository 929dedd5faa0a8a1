using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Values;

/// <summary>
/// Searches a whole file for a number that shows its decimal mark. It runs only once a cell such as 10,051 needs it:
/// ERCOT writes ten thousand so, and a German file ten. A wrong guess is off by a factor of 1,000, so it makes none.
/// </summary>
internal sealed class DecimalMarkSurvey
{
    private readonly IReadOnlySet<int> used;
    private readonly int columnInDoubt;

    /// <summary>Columns that hold other things than numbers, whose commas and points prove nothing.</summary>
    private readonly HashSet<int> textColumns;

    /// <summary>The first line on which each unused column shows each mark.</summary>
    private readonly Dictionary<(int Column, char Mark), int> shownElsewhere = [];

    private bool valuesHaveCommas;

    /// <summary>987 in the same column as 1.012 hints that the point marks thousands.</summary>
    private bool hasBareHundreds;

    private DecimalMarkSurvey(IReadOnlySet<int> used, IReadOnlySet<int> ignored, int columnInDoubt)
    {
        this.used = used;
        this.columnInDoubt = columnInDoubt;
        textColumns = [.. ignored];
    }

    /// <summary>The mark that the file shows, or null if it stays open.</summary>
    /// <param name="used">
    /// The columns that are read as numbers. The first of their cells to show a mark decides.
    /// </param>
    /// <param name="ignored">Columns whose commas and points mean something else, such as lists of weeks.</param>
    public static DecimalMark? Find(Table table, IReadOnlySet<int> used, IReadOnlySet<int> ignored, int columnInDoubt)
    {
        var survey = new DecimalMarkSurvey(used, ignored, columnInDoubt);
        foreach (var row in table.ReadAgain().Where(row => !row.IsBlank))
        {
            for (int column = 0; column < row.Width; column++)
            {
                if (survey.Examine(row, column) is { } mark)
                    return new DecimalMark(mark, row.Line);
            }
        }
        return survey.Conclude(table.Delimiter);
    }

    /// <summary>Notes what a cell hints at, and returns its mark if that settles the matter.</summary>
    private char? Examine(Row row, int column)
    {
        if (row.Kind(column) != CellKind.Text || textColumns.Contains(column) || Placeholders.IsMissing(row[column]))
            return null;
        var number = Numeral.WithoutUnit(row[column], out _);
        if (column == columnInDoubt && number.Length == 3 && !number.ContainsAnyExceptInRange('0', '9'))
            hasBareHundreds = true;

        char? shown = Numeral.MarkShownBy(number);
        if (used.Contains(column))
        {
            valuesHaveCommas |= number.Contains(',');
            return shown;
        }
        if (shown is { } mark)
            shownElsewhere.TryAdd((column, mark), row.Line);
        else if (!Numeral.IsNumber(number))
            textColumns.Add(column);
        return null;
    }

    /// <summary>With no proof in the values, the other columns of numbers decide if they agree.</summary>
    private DecimalMark? Conclude(char? delimiter)
    {
        var marks = shownElsewhere
            .Where(shown => !textColumns.Contains(shown.Key.Column))
            .Select(shown => new DecimalMark(shown.Key.Mark, Line: shown.Value))
            .DistinctBy(mark => mark.Symbol)
            .ToList();

        // Commas between the cells, and none in the values, imply decimal points.
        bool impliesPoint = delimiter == ',' && !valuesHaveCommas;
        if (marks.Count == 0 && impliesPoint && !hasBareHundreds)
            return new DecimalMark('.');
        if (marks.Count == 1 && (marks[0].Symbol == '.' || !impliesPoint))
            return marks[0];
        return null;
    }
}
