using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Fleet;

/// <summary>Reads the cells of a unit table's rows, each as its field needs.</summary>
internal sealed class UnitCells(Table table, List<UnitColumn> columns, UnitRequest request, Findings findings)
{
    private readonly NumberReader numbers = NumberReaderFor(table, columns, findings);
    private readonly RateWarnings rates = new(findings);

    /// <summary>The cells that are not empty.</summary>
    public List<UnitCell> In(Row row) =>
        [
            .. columns
                .Select(match => match.Field.IsText ? ReadText(row, match) : ReadNumber(row, match))
                .OfType<UnitCell>(),
        ];

    /// <summary>Reports what shows only in all the rows together.</summary>
    public void Finish() => rates.Report(table.HeaderLine);

    private static NumberReader NumberReaderFor(Table table, List<UnitColumn> columns, Findings findings)
    {
        var indices = columns.ToLookup(match => match.Field.IsText, match => match.Column.Index);
        HashSet<int> numberIndices = [.. indices[false]];
        HashSet<int> textIndices = [.. indices[true]];
        return new NumberReader(table, numberIndices, textIndices, findings)
        {
            ForPlaceholder = column =>
                columns.Exists(match => match.Column == column && match.Field.Role == FieldRole.Capacity)
                    ? [UnitRows.Skipping]
                    : [],
        };
    }

    private static bool LooksLikeDate(string weeks)
    {
        if (weeks.Contains('/') || CellText.WordsOf(weeks).Any(word => MonthNames.Number(word) > 0))
            return true;
        bool isList = weeks.Contains(',') || weeks.Contains(' ');
        return !isList && StampText.TryParse(weeks, out _);
    }

    private UnitCell? ReadNumber(Row row, UnitColumn match)
    {
        var (field, column) = match;
        var location = findings.At(row.Line, column.Name);
        if (MachineCounts.IsGuessed(match, request))
            RefuseIfNoCount(row[column.Index], field.Key, location);
        if (numbers.Read(row, column, match.WrittenUnit, field.Unit) is not { } number)
            return null;
        if (field.Kind == FieldKind.Fraction)
            rates.Note(row, match, number);
        if (field.Kind == FieldKind.Weeks && number > 0 && !double.IsInteger(number))
        {
            number = Math.Round(number, MidpointRounding.AwayFromZero);
            findings.Count(field.Key, location, 1, cells =>
                $"{Findings.Counted(cells, "value is", "values are")} rounded to the nearest whole week"
            );
        }
        return new UnitCell(field.Key, location, number, null);
    }

    /// <summary>"Units" may head "MW", or "1-4" for the units that a row stands for.</summary>
    private void RefuseIfNoCount(ReadOnlySpan<char> cell, string key, Location location)
    {
        if (Placeholders.IsMissing(cell) || Placeholders.IsSpreadsheetError(cell) || Numeral.IsNumber(cell))
            return;
        var remedy = Remedy.ForColumn(key, null, "if the column is no count of machines") with { IsLikely = true };
        throw findings.Fatal(location, $"{Findings.Quote(cell)} is not a number", remedy);
    }

    private UnitCell? ReadText(Row row, UnitColumn match)
    {
        var (field, column) = match;
        string text = match.TextIn(row);

        // A unit or an area may well be named "NA".
        bool isMissing = field.Role is FieldRole.Name or FieldRole.Area
            ? text.Length == 0
            : Placeholders.IsMissing(text);
        if (isMissing)
            return null;

        var location = findings.At(row.Line, column.Name);
        bool holdsWeeks = field.Kind == FieldKind.WeekNumbers;
        if (Placeholders.IsSpreadsheetError(text))
        {
            findings.Error(location, Placeholders.DescribeError(text));
        }
        else if (holdsWeeks && (row.Kind(column.Index) == CellKind.Date || LooksLikeDate(text)))
        {
            string date = Findings.Quote(text);
            findings.Error(location, $"a spreadsheet has made the date {date} of these weeks; type them again as text");
        }
        return new UnitCell(field.Key, location, null, text);
    }
}
