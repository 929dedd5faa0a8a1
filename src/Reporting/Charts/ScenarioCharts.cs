using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>Each scenario's change from the base, and its capacity credit, at a few points of the sweep.</summary>
internal static class ScenarioCharts
{
    private const int MostPoints = 8;
    private const int MostBars = 30;
    private const int MostScenarios = 5000;

    public static Section? Of(StoredCampaign campaign, SweepLayout layout)
    {
        int scenarios = Math.Min(campaign.Study.Scenarios.Count - 1, MostScenarios);
        // A lone scenario is better seen as a line against the sweep.
        bool hasSweepCharts = layout.Axes.Any(axis => axis.Varies && !axis.IsMethod);
        if (scenarios == 0 || (scenarios == 1 && hasSweepCharts))
            return null;
        var groups = EvenSample
            .Of(campaign.SweepPoints, MostPoints)
            .Select(point => LargestChangesAt(point, layout, scenarios))
            .Where(rows => rows.Exists(HasChangeToDraw))
            .ToList();
        if (groups.Count == 0)
            return null;

        List<string> notes = ["A bar to the left of zero is less than the base, and one to the right is more."];
        var drawn = groups.SelectMany(rows => rows).ToList();
        if (drawn.Exists(row => Estimate.Of(row, Figure.DeltaEueMwh) is { Se: > 0 }))
            notes.Add(Plot.ErrorNote);
        if (drawn.Exists(row => row[Figure.DeltaLoleHSe] > 0))
            notes.Add("A simulated scenario is set against the base year by year, on the same outages.");
        if (drawn.Exists(row => row.Approximate == true || row.BaseApproximate == true))
            notes.Add(Legend.Approximation);
        if (scenarios > MostBars)
            notes.Add($"Only the {MostBars} scenarios that change unserved energy most are drawn.");
        return new Section("Scenarios against the base") { Views = [.. groups.SelectMany(Views)], Notes = notes };
    }

    /// <summary>
    /// The scenarios that change unserved energy most at one point of the sweep, in the study's order.
    /// </summary>
    private static List<CaseRow> LargestChangesAt(long sweepPoint, SweepLayout layout, int scenarios)
    {
        var points = Enumerable.Range(1, scenarios).Select(scenario => layout.PointOf(scenario, sweepPoint));
        var largestFirst = layout.CasesAt(points).OrderByDescending(row => Math.Abs(row[Figure.DeltaEueMwh] ?? 0));
        return [.. largestFirst.Take(MostBars).OrderBy(row => row.Case)];
    }

    private static bool HasChangeToDraw(CaseRow row) =>
        Estimate.Of(row, Figure.DeltaLoleH) is { Certainty: not Certainty.NotSeen };

    private static IEnumerable<ChartView> Views(List<CaseRow> rows)
    {
        var computed = rows.Find(row => row.IsComputed) ?? rows[0];
        if (rows.Exists(row => row[Figure.ElccMw] is not null))
            yield return View("Capacity credit", Figure.ElccMw, Figure.EfcMw);
        yield return View("Change in risk", Figure.DeltaLoleH, Figure.DeltaEueMwh);

        ChartView View(string subject, Figure left, Figure right) =>
            new(Prose.Joined(subject, CaseWords.Settings(computed)), [Bars(left), Bars(right)]);

        Chart Bars(Figure figure)
        {
            var bars = rows.Select(row => new Bar(row.Scenario, Estimate.Of(row, figure)));
            return Plot.Bars(FigureText.AxisTitle(computed, figure), bars);
        }
    }
}
