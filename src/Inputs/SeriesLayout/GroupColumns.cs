using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>The columns that divide a table in long format into series.</summary>
/// <param name="Year">That of <c>years_by</c>.</param>
/// <param name="Terms">Those of <c>sum_by</c>.</param>
internal sealed record GroupColumns(Column? Year, IReadOnlyList<Column> Terms)
{
    public IReadOnlyList<Column> All { get; } = Year is null ? Terms : [Year, .. Terms];

    public static GroupColumns Find(Table table, SeriesRequest request, Findings findings)
    {
        var year = request.YearsBy is null ? null : table.Find(request.YearsBy);
        var terms = request.SumBy.Select(table.Find).OfType<Column>().ToList();
        findings.StopIfFailed();
        var groups = new GroupColumns(year, terms);
        if (groups.All.Distinct().Count() < groups.All.Count)
            throw findings.Fatal(table.Source.NamedAt, "`sum_by` and `years_by` may name a column only once");
        return groups;
    }
}
