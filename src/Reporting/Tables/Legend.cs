using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>Explains a table of cases: its period, its method, and just those marks that appear in it.</summary>
internal sealed class Legend
{
    private static readonly (string Mark, string Meaning)[] Marks =
    [
        (
            FigureText.AtLeast,
            "≥ marks a lower bound: the genetic search missed some states, so the true figure is higher."
        ),
        (FigureText.About, "≈ marks an estimate whose error is not known."),
        (FigureText.NotSeen, "\"none seen\": it never happened in the simulated years. It is rare, not impossible."),
    ];

    private readonly HashSet<double> periodsH = [];
    private readonly HashSet<string> methods = [];
    private readonly SortedSet<double> years = [];

    /// <summary>The meaning of each mark that a table has.</summary>
    public static List<string> OfMarks(Grid table)
    {
        var cells = table.Columns.Where(column => !column.IsText).SelectMany(column => column.Cells);
        return [.. Marks.Where(entry => Appears(entry.Mark)).Select(entry => entry.Meaning)];

        bool Appears(string mark) => cells.Any(cell => cell.StartsWith(mark, StringComparison.Ordinal));
    }

    /// <summary>Takes note of a case that is in the table.</summary>
    public void Add(CaseRow row)
    {
        if (row[Figure.Hours] is not { } hours)
            return;
        periodsH.Add(hours);
        methods.Add(row.Method);
        if (row[Figure.Years] is { } simulated)
            years.Add(simulated);
    }

    public List<string> Lines(Grid table)
    {
        if (periodsH.Count == 0)
            return [];
        bool hasDeltas = Figure.In(FigureScope.Difference).Any(figure => HasColumn(figure.Key));
        string method = methods.Count == 1 ? $", by {methods.First()}" : "";
        string deltas = hasDeltas ? " Δ is the change from the base." : "";
        List<string> lines = [$"Expected values for {Period()}{method}.{deltas}"];
        if (hasDeltas && methods.Count > 1 && HasColumn(CaseKey.Method.Name))
            lines.Add("Where a scenario's method is not the base's, Δ is no surer than the less sure of the two.");
        if (years.Count > 0)
            lines.Add($"± is one standard error, from {Years()} simulated years.");
        return [.. lines, .. OfMarks(table)];

        bool HasColumn(string key) => table.Columns.Any(column => column.Key == key);
    }

    private string Period()
    {
        if (periodsH.Count > 1)
            return "each case's own period";
        double hours = periodsH.First();
        return hours == 1 ? "a period of 1 hour" : $"a period of {hours:#,0.##} hours";
    }

    private string Years() => years.Count == 1 ? $"{years.Min:N0}" : $"{years.Min:N0} to {years.Max:N0}";
}
