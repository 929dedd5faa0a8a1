using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>How a simulation's estimates settled, and how far a genetic search got.</summary>
internal static class ConvergenceCharts
{
    private const int MostGenerations = 150;
    private const int MostRows = 8;

    public static Section? OfSimulation(CaseDetails details)
    {
        var steps = details.SimulationProgress;
        if (steps.Count == 0 || steps[^1].EueMwh == 0)
            return null;
        var last = steps[^1];
        var section = new Section("Convergence of the simulation")
        {
            Lead =
                $"In {CaseWords.Titled(details.Row)}, after {last.Years:N0} years, the standard error is "
                + $"{NumberText.Percent(last.LoleHSe / last.LoleH)} of LOLE and "
                + $"{NumberText.Percent(last.EueMwhSe / last.EueMwh)} of EUE. {Outlook(details.Row)}",
        };
        if (steps.Count == 1)
            return section;
        var hours = SimulationChart(details.Row, steps, Figure.LoleH, LoleAfter);
        var energy = SimulationChart(details.Row, steps, Figure.EueMwh, EueAfter);
        return section with { Views = Plot.OneView(hours, energy), Notes = [Plot.ErrorNote] };
    }

    public static Section? OfSearches(IEnumerable<CaseDetails> cases)
    {
        var searches = cases.Select(details => new Search(details.Row, details.SearchProgress)).ToList();
        searches.RemoveAll(search => search.Steps.Count == 0);
        if (searches.MaxBy(search => search.Last.Coverage) is not { } best)
            return null;
        string generations = NumberText.Count(best.Last.Generation, "generation");
        string states = NumberText.Count(best.Last.States, "state");
        var section = new Section("Convergence of the genetic search")
        {
            Lead =
                $"In {CaseWords.Titled(best.Row)}, {generations} found {states}, "
                + $"which hold {FigureText.Of(best.Row, Figure.Coverage)} of the probability.",
        };
        if (searches.TrueForAll(search => search.Steps[0].States == search.Last.States))
            return section;
        var missed = SearchChart(searches, "Probability of the states missed", step => Math.Max(0, 1 - step.Coverage));
        var found = SearchChart(searches, "States found", step => step.States);
        return section with { Views = Plot.OneView(missed, found) };
    }

    /// <summary>A few steps along the way, for a terminal.</summary>
    public static Section? Table(CaseDetails details)
    {
        var table = SimulationTable(details.Row, details.SimulationProgress) ?? SearchTable(details.SearchProgress);
        return table is null ? null : new Section("Convergence") { Table = table, Notes = Legend.OfMarks(table) };
    }

    private static string Outlook(CaseRow row)
    {
        if (Estimate.Is(row, Certainty.FewLosses))
            return "But so few years had a loss that the true error may be much larger.";
        return "Halving that takes four times the years.";
    }

    private static Estimate LoleAfter(CaseRow row, SimulationProgress step) =>
        Estimate.Simulated(step.LoleH, step.LoleHSe, LossYearsBy(row, step));

    private static Estimate EueAfter(CaseRow row, SimulationProgress step) =>
        Estimate.Simulated(step.EueMwh, step.EueMwhSe, LossYearsBy(row, step));

    /// <summary>They are counted only at the end, so an earlier step is given its share of them.</summary>
    private static double? LossYearsBy(CaseRow row, SimulationProgress step) =>
        Estimate.MostLossYears(row) * step.Years / row[Figure.Years];

    private static Chart SimulationChart(
        CaseRow row,
        IReadOnlyList<SimulationProgress> steps,
        Figure figure,
        Func<CaseRow, SimulationProgress, Estimate> estimateAfter
    )
    {
        var x = new ChartAxis("Years simulated", IsLog: steps[^1].Years > 30 * steps[0].Years);
        var y = new ChartAxis(FigureText.AxisTitle(row, figure));
        return new Chart(x, y, [Plot.Series("", SeriesStyle.Line, steps.Select(MarkOf))]);

        Mark? MarkOf(SimulationProgress step)
        {
            var estimate = estimateAfter(row, step);
            string tip = $"After {step.Years:N0} years\n{FigureText.Of(estimate)} {figure.Unit}";
            return Plot.MarkOf(step.Years, estimate, tip);
        }
    }

    private static Chart SearchChart(List<Search> searches, string title, Func<SearchProgress, double> height)
    {
        return Plot.Logarithmic(new ChartAxis("Generation", IsWhole: true), title, searches.Select(LineOf));

        ChartSeries LineOf(Search search)
        {
            string name = searches.Count > 1 ? CaseWords.Point(search.Row) : "";
            return Plot.Series(name, SeriesStyle.Line, EvenSample.Of(search.Steps, MostGenerations).Select(MarkOf));
        }

        Mark MarkOf(SearchProgress step)
        {
            string found = $"{step.States:N0} states, coverage {NumberText.Small(step.Coverage)}";
            return new Mark(step.Generation, height(step), $"Generation {step.Generation}\n{found}");
        }
    }

    private static Grid? SimulationTable(CaseRow row, IReadOnlyList<SimulationProgress> steps)
    {
        if (steps.Count == 0)
            return null;
        var table = new GridBuilder<SimulationProgress>(EvenSample.Of(steps, MostRows));
        table.AddNumbers(FigureText.Heading(Figure.Years), step => NumberText.Given(step.Years));
        table.AddNumbers(FigureText.Heading(Figure.LoleH), step => FigureText.Of(LoleAfter(row, step)));
        table.AddNumbers(FigureText.Heading(Figure.EueMwh), step => FigureText.Of(EueAfter(row, step)));
        return table.ToGrid();
    }

    private static Grid? SearchTable(IReadOnlyList<SearchProgress> steps)
    {
        if (steps.Count == 0)
            return null;
        var table = new GridBuilder<SearchProgress>(EvenSample.Of(steps, MostRows));
        table.AddNumbers("Generation", step => NumberText.Given(step.Generation));
        table.AddNumbers(FigureText.Heading(Figure.States), step => NumberText.Given(step.States));
        table.AddNumbers(FigureText.Heading(Figure.Coverage), step => NumberText.Small(step.Coverage));
        return table.ToGrid();
    }

    private sealed record Search(CaseRow Row, IReadOnlyList<SearchProgress> Steps)
    {
        public SearchProgress Last => Steps[^1];
    }
}
