using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>Explains a table of cases: its period, its method, and just those marks that appear in it.</summary>
internal sealed class Legend
{
    public const string Approximation =
        "Singh's adjustment of energy limits gives only estimates, which can be far off either way.";

    public const string AtCalibratedLoad =
        "The figures are at the calibrated load, which is the forecast with the load change.";

    public const string OfReserveMargin =
        "The reserve margin counts any wind, solar and storage at their whole nameplate.";

    public const string NoFrequency =
        "A table method gives LOLF and the length of a loss only if every unit has a repair time, "
        + "and nothing about the units changes from step to step.";

    private static readonly (Func<string, bool> IsIn, string Meaning)[] Marks =
    [
        (
            cell => Starts(cell, FigureText.AtLeast),
            "≥ marks a lower bound: the genetic search missed some states, so the true figure is higher."
        ),
        (
            cell => Starts(cell, FigureText.About) && !HasError(cell),
            "≈ without ± marks an estimate whose error is not known."
        ),
        (
            cell => Starts(cell, FigureText.About) && HasError(cell),
            $"≈ with ±: under {Sampling.LeastLossYears} simulated years had a loss, "
                + "so it may be far off, and its error too small."
        ),
        (
            cell => Starts(cell, FigureText.NotSeen),
            "\"none seen\": it never happened in the simulated years. It is rare, not impossible."
        ),
    ];

    private static readonly (Figure Figure, string Meaning)[] Days =
    [
        (Figure.LossDays, "Loss days are days with any loss of load, at the peak or not (loss_days)."),
        (Figure.LoleD, "Peak days are days with loss of load at the daily peak; other hours do not count (lole_d)."),
    ];

    private readonly HashSet<double> periodsH = [];
    private readonly HashSet<string> methods = [];
    private readonly SortedSet<double> years = [];
    private readonly HashSet<string?> timings = [];
    private bool hasApproximations;
    private bool lacksFrequency;
    private bool isCalibrated;

    /// <summary>The meaning of each kind of day and each mark that a table has.</summary>
    public static List<string> OfMarks(Grid table)
    {
        var numbers = table.Columns.Where(column => !column.IsText).ToList();
        var figures = Days.Select(entry => entry.Figure).Where(HasColumn);
        return [.. OfDays(figures), .. OfMarks(numbers.SelectMany(column => column.Cells))];

        bool HasColumn(Figure figure) =>
            numbers.Exists(column => column.Heading.EndsWith($"\n{figure.Unit}", StringComparison.Ordinal));
    }

    /// <summary>The meaning of each mark that these figures have.</summary>
    public static IEnumerable<string> OfMarks(IEnumerable<string> cells) =>
        Marks.Where(entry => cells.Any(entry.IsIn)).Select(entry => entry.Meaning);

    /// <summary>The meaning of each kind of day among these figures.</summary>
    public static IEnumerable<string> OfDays(IEnumerable<Figure> figures) =>
        Days.Where(entry => figures.Contains(entry.Figure)).Select(entry => entry.Meaning);

    /// <summary>Takes note of a case that is in the table.</summary>
    public void Add(CaseRow row)
    {
        if (row[Figure.Hours] is not { } hours)
            return;
        periodsH.Add(hours);
        methods.Add(row.Method);
        timings.Add(row.Timing);
        // A scenario's differences rest on its base, which need not be in the table.
        if (row.Timing is not null && row[Figure.DeltaLoleH] is not null)
            timings.Add(row.FindBase?.Invoke(row)?.Timing);
        hasApproximations |= row.Approximate == true || row.BaseApproximate == true;
        isCalibrated |= row[Figure.CalibratedMw] is not null;
        lacksFrequency |= row[Figure.Lolf] is null;
        // An exact scenario's difference has the error of its base.
        if ((row[Figure.Years] ?? row.FindBase?.Invoke(row)?[Figure.Years]) is { } simulated)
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
        if (isCalibrated)
            lines.Add(AtCalibratedLoad);
        if (HasColumn(Figure.ReserveMargin.Key))
            lines.Add(OfReserveMargin);
        if (HasColumn(Figure.ElccShare.Key))
            lines.Add("A share is of the nameplate MW that the scenario adds or retires.");
        if (years.Count > 0)
            lines.Add($"± is one standard error, from {Years()} simulated years.");
        lines.AddRange(TimingWords.Notes(timings));
        lines.AddRange(OfMarks(table));
        if (lacksFrequency && HasColumn(Figure.Lolf.Key))
            lines.Add(NoFrequency);
        if (hasApproximations)
            lines.Add(Approximation);
        return lines;

        bool HasColumn(string key) => table.Columns.Any(column => column.Key == key);
    }

    private static bool Starts(string cell, string mark) => cell.StartsWith(mark, StringComparison.Ordinal);

    private static bool HasError(string cell) => cell.Contains('±', StringComparison.Ordinal);

    private string Period()
    {
        if (periodsH.Count > 1)
            return "each case's own period";
        double hours = periodsH.First();
        return hours == 1 ? "a period of 1 hour" : $"a period of {hours:#,0.##} hours";
    }

    private string Years() => years.Count == 1 ? $"{years.Min:N0}" : $"{years.Min:N0} to {years.Max:N0}";
}
