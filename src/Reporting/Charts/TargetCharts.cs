using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>The base and its scenarios beside the target, for a study that has no sweep on which to draw it.</summary>
internal static class TargetCharts
{
    private const int MostBars = 30;
    private const int MostLimits = 12;

    public static Section? Of(StoredCampaign campaign, SweepLayout layout)
    {
        if (layout.Axes.Any(axis => axis.Varies && !axis.IsMethod))
            return null;
        int scenarios = Math.Min(campaign.Study.Scenarios.Count, MostBars);
        var points = Enumerable.Range(0, scenarios).Select(scenario => layout.PointOf(scenario, sweepPoint: 0));
        var rows = layout.CasesAt(points).FindAll(row => row.MeetsTarget is not null);
        if (rows.Count == 0 || campaign.PointOf(rows[0]).Standard is not { } target)
            return null;
        if (campaign.Study.Calibrates)
            return OfCalibration(rows.FindAll(row => CalibrationWords.OwnCalibrationOf(campaign, row) is not null));

        // A scenario that has a target of its own does not belong under the base's line.
        string limits = TargetWords.Limits(target, rows[0]);
        rows = rows.FindAll(row => TargetWords.Limits(campaign.PointOf(row).Standard ?? [], row) == limits);
        var views = target.Take(MostLimits).Select(limit => ViewOf(limit, rows));
        return new Section("Against the target") { Views = [.. views], Notes = Plot.Notes(rows) };
    }

    private static Section? OfCalibration(List<CaseRow> rows)
    {
        if (!rows.Exists(row => row[Figure.CalibratedMw] is not null))
            return null;
        var bars = rows.Select(row => new Bar(row.Scenario, Estimate.Of(row, Figure.CalibratedMw)));
        return new Section("Load that can be carried")
        {
            Views = Plot.OneView(Plot.Bars("Change in the peak that just meets the target (MW)", bars)),
            Notes = ["A bar to the left of zero is what is lacking, and one to the right is what is to spare."],
        };
    }

    private static ChartView ViewOf(TargetLimit limit, List<CaseRow> rows)
    {
        var figure = Figure.Of(limit.Metric);
        var bars = rows.SelectMany(row => TargetWords.PartsOf(limit, row).Select(part => BarOf(part, rows.Count)));
        var chart = Plot.Bars(FigureText.AxisTitle(rows[0], figure), bars.Take(MostBars));
        var rule = new ChartRule(limit.Most, $"Target {NumberText.Given(limit.Most)}");
        return new ChartView(TargetWords.Limit(limit, rows[0]), [chart with { Rule = rule }]);

        Bar BarOf(CasePart part, int cases)
        {
            string scenario = cases == 1 && part.Name.Length > 0 ? "" : part.Row.Scenario;
            return new Bar(Prose.Joined(scenario, part.Name), Estimate.Of(part.Row, figure));
        }
    }
}
