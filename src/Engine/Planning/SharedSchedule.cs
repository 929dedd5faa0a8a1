using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>Gives one system the levelized maintenance of another, for the machines that both have.</summary>
internal static class SharedSchedule
{
    public static PowerSystem Apply(PowerSystem scenario, PowerSystem baseline)
    {
        foreach (var baseArea in Settling.Apply(baseline).Areas.Where(area => area.Maintenance == Maintenance.Levelize))
            scenario = scenario.WithAreaChanged(baseArea.Name, area => Apply(area, baseArea, Period.Of(baseline)));
        return scenario;
    }

    private static Area Apply(Area area, Area baseArea, Period period)
    {
        if (area.Maintenance != Maintenance.Levelize)
            return area;
        var units = area.AllUnits().ToDictionary(unit => unit.Name);
        var outages = new List<ScheduledOutage>();
        var machines = Machine.AllOf(baseArea, new NetLoad(baseArea, period));
        foreach (var machine in machines.ByName(machine => machine.Unit.Name))
        {
            if (machine.IsOut is null || !units.TryGetValue(machine.Unit.Name, out var unit))
                continue;
            if (machine.Copy < unit.Count && NeedTheSameOutage(unit, machine.Unit))
                outages.Add(new ScheduledOutage(unit.Name, machine.Copy + 1, Array.IndexOf(machine.IsOut, true) + 1));
        }
        return outages.Count == 0 ? area : area with { ScheduledOutages = outages };
    }

    /// <summary>A scenario that changes what a unit needs means it to be placed anew.</summary>
    private static bool NeedTheSameOutage(Unit unit, Unit baseUnit) =>
        IsLevelized(unit)
        && IsLevelized(baseUnit)
        && unit.MaintenanceWeeks == baseUnit.MaintenanceWeeks
        && unit.Plant == baseUnit.Plant
        && (unit.ForbiddenWeeks ?? []).SequenceEqual(baseUnit.ForbiddenWeeks ?? []);

    private static bool IsLevelized(Unit unit) => unit is { MaintenanceWeeks: > 0, OutWeeks: null or [] };
}
