using System.Runtime.InteropServices;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;

namespace GenBatch.Inputs.Steps;

/// <summary>One of the series in a table in long format. Both names are empty in any other table.</summary>
/// <param name="Year">The cell under <c>years_by</c>.</param>
/// <param name="Term">The cells under <c>sum_by</c>.</param>
internal sealed record RowGroup(string Year, string Term);

/// <summary>Sorts rows into their groups, each of which is then checked as a series of its own.</summary>
internal sealed class RowGroups(GroupColumns columns, int tracks, Findings findings)
{
    private const int MostGroups = 100_000;

    /// <summary>By the cells as they are written, so that a row costs no string.</summary>
    private readonly Dictionary<string, StepRows> byCells = [];

    private readonly List<char> cells = [];

    /// <summary>In the order in which they first occur.</summary>
    public OrderedDictionary<RowGroup, StepRows> All { get; } = [];

    public StepRows Of(Row row)
    {
        if (columns.All.Count == 0 && All.Count > 0)
            return All.GetAt(0).Value;
        cells.Clear();
        for (int i = 0; i < columns.All.Count; i++)
        {
            cells.AddRange(row[columns.All[i].Index]);
            cells.Add('\0');
        }
        var key = CollectionsMarshal.AsSpan(cells);
        if (!byCells.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var steps))
        {
            steps = Start(row);
            byCells.Add(key.ToString(), steps);
        }
        return steps;
    }

    private StepRows Start(Row row)
    {
        string year = columns.Year is null ? "" : CellText.Tidy(row[columns.Year.Index]);
        if (columns.Year is not null && year.Length == 0)
            throw findings.Fatal(row.Line, columns.Year.Name, "the cell is empty, but `years_by` needs a name in it");
        if (byCells.Count == MostGroups)
        {
            throw findings.Fatal(
                row.Line,
                $"`sum_by` and `years_by` make more than the limit of {MostGroups:N0} series"
            );
        }
        var group = new RowGroup(year, string.Join(", ", columns.Terms.Select(term => CellText.Tidy(row[term.Index]))));
        All.TryAdd(group, new StepRows(tracks));
        return All[group];
    }
}
