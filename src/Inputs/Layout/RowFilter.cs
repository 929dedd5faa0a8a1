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
    private readonly Findings findings;

    public RowFilter(Table table, Findings findings)
    {
        this.findings = findings;
        foreach (var (name, values) in table.Source.Where)
        {
            if (table.Find(name) is { } column)
                conditions.Add(new ColumnCondition(column, values));
        }
        findings.StopIfFailed();
    }

    public IReadOnlyList<Column> Columns => conditions.ConvertAll(condition => condition.Column);

    public IEnumerable<Row> Apply(IEnumerable<Row> rows) => conditions.Count == 0 ? rows : Filter(rows);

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
            if (condition.Accepts(cell))
                continue;
            meetsAll = false;
            if (Placeholders.IsSpreadsheetError(cell))
                findings.Error(row.Line, column.Name, Placeholders.DescribeError(cell));
            else if (cell.IsEmpty)
                findings.WarnOfRow(row.Line, column.Name, "the cell is empty, so `where` leaves the row out");
        }
        return meetsAll;
    }

    private void ReportUnmetValues(ColumnCondition condition, bool isError)
    {
        foreach (string value in condition.UnmetValues)
        {
            string offer = Spelling.Offer(value, [.. condition.CellsSeen]);
            string message = $"no row has \"{value}\", which `where` asks for; {offer}";
            if (isError)
                findings.Error(0, condition.Column.Name, message);
            else
                findings.Warn(0, condition.Column.Name, message);
        }
    }
}
