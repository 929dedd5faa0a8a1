using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>Explains a table of cases: its period, its method, and just those marks that appear in it.</summary>
internal sealed class Legend
{
    private readonly HashSet<double?> hours = [];
    private readonly HashSet<string?> methods = [];
    private readonly SortedSet<double> years = [];

    public void Add(CaseRow row)
    {
        if (row.Number("hours") is null)
            return;
        hours.Add(row.Number("hours"));
        methods.Add(row.Text("method"));
        if (row.Number("years") is { } simulated)
            years.Add(simulated);
    }

    public List<string> Lines(IReadOnlyList<GridColumn> columns)
    {
        if (hours.Count == 0)
            return [];
        string period =
            hours.Count > 1
                ? "each case's own period"
                : $"a period of {hours.First():#,0.##} hour{(hours.First() == 1 ? "" : "s")}";
        bool hasDeltas = columns.Any(column => column.Key is "delta_lole_h" or "delta_eue_mwh");
        List<string> lines =
        [
            $"Expected values for {period}{(methods.Count == 1 ? $", by {methods.First()}" : "")}."
                + (hasDeltas ? " Δ is the change from the base." : ""),
        ];
        if (hasDeltas && methods.Count > 1 && columns.Any(column => column.Key == "method"))
            lines.Add("Where a scenario's method is not the base's, Δ is no surer than the less sure of the two.");
        if (years.Count > 0)
        {
            lines.Add(
                $"± is one standard error, from {years.Min:N0}{(years.Count > 1 ? $" to {years.Max:N0}" : "")} simulated years."
            );
        }

        return [.. lines, .. OfMarks(columns)];
    }

    public static IEnumerable<string> OfMarks(IReadOnlyList<GridColumn> columns)
    {
        (string Mark, string Meaning)[] marks =
        [
            ("≥", "≥ marks a lower bound: the genetic search missed some states, so the true figure is higher."),
            ("≈", "≈ marks an estimate whose error is not known."),
            (
                NumberText.NotSeen,
                $"\"{NumberText.NotSeen}\": it never happened in the simulated years. It is rare, not impossible."
            ),
        ];
        return marks
            .Where(mark =>
                columns.Any(column =>
                    !column.IsText && column.Cells.Any(cell => cell.StartsWith(mark.Mark, StringComparison.Ordinal))
                )
            )
            .Select(mark => mark.Meaning);
    }
}
