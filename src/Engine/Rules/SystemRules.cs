using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Rules;

internal static class SystemRules
{
    public static IReadOnlyList<Fault> Check(PowerSystem system, Func<Series, string?>? nameOf)
    {
        var check = new Checker("");
        if (system.Areas.Count > Limits.Areas)
            check.Fail("areas", $"There are {system.Areas.Count:N0} areas; the limit is {Limits.Areas}.");
        if (system.Areas.Count > 1 && system.Areas.Any(area => string.IsNullOrWhiteSpace(area.Name)))
            check.Fail("areas", "Each area needs a name.");
        if (system.Areas.All(area => area.Load is null))
            check.Fail("load", "There is no load. Give load a file or a list of mw, or name a built-in system.");
        check.Unique("areas", system.Areas, area => area.Name);
        check.Unique("ties", system.Ties, tie => tie.Name);
        foreach (var tie in system.Ties)
            CheckEnds(tie, system, check);
        if (!check.IsSound)
            return check.Faults;

        var period = Period.Of(system);
        long machines = system.Ties.Count,
            values = 0;
        foreach (var area in system.Areas)
        {
            machines += CheckAgainstPeriod(area, period, check);
            values +=
                (long)period.Steps(0)
                * period.WeatherYears
                * ForecastLevels.Weights(ForecastLevels.IsUncertain(area)).Length;
            foreach (var series in area.AllSeries())
            {
                if (series != period.Calendar || series != period.Weather)
                {
                    SeriesRules.CheckFit(
                        series,
                        period,
                        series == area.Load?.Series ? "load" : "profiles",
                        Describer(system, nameOf),
                        check
                    );
                }
            }
        }
        if (machines > Limits.Machines)
            check.Fail("units", $"There are {machines:N0} machines; the limit is {Limits.Machines:N0}.");
        if (values > Limits.NetLoadValues)
        {
            check.Fail(
                "load",
                $"Steps × weather years × forecast levels × areas come to {values:N0}; the limit is {Limits.NetLoadValues:N0}."
            );
        }

        return check.Faults;
    }

    public static string NoSuchArea(string subject, string name, PowerSystem system) =>
        !system.HasAreas()
            ? $"{subject} names the area \"{name}\", but the system has no areas."
            : $"{subject} {(name.Length == 0 ? "needs an area" : $"names the unknown area \"{name}\"")}. "
                + $"The areas are {string.Join(", ", system.Areas.Select(area => area.Name))}.";

    private static void CheckEnds(Tie tie, PowerSystem system, Checker check)
    {
        foreach (string end in (string[])[tie.From, tie.To])
        {
            if (!system.HasAreas() || system.Areas.All(area => area.Name != end))
                check.Fail("ties", NoSuchArea($"Tie \"{tie.Name}\"", end, system));
        }
    }

    /// <returns>The number of machines in the area.</returns>
    private static long CheckAgainstPeriod(Area area, Period period, Checker check)
    {
        long machines = 0;
        foreach (
            var unit in area.EmergencyAssistance.Count == 0
                ? area.AllUnits()
                : [.. area.AllUnits(), .. area.EmergencyAssistance]
        )
        {
            machines += unit.Count;
            if (
                area.Maintenance != Maintenance.None
                && unit.OutWeeks is { Count: > 0 } weeks
                && weeks.Max() > period.Weeks
            )
            {
                check.Fail(
                    "units",
                    $"Unit \"{unit.Name}\": out_weeks has week {weeks.Max()}, but the period ends in week {period.Weeks}."
                );
            }
        }
        foreach (var load in area.InterruptibleLoads)
        {
            double steps = load.HoursPerCall / period.StepHours;
            if (Math.Abs(steps - Math.Round(steps)) > 1e-9)
            {
                check.Fail(
                    "interruptible_loads",
                    $"Interruptible load \"{load.Name}\": hours_per_call is {load.HoursPerCall}; "
                        + $"it must be a whole number of the load's {period.StepMinutes}-minute steps."
                );
            }
        }
        return machines + area.Storage.Sum(storage => (long)storage.Count);
    }

    private static string RoleOf(Series series, Area area)
    {
        if (area.Load?.Series == series)
            return "the load";
        var roles =
            from kind in AssetKind.OfAreas
            from use in kind.SeriesIn(area)
            where use.Series == series
            select kind.Describe(use.Asset);
        return roles.First();
    }

    private static Func<Series, string> Describer(PowerSystem system, Func<Series, string?>? nameOf) =>
        series =>
        {
            var area = system.Areas.First(area => area.AllSeries().Contains(series));
            return RoleOf(series, area)
                + (area.Name.Length > 0 ? $" of area \"{area.Name}\"" : "")
                + (nameOf?.Invoke(series) is { } name ? $" ({name})" : "");
        };
}
