using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Rules;

/// <summary>The rules that span areas, or that need the study period.</summary>
internal static class SystemRules
{
    public static IReadOnlyList<Fault> Check(PowerSystem system, Func<Series, string?>? sourceOf)
    {
        var check = new Checker("");
        CheckAreasAndTies(system, check);
        if (!check.IsSound)
            return check.Faults;

        var period = Period.Of(system);
        var fit = new SeriesFit(system, period, sourceOf, check);
        long machines = system.Ties.Count;
        long loadValues = 0;
        foreach (var area in system.Areas)
        {
            machines += CheckUnits(area.AllUnits(), area, period, check);
            machines += CheckUnits(area.EmergencyAssistance, area, period, check);
            machines += area.Storage.Sum(storage => (long)storage.Count);
            loadValues += (long)period.Steps(0) * period.WeatherYears * ForecastLevels.CountFor(area);
            machines += area.FlexibleLoads.Count;
            CheckTimes(area, period, check);
            fit.Check(area);
        }
        foreach (var tie in system.Ties)
            CheckOutWeeks(tie, $"Tie \"{tie.Name}\"", "ties", tie.OutWeeks, period, check);
        fit.CheckShared();
        WeatherRules.Check(system, period, check);
        if (machines > Limits.Machines)
            check.Fail("units", $"There are {machines:N0} machines; the limit is {Limits.Machines:N0}.");
        if (loadValues > Limits.NetLoadValues)
        {
            string size = $"Steps × weather years × forecast levels × areas come to {loadValues:N0}";
            check.Fail("load", $"{size}; the limit is {Limits.NetLoadValues:N0}.");
        }
        return check.Faults;
    }

    /// <summary>The message for something that names an area which the system does not have.</summary>
    public static string NoSuchArea(string subject, string name, PowerSystem system)
    {
        if (!system.HasAreas())
            return $"{subject} names the area \"{name}\", but the system has no areas.";
        string problem = name.Length == 0 ? "needs an area" : $"names the unknown area \"{name}\"";
        string known = string.Join(", ", system.Areas.Select(area => area.Name));
        return $"{subject} {problem}. The areas are {known}.";
    }

    private static void CheckAreasAndTies(PowerSystem system, Checker check)
    {
        if (system.Areas.Count > Limits.Areas)
            check.Fail("areas", $"There are {system.Areas.Count:N0} areas; the limit is {Limits.Areas}.");
        if (system.Areas.Count > 1 && system.Areas.Any(area => string.IsNullOrWhiteSpace(area.Name)))
            check.Fail("areas", "Each area needs a name.");
        if (system.Areas.All(area => area.Load is null))
            check.Fail("load", "There is no load. Give load a file or a list of mw, or name a built-in system.");
        check.Unique("areas", system.Areas, area => area.Name);
        check.Unique("ties", system.Ties, tie => tie.Name);
        foreach (var tie in system.Ties)
        {
            CheckEnd(tie, tie.From, system, check);
            CheckEnd(tie, tie.To, system, check);
        }
        InterfaceRules.Check(system, check);
    }

    private static void CheckEnd(Tie tie, string end, PowerSystem system, Checker check)
    {
        if (!system.HasAreas() || system.Areas.All(area => area.Name != end))
            check.Fail("ties", NoSuchArea($"Tie \"{tie.Name}\"", end, system), tie);
    }

    /// <summary>Checks that the units' planned outages lie within the period.</summary>
    /// <returns>The number of their machines.</returns>
    private static long CheckUnits(IReadOnlyList<Unit> units, Area area, Period period, Checker check)
    {
        long machines = 0;
        foreach (var unit in units)
        {
            machines += unit.Count;
            if (area.Maintenance != Maintenance.None && unit.OutWeeks is not null)
                CheckOutWeeks(unit, $"Unit \"{unit.Name}\"", "units", unit.OutWeeks, period, check);
        }
        return machines;
    }

    /// <summary>Checks the times of all the area's assets but its units against the period.</summary>
    private static void CheckTimes(Area area, Period period, Checker check)
    {
        foreach (var storage in area.Storage)
        {
            if (area.Maintenance != Maintenance.None)
                CheckOutWeeks(storage, $"Storage \"{storage.Name}\"", "storage", storage.OutWeeks, period, check);
        }
        foreach (var load in area.InterruptibleLoads)
        {
            if (WhyNotWholeSteps("hours_per_call", load.HoursPerCall, period) is { } reason)
                check.Fail("interruptible_loads", $"Interruptible load \"{load.Name}\": {reason}", load);
        }
        foreach (var load in area.FlexibleLoads)
        {
            var reasons = WaitsOf(load).Select(hours => WhyNotWholeSteps("payback_within_h", hours, period));
            if (reasons.FirstOrDefault(reason => reason is not null) is { } reason)
                check.Fail("flexible_loads", $"Flexible load \"{load.Name}\": {reason}", load);
        }
    }

    /// <summary>What a curve gives between its points is rounded to whole steps.</summary>
    private static IEnumerable<double> WaitsOf(FlexibleLoad load)
    {
        if (load.VaryingPaybackWithinH is not { } hours)
            return [load.PaybackWithinH ?? 0];
        var listed = hours.ListedValues() ?? hours.Series?.Years.SelectMany(year => year.Mw.ToArray());
        return listed?.Select(value => value * hours.Scale) ?? [hours.Highest()];
    }

    private static void CheckOutWeeks(
        object asset,
        string subject,
        string key,
        IReadOnlyList<int>? weeks,
        Period period,
        Checker check
    )
    {
        if (weeks is not { Count: > 0 } || weeks.Max() <= period.Weeks)
            return;
        check.Fail(
            key,
            $"{subject}: out_weeks has week {weeks.Max()}, but the period ends in week {period.Weeks}.",
            asset
        );
    }

    private static string? WhyNotWholeSteps(string key, double hours, Period period)
    {
        double steps = hours / period.StepHours;
        if (Math.Abs(steps - Math.Round(steps)) <= 1e-9 * Math.Max(1, steps / 1000))
            return null;
        return $"{key} is {hours}; it must be a whole number of the load's {period.StepMinutes}-minute steps.";
    }
}
