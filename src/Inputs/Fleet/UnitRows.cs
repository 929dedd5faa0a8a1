using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Fleet;

/// <summary>Turns the rows of a unit table into units, leaving out notes and totals.</summary>
internal sealed class UnitRows(Table table, List<UnitColumn> columns, Findings findings)
{
    private const int MostUnits = 100_000;
    private readonly Column? nameColumn = columns.Find(each => each.Field == UnitField.Name)?.Column;
    private readonly FleetTotals totals = new(findings);
    private readonly RateWarnings rates = new(findings);
    private readonly NumberReader numbers = new(
        table,
        Indices(columns, isText: false),
        Indices(columns, isText: true),
        findings
    );

    public List<UnitRow> Read()
    {
        if (nameColumn is null)
        {
            findings.Warn(
                table.HeaderLine,
                null,
                "no column gives names, so units are named by row; to choose one, add columns: {name: \"...\"}"
            );
        }

        var units = new List<UnitRow>();
        foreach (var row in table.Rows.Where(row => row.Filled > 0))
        {
            if (ReadUnit(row) is { } unit)
                units.Add(unit);
            if (units.Count > MostUnits)
                throw findings.Fatal(row.Line, null, $"the table has more than the limit of {MostUnits:N0} units");
        }
        findings.StopIfFailed();
        if (units.Count == 0)
            throw findings.Fatal(table.HeaderLine, null, "there are no units below the header");
        var amounts = columns
            .Where(each => each.Field.Unit?.Dimension is Dimension.Power or Dimension.Energy)
            .Select(each => each.Column);
        StrayUnits.Check(table, [.. amounts], isEnergyPower: true, isProfile: false, findings);
        HiddenSubtotals.Report(units, areAdjacent: table.Filtered.Count == 0, findings);
        rates.Report(table.HeaderLine);
        return units;
    }

    private static HashSet<int> Indices(List<UnitColumn> columns, bool isText) =>
        [.. columns.Where(each => each.Field.IsText == isText).Select(each => each.Column.Index)];

    private UnitRow? ReadUnit(Row row)
    {
        string? name = nameColumn is null ? null : CellText.Tidy(row[nameColumn.Index]);
        if (Remarks.IsNote(row))
        {
            table.KeepNote(row);
            return LeaveOut(row, "a note");
        }
        if (IsLabelledTotal(row, name))
        {
            totals.EndGroup();
            return LeaveOut(row, "a total");
        }
        if (Remarks.IsComment(row) && row[row.FirstFilled] is not ['#', >= '0' and <= '9', ..])
        {
            findings.Error(
                row.Line,
                null,
                "the row is marked as a comment but holds a unit; delete the row, or remove the mark"
            );
        }

        var unit = new UnitRow(
            findings.At(row.Line),
            [.. columns.Select(each => ReadCell(row, each)).OfType<UnitCell>()]
        );
        if (totals.IsTotal(unit, name))
            return LeaveOut(row, "a total");
        if (name == "")
            findings.Error(row.Line, nameColumn!.Name, "the unit has no name");
        if (!unit.Cells.Any(cell => cell.Key == UnitField.Capacity.Key))
        {
            findings.Error(
                row.Line,
                columns.Find(each => each.Field == UnitField.Capacity)!.Column.Name,
                "the unit has no capacity"
            );
        }
        else if (row.Width <= table.Columns.Last(column => column.Heading.Length > 0).Index)
        {
            findings.WarnOfRow(
                row.Line,
                null,
                "the row has fewer cells than the header; check that its values are under the right headings"
            );
        }

        return name is null
            ? unit with
            {
                Cells = [new UnitCell("name", unit.Location, null, $"row {row.Line}"), .. unit.Cells],
            }
            : unit;
    }

    /// <summary>"Total" under Owner, beside a name, is a company; and a lone word such as "Peak" may well name a unit.</summary>
    private static bool IsLabelledTotal(Row row, string? name)
    {
        string label = string.IsNullOrEmpty(name) ? row[row.FirstFilled].ToString() : name;
        var words = CellText.WordsOf(label);
        return Remarks.IsSummaryLabel(label)
            && (Remarks.HasTotalWord(words) || words.Any(word => word is "average" or "avg" or "mean"));
    }

    private UnitRow? LeaveOut(Row row, string what)
    {
        findings.WarnOfRow(row.Line, null, $"the row ({Findings.Quote(row[row.FirstFilled])}) is left out as {what}");
        return null;
    }

    private UnitCell? ReadCell(Row row, UnitColumn each)
    {
        var (field, column) = each;
        var location = findings.At(row.Line, column.Name);
        if (!field.IsText)
        {
            if (numbers.Read(row, column, each.Written, field.Unit) is not { } number)
                return null;
            if (field.Unit == Measure.Fraction)
                rates.Note(row, each, number);
            return new UnitCell(field.Key, location, number, null);
        }

        string text = CellText.Tidy(row[column.Index]);
        if (field == UnitField.Name ? text.Length == 0 : Placeholders.IsMissing(text))
            return null;
        if (Placeholders.IsSpreadsheetError(text))
        {
            findings.Error(location, Placeholders.DescribeError(text));
        }
        else if (field.IsWeekList && (row.Kind(column.Index) == CellKind.Date || LooksLikeDate(text)))
        {
            findings.Error(
                location,
                $"a spreadsheet has made the date {Findings.Quote(text)} of these weeks; type them again as text"
            );
        }

        return new UnitCell(field.Key, location, null, text);
    }

    private static bool LooksLikeDate(string weeks) =>
        weeks.Contains('/')
        || CellText.WordsOf(weeks).Any(word => MonthNames.Number(word) > 0)
        || (!weeks.Contains(',') && !weeks.Contains(' ') && StampText.TryParse(weeks, out _));
}
