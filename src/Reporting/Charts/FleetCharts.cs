using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>A case's outage and margin distributions, and its maintenance calendar. They are not stored, but worked out anew.</summary>
internal static class FleetCharts
{
    private const int MostAreas = 6,
        MostLevels = 300,
        MostMachines = 60,
        CoarseLevels = 2000,
        MarginLevels = 100,
        HoursPerWeek = 168;
    private const double LeastProbability = 1e-8;

    // The engine's estimates, not a clock, decide what is left out, so that one campaign always gives one report.
    private const double MostExactSeconds = 0.05,
        MostSeconds = 2;

    public static IEnumerable<Section?> Of(StoredCampaign campaign, CaseRow row)
    {
        var system = campaign.QuestionOf(row).System;
        Area[] areas =
        [
            .. system
                .Areas.Where(area => area.InstalledMw() > 0)
                .Take(MostAreas)
                .Select(area => AdequacyTables.Isolate(system, area)),
        ];
        try
        {
            var weeks = Plot.Weeks((int)Math.Ceiling((row.Number("hours") ?? 0) / HoursPerWeek));
            return [Distributions(system, areas, campaign.Cancellation), Calendar(areas, weeks)];
        }
        catch (AdequacyException refusal)
        {
            return [new Section("Outages and margin") { Lead = $"These cannot be drawn. {refusal.Message}" }];
        }
    }

    private static Section? Distributions(PowerSystem system, Area[] areas, CancellationToken cancellation)
    {
        var (views, notes) = (new List<ChartView>(), new List<string>());
        foreach (var area in areas)
        {
            var method = new Convolution();
            if (Seconds(area, method) > MostExactSeconds)
            {
                method = new Convolution { StepMw = Math.Ceiling(area.InstalledMw() / CoarseLevels) };
                notes.Add("For these charts alone, outages are rounded to a coarser grid.");
            }
            bool hasMargin = Seconds(area, method) * MarginLevels * areas.Length <= MostSeconds;
            var outage = Outage(area, method, cancellation);
            views.Add(new ChartView(area.Name, hasMargin ? [outage, Margin(area, method, cancellation)] : [outage]));
            if (!hasMargin)
                notes.Add("The margin would take too long to work out here. For it, use genbatch table margin.");
        }
        if (system.HasAreas() || system.Areas.Any(area => area.Storage.Count > 0))
        {
            notes.Add(
                $"Storage and ties have no place in these charts{(system.HasAreas() ? ", which show each area on its own" : "")}."
            );
        }

        if (system.Areas.Count(area => area.InstalledMw() > 0) > MostAreas)
            notes.Add($"Only the first {MostAreas} areas are drawn.");
        return views.Count == 0
            ? null
            : new Section("Outages and margin")
            {
                Lead =
                    "How much capacity is forced out at once, and what is left over the load. Load is lost where the margin is below zero.",
                Views = views,
                Notes = [.. notes.Distinct()],
            };
    }

    private static double Seconds(Area area, Convolution method) =>
        Computation.Of(new Question(area with { Name = "", Storage = [] }, method)).TotalSeconds;

    private static Chart Outage(Area area, Convolution method, CancellationToken cancellation)
    {
        OutageRow[] levels =
        [
            .. AdequacyTables
                .Outage(area, method, cancellation)
                .Where(level => level.CumulativeProbability >= LeastProbability),
        ];
        var marks = SweepLayout
            .Spaced(levels, MostLevels)
            .Select(level => new Mark(
                level.OutageMw,
                level.CumulativeProbability,
                $"{NumberText.Given(level.OutageMw)} MW or more out\nProbability {NumberText.Of(level.CumulativeProbability)}"
            ));
        // Between the few levels of a small fleet, a line would show outages that cannot occur.
        var style = levels.Length < 40 ? SeriesStyle.Dots : SeriesStyle.Line;
        return Plot.Logarithmic(
            new ChartAxis("Capacity on forced outage (MW)"),
            "Probability of this or more",
            [new ChartSeries("", style, [.. marks])]
        );
    }

    private static Chart Margin(Area area, Convolution method, CancellationToken cancellation)
    {
        var marks = AdequacyTables
            .Margin(area, stepMw: null, method, cancellation)
            .Where(level => level.Probability >= LeastProbability)
            .Select(level => new Mark(
                level.MarginMw,
                level.Probability,
                $"A margin of {NumberText.Given(level.MarginMw)} MW or less\nProbability {NumberText.Of(level.Probability)}"
            ));
        return Plot.Logarithmic(
            new ChartAxis("Margin over the load (MW)"),
            "Probability of this or less",
            [new ChartSeries("", SeriesStyle.Line, [.. marks])]
        );
    }

    private static Section? Calendar(Area[] areas, ChartAxis weeks)
    {
        var plans = areas
            .Select(area => (area.Name, Outages: AdequacyTables.Maintenance(area)))
            .Where(plan => plan.Outages.Count > 0)
            .ToList();
        return plans.Count == 0
            ? null
            : new Section("Maintenance calendar")
            {
                Lead =
                    "The planned outages of each machine, largest first, and the capacity that they take out together.",
                Views =
                [
                    .. plans.Select(plan => new ChartView(
                        plan.Name,
                        [Machines(plan.Outages, weeks), WeeklyTotal(plan.Outages, weeks)]
                    )),
                ],
                Notes = plans.Exists(plan => plan.Outages.DistinctBy(MachineOf).Count() > MostMachines)
                    ? [$"Only the {MostMachines} largest machines are listed. For all, use genbatch table maintenance."]
                    : [],
            };
    }

    private static string MachineOf(MaintenanceRow outage) => $"{outage.Unit} #{outage.Machine}";

    private static Chart Machines(IReadOnlyList<MaintenanceRow> outages, ChartAxis weeks)
    {
        var machines = outages
            .OrderByDescending(outage => outage.CapacityMw)
            .ThenBy(outage => outage.Unit, StringComparer.Ordinal)
            .ThenBy(outage => outage.Machine)
            .GroupBy(MachineOf)
            .Take(MostMachines)
            .ToList();
        var marks = machines.SelectMany(
            (machine, place) =>
                machine.Select(outage => new Mark(
                    outage.FirstWeek,
                    place,
                    $"{machine.Key}, {NumberText.Given(outage.CapacityMw)} MW\nWeeks {outage.FirstWeek} to {outage.FirstWeek + outage.Weeks - 1}",
                    outage.FirstWeek - 0.5,
                    outage.FirstWeek + outage.Weeks - 0.5
                ))
        );
        return new Chart(
            weeks,
            new ChartAxis("", Names: [.. machines.Select(machine => machine.Key)]),
            [new ChartSeries("", SeriesStyle.Spans, [.. marks])]
        );
    }

    private static Chart WeeklyTotal(IReadOnlyList<MaintenanceRow> outages, ChartAxis weeks)
    {
        var marks = outages
            .SelectMany(
                outage => Enumerable.Range(outage.FirstWeek, outage.Weeks),
                (outage, week) => (week, outage.CapacityMw)
            )
            .GroupBy(
                absence => absence.week,
                (week, absences) => (Week: week, Mw: absences.Sum(absence => absence.CapacityMw))
            )
            .Select(total => new Mark(total.Week, total.Mw, $"Week {total.Week}\n{NumberText.Given(total.Mw)} MW out"));
        return new Chart(
            weeks,
            new ChartAxis("On planned outage (MW)"),
            [new ChartSeries("", SeriesStyle.Bars, [.. marks])]
        );
    }
}
