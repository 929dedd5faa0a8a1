using GenBatch.Contracts.Reports;

namespace GenBatch.Reporting.Tables;

/// <summary>Makes a table with a row for each item, one column at a time.</summary>
internal sealed class GridBuilder<T>(IEnumerable<T> items)
{
    private readonly List<T> rows = [.. items];
    private readonly List<GridColumn> columns = [];

    /// <summary>Adds a column that is aligned and sorted as numbers are.</summary>
    public void AddNumbers(string heading, Func<T, string> cell, int spare = 0) =>
        columns.Add(new GridColumn(heading, [.. rows.Select(cell)], Spare: spare));

    public void AddText(string heading, Func<T, string> cell) =>
        columns.Add(new GridColumn(heading, [.. rows.Select(cell)], IsText: true));

    public Grid ToGrid() => new(columns);
}
