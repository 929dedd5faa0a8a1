using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Tables;

/// <summary>Estimates the time for one weather year of a varying fleet, from typical outages and the load.</summary>
internal static class YearTime
{
    // Loads within so many deviations of the riskiest are solved, and those within so many are solved finely.
    private const double DeviationsSolved = 6;
    private const double DeviationsFavoured = 1.5;

    public static double Seconds(Area area, VaryingFleet fleet, Period period, Precision precision)
    {
        int steps = period.MostSteps;
        int levels = ForecastLevels.CountFor(area);
        var (solved, favoured) = StepsThatMatter(area, period);
        double screenNs = 8 * fleet.Conditions + 3 * fleet.Families.Length + 200 * levels;
        double rostersNs = period.Weeks * (20.0 * fleet.KindOfMachine.Length + 20 * fleet.Kinds.Length);
        double yearNs = steps * (screenNs + 20 * fleet.LingeringLaws.Count()) + rostersNs;

        double tables = Math.Min(solved, DistinctFleets(area, fleet, period));
        double fillNs = 3000 + 20 * fleet.Conditions + 10 * fleet.Layout.Levels;
        double solvingNs = tables * (fillNs + precision.TableNs);
        if (!precision.AlwaysBuilds)
        {
            double roughNs = solved * (fillNs + 30 * fleet.Layout.Levels);
            solvingNs = Math.Min(solvingNs, levels * (roughNs + favoured * FineNs(area, fleet, precision)));
        }

        // Each energy-limited machine has its need added up, though in the safe weeks that takes no time.
        double limited = area.EnergyLimitedMachines();
        return 1e-9 * (yearNs + solvingNs + limited * (solvingNs + steps * (20 + screenNs * solved / steps)));
    }

    /// <summary>The time to solve a step finely: by transform if the fleet is large, and else by rounding.</summary>
    private static double FineNs(Area area, VaryingFleet fleet, Precision precision)
    {
        double machinesOut = area.AllUnits()
            .ByName(unit => unit.Name)
            .Sum(unit => unit.Count * (unit.OutageRate() ?? 0.1));
        double dampingNs = 25 + 0.15 * fleet.Layout.Levels;
        if (machinesOut * area.OutageScale > (precision.IsExact ? 40 : 15))
            return 3000 * dampingNs;
        return Math.Min(precision.TableNs, 4000 * fleet.Layout.Whole.Passes);
    }

    private static (double Solved, double Favoured) StepsThatMatter(Area area, Period period)
    {
        var outage = Precision.TypicalBound(area);
        double deviationMw = Math.Sqrt(outage.SquaresMw2);
        var netLoad = new NetLoad(area, period);
        var year = netLoad.At(0, netLoad.CentralLevel);
        double evenMw = outage.SpanMw - outage.MeanMw - area.ConstantLoadMw;
        double riskiestMw = Math.Min(evenMw, year.HighestMw);

        // The few machines of a small fleet give its outage a long tail.
        double solvedMw = riskiestMw - DeviationsSolved * (deviationMw + outage.LargestMw);
        double favouredMw = riskiestMw - DeviationsFavoured * (deviationMw + outage.LargestMw);
        return (year.Mw.Count(mw => mw >= solvedMw), year.Mw.Count(mw => mw >= favouredMw));
    }

    /// <summary>Only what follows the calendar is known beforehand to repeat.</summary>
    private static double DistinctFleets(Area area, VaryingFleet fleet, Period period)
    {
        var quantities = fleet
            .Ratings.Concat(fleet.Odds.SelectMany(odds => new[] { odds?.For, odds?.Factor }))
            .ToList();
        if (fleet.LingeringLaws.Any() || quantities.Exists(quantity => quantity?.Series is not null))
            return double.PositiveInfinity;
        bool changesByWeek = area.HasEnergyLimits() || area.AllUnits().Any(unit => unit.OutWeeks is not null);
        double spells = changesByWeek || area.Maintenance == Maintenance.Levelize ? period.Weeks + 12 : 12;
        return quantities.Exists(quantity => quantity?.ByHour is not null) ? spells * period.StepsPerDay : spells;
    }
}
