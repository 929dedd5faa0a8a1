using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>
/// A case's outage and margin distributions, and its maintenance calendar. They are not stored, but worked out anew.
/// </summary>
internal static class FleetCharts
{
    private const string Title = "Outages and margin";
    private const string NoOneTable =
        "Ratings or outages change from step to step, so no one outage table holds. "
        + "For the margin over all the steps, use genbatch table margin.";
    private const int MostAreas = 6;
    private const int MostLevels = 300;
    private const int LeastLevelsForLine = 40;
    private const int CoarseLevels = 2000;
    private const int MarginLevels = 100;
    private const double LeastProbability = 1e-8;

    // The engine's estimates, not a clock, decide what is left out, so that one campaign always gives one report.
    private const double MostExactSeconds = 0.05;
    private const double MostMarginSeconds = 2;

    public static IEnumerable<Section?> Of(StoredCampaign campaign, CaseRow row)
    {
        var system = campaign.QuestionOf(row).System;
        Area[] areas = [.. AreasWithUnits(system).Take(MostAreas).Select(area => AdequacyTables.Isolate(system, area))];
        return
        [
            UnlessRefused(Title, () => Distributions(system, areas, campaign.Cancellation)),
            UnlessRefused(MaintenanceCharts.Title, () => MaintenanceCharts.Of(areas, row[Figure.Hours] ?? 0)),
        ];
    }

    private static Section? UnlessRefused(string title, Func<Section?> draw)
    {
        try
        {
            return draw();
        }
        catch (AdequacyException refusal)
        {
            return new Section(title) { Lead = $"These cannot be drawn. {refusal.Message}" };
        }
    }

    private static IEnumerable<Area> AreasWithUnits(PowerSystem system) =>
        system.Areas.Where(area => area.InstalledMw() > 0);

    private static Section? Distributions(PowerSystem system, Area[] areas, CancellationToken cancellation)
    {
        if (areas.Length == 0)
            return null;
        var varying = Array.FindAll(areas, Variations.ChangeOutagesIn);
        if (varying.Length == areas.Length)
            return new Section(Title) { Lead = $"These are not drawn. {NoOneTable}" };
        var views = new List<ChartView>();
        var notes = new List<string>();
        if (varying.Length > 0)
            notes.Add($"Not drawn: {string.Join(", ", varying.Select(area => area.Name))}. {NoOneTable}");
        foreach (var area in areas.Except(varying))
        {
            var method = new Convolution();
            if (Seconds(area, method) > MostExactSeconds)
            {
                method = new Convolution { StepMw = Math.Ceiling(area.InstalledMw() / CoarseLevels) };
                notes.Add("For these charts alone, outages are rounded to a coarser grid.");
            }
            List<Chart> charts = [Outage(area, method, cancellation)];
            if (!Variations.AreIn(area) && Seconds(area, method) * MarginLevels * areas.Length <= MostMarginSeconds)
                charts.Add(Margin(area, method, cancellation));
            else
                notes.Add("The margin would take too long to work out here. For it, use genbatch table margin.");
            if (charts.Count > 1 && method.WhyApproximate(area) is not null)
                notes.Add($"The margin is an estimate. {Legend.Approximation}");
            views.Add(new ChartView(area.Name, charts));
        }
        return new Section(Title)
        {
            Lead =
                "How much capacity is forced out at once, and what is left over the load. "
                + "Load is lost where the margin is below zero.",
            Views = views,
            Notes = [.. notes.Distinct(), .. Omissions(system)],
        };
    }

    private static IEnumerable<string> Omissions(PowerSystem system)
    {
        if (system.HasAreas())
            yield return "Storage and ties have no place in these charts, which show each area on its own.";
        else if (system.Areas.Any(area => area.Storage.Count > 0))
            yield return "Storage and ties have no place in these charts.";
        if (AssetKind.FlexibleLoads.IsIn(system) || AssetKind.LoadsCalledWhenShort.IsIn(system))
            yield return "Flexible loads and loads that are called when short are left out.";
        if (AreasWithUnits(system).Count() > MostAreas)
            yield return $"Only the first {MostAreas} areas are drawn.";
    }

    private static double Seconds(Area area, Convolution method)
    {
        var tabled = area with
        {
            Name = "",
            Storage = [],
            FlexibleLoads = [],
            InterruptibleLoads = [.. area.InterruptibleLoads.Where(load => load.Called == CallRule.PeakDays)],
        };
        return Computation.Of(new Question(tabled, method)).TotalSeconds;
    }

    private static Chart Outage(Area area, Convolution method, CancellationToken cancellation)
    {
        var table = AdequacyTables.Outage(area, method, cancellation);
        var levels = table.Where(level => level.CumulativeProbability >= LeastProbability).ToList();
        // Between the few levels of a small fleet, a line would show outages that cannot occur.
        var style = levels.Count < LeastLevelsForLine ? SeriesStyle.Dots : SeriesStyle.Line;
        var series = Plot.Series("", style, EvenSample.Of(levels, MostLevels).Select(MarkOf));
        var x = new ChartAxis("Capacity on forced outage (MW)");
        return Plot.Logarithmic(x, "Probability of this or more", [series]);

        static Mark MarkOf(OutageRow level) =>
            Chance(level.OutageMw, level.CumulativeProbability, $"{NumberText.Size(level.OutageMw)} MW or more out");
    }

    private static Chart Margin(Area area, Convolution method, CancellationToken cancellation)
    {
        var table = AdequacyTables.Margin(area, stepMw: null, method, cancellation);
        var levels = table.Where(level => level.Probability >= LeastProbability);
        bool isEstimate = method.WhyApproximate(area) is not null;
        var series = Plot.Series("", SeriesStyle.Line, levels.Select(MarkOf));
        string title = isEstimate ? "Estimated probability of this or less" : "Probability of this or less";
        return Plot.Logarithmic(new ChartAxis("Margin over the load (MW)"), title, [series]);

        Mark MarkOf(MarginRow level)
        {
            string margin = $"A margin of {NumberText.Size(level.MarginMw)} MW or less";
            return Chance(level.MarginMw, level.Probability, margin, isEstimate);
        }
    }

    private static Mark Chance(double mw, double probability, string ofWhat, bool isEstimate = false)
    {
        string chance = isEstimate ? NumberText.Estimated(probability) : NumberText.Of(probability);
        return new Mark(mw, probability, $"{ofWhat}\nProbability {chance}");
    }
}
