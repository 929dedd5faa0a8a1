using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>
/// Keeps the rows that <c>where</c> asks for. A misspelt value would drop rows unseen, so it reports any value that
/// matches nothing.
/// </summary>
internal sealed class RowFilter
{
    private readonly List<ColumnCondition> conditions = [];
    private readonly Table table;
    private readonly Findings findings;
    private char? decimalMark;

    public RowFilter(Table table, Findings findings)
    {
        this.table = table;
        this.findings = findings;
        decimalMark = table.Source.DecimalMark;
        foreach (var (name, condition) in table.Source.Where)
        {
            if (table.Find(name) is { } column)
                conditions.Add(new ColumnCondition(column, condition, cell => DecimalMarkFor(cell, column)));
        }
        findings.StopIfFailed();
    }

    public IReadOnlyList<Column> Columns => conditions.ConvertAll(condition => condition.Column);

    public IEnumerable<Row> Apply(IEnumerable<Row> rows) => conditions.Count == 0 ? rows : Filter(rows);

    /// <summary>Whether a row is kept, with nothing reported.</summary>
    public bool Keeps(Row row) => conditions.TrueForAll(condition => condition.Accepts(row[condition.Column.Index]));

    private IEnumerable<Row> Filter(IEnumerable<Row> rows)
    {
        bool hasKeptAny = false;
        foreach (var row in rows)
        {
            if (row.IsBlank || !MeetsAll(row))
                continue;
            hasKeptAny = true;
            yield return row;
        }

        foreach (var condition in conditions)
            ReportUnmetValues(condition, isError: !hasKeptAny);
        findings.StopIfFailed();
        if (!hasKeptAny)
            throw findings.Fatal(0, "no row meets every condition of `where`");
    }

    /// <summary>Every condition sees every row, so that each knows which of its values occur.</summary>
    private bool MeetsAll(Row row)
    {
        bool meetsAll = true;
        foreach (var condition in conditions)
        {
            var column = condition.Column;
            var cell = row[column.Index];
            bool isAccepted = condition.Accepts(cell);
            meetsAll &= isAccepted;
            if (isAccepted)
                continue;
            if (Placeholders.IsSpreadsheetError(cell))
                findings.Error(row.Line, column.Name, Placeholders.DescribeError(cell));
            else if (cell.IsEmpty)
                CountLeftOut(row, column, "is empty");
            else if (condition.NeedsNumber && !Numeral.IsNumber(cell))
                CountLeftOut(row, column, "is not a number");
        }
        return meetsAll;
    }

    private void CountLeftOut(Row row, Column column, string fault) =>
        findings.Count($"{column.Name} {fault}", findings.At(row.Line, column.Name), 1, rows =>
            $"the cell {fault}, so `where` leaves the row out ({Findings.Counted(rows, "row", "rows")} in all)"
        );

    /// <summary>The mark that the user gives, or that a cell of the column shows, or that the commas imply.</summary>
    private char DecimalMarkFor(string cell, Column column)
    {
        var shown = table.ReadAgain().Select(row => Numeral.MarkShownBy(row[column.Index]));
        decimalMark ??= shown.FirstOrDefault(mark => mark is not null);
        if (decimalMark is null && table.Delimiter is ',' or null && !cell.Contains(','))
            decimalMark = '.';
        if (decimalMark is { } settled)
            return settled;
        string fault = $"`where` needs the decimal mark of {Findings.Quote(cell)}, which the column does not show";
        throw findings.Fatal(0, column.Name, fault, new Remedy("decimal: \".\""), new Remedy("decimal: \",\""));
    }

    private void ReportUnmetValues(ColumnCondition condition, bool isError)
    {
        string column = condition.Column.Name;
        foreach (string value in condition.UnmetValues)
        {
            if (isError)
                findings.Error(0, column, Describe(value, "asks for"));
            else
                findings.Warn(0, column, Describe(value, "asks for"));
        }
        foreach (string value in condition.UnmetExclusions)
            findings.Warn(0, column, Describe(value, "would leave out"));

        string Describe(string value, string purpose) =>
            $"no row has \"{value}\", which `where` {purpose}; {Spelling.Offer(value, [.. condition.CellsSeen])}";
    }
}
