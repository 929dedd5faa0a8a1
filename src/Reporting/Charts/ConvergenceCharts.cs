using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;
using static GenBatch.Reporting.Charts.SweepLayout;

namespace GenBatch.Reporting.Charts;

/// <summary>How a simulation's estimates settled, and how far a genetic search got.</summary>
internal static class ConvergenceCharts
{
    private const int MostGenerations = 150,
        MostRows = 8;

    public static Section? OfSimulation(CaseDetails details)
    {
        var (row, progress) = (details.Row, details.SimulationProgress);
        if (progress is not [.., { EueMwh: > 0 } last])
            return null;
        Chart[] charts =
        [
            Line("lole_h", step => Estimate.Simulated(step.LoleH, step.LoleHSe)),
            Line("eue_mwh", step => Estimate.Simulated(step.EueMwh, step.EueMwhSe)),
        ];
        return new Section("Convergence of the simulation")
        {
            Lead =
                $"In {CaseWords.Titled(row)}, after {last.Years:N0} years, the standard error is "
                + $"{NumberText.Percent(last.LoleHSe / last.LoleH)} of LOLE and {NumberText.Percent(last.EueMwhSe / last.EueMwh)} of EUE. "
                + "Halving that takes four times the years.",
            Views = progress.Count < 2 ? [] : [new("", charts)],
            Notes = progress.Count < 2 ? [] : [Plot.ErrorNote],
        };

        Chart Line(string key, Func<SimulationProgress, Estimate> figure)
        {
            var (years, quantity) = (
                new ChartAxis("Years simulated", IsLog: last.Years > 30 * progress[0].Years),
                Quantity.Of(key)
            );
            var marks = progress.Select(step =>
                Plot.MarkOf(
                    step.Years,
                    figure(step),
                    $"After {step.Years:N0} years\n{NumberText.Of(figure(step))} {quantity.Unit}"
                )
            );
            return new Chart(years, new ChartAxis(quantity.AxisTitle(row)), [Plot.Series("", SeriesStyle.Line, marks)]);
        }
    }

    public static Section? OfSearches(IReadOnlyList<CaseDetails> cases)
    {
        var searches = cases
            .Select(one => (one.Row, Steps: one.SearchProgress))
            .Where(search => search.Steps.Count > 0)
            .ToList();
        if (searches.Count == 0)
            return null;
        var (best, steps) = searches.MaxBy(search => search.Steps[^1].Coverage);
        Chart[] charts =
        [
            Lines("Probability of the states missed", step => Math.Max(0, 1 - step.Coverage)),
            Lines("States found", step => step.States),
        ];
        return new Section("Convergence of the genetic search")
        {
            Lead =
                $"In {CaseWords.Titled(best)}, {NumberText.Count(steps[^1].Generation, "generation")} found "
                + $"{NumberText.Count(steps[^1].States, "state")}, which hold {NumberText.Of(best, "coverage")} of the probability.",
            Views = searches.TrueForAll(search => search.Steps[0].States == search.Steps[^1].States)
                ? []
                : [new("", charts)],
        };

        Chart Lines(string title, Func<SearchProgress, double> figure) =>
            Plot.Logarithmic(
                new ChartAxis("Generation", IsWhole: true),
                title,
                searches.Select(search =>
                    Plot.Series(
                        searches.Count > 1 ? CaseWords.Point(search.Row) : "",
                        SeriesStyle.Line,
                        Spaced(search.Steps, MostGenerations)
                            .Select(step => new Mark(step.Generation, figure(step), Tip(step)))
                    )
                )
            );

        static string Tip(SearchProgress step) =>
            $"Generation {step.Generation}\n{step.States:N0} states, coverage {NumberText.Small(step.Coverage)}";
    }

    /// <summary>A few steps along the way, for a terminal.</summary>
    public static Section? Table(CaseDetails details)
    {
        var (years, generations) = (
            Spaced(details.SimulationProgress, MostRows),
            Spaced(details.SearchProgress, MostRows)
        );
        GridColumn[] columns =
            years.Count > 0
                ?
                [
                    new("Years", [.. years.Select(step => NumberText.Given(step.Years))]),
                    new(
                        "LOLE\nhours",
                        [.. years.Select(step => NumberText.Of(Estimate.Simulated(step.LoleH, step.LoleHSe)))]
                    ),
                    new(
                        "EUE\nMWh",
                        [.. years.Select(step => NumberText.Of(Estimate.Simulated(step.EueMwh, step.EueMwhSe)))]
                    ),
                ]
                :
                [
                    new("Generation", [.. generations.Select(step => NumberText.Given(step.Generation))]),
                    new("States", [.. generations.Select(step => NumberText.Given(step.States))]),
                    new("Coverage", [.. generations.Select(step => NumberText.Small(step.Coverage))]),
                ];
        return columns[0].Cells.Count == 0 ? null : new Section("Convergence") { Table = new Grid(columns) };
    }
}
