using GenBatch.Engine.Simulation;

namespace GenBatch.Engine.Tests.Support;

/// <summary>When each single asset is out in one simulated year, for a plain simulator to follow.</summary>
internal sealed class DrawnYear(PowerSystem system, uint year)
{
    private readonly Area calendar = new() { Load = system.Areas[0].Load };

    /// <summary>By step, how many of a unit's machines are out.</summary>
    public int[] MachinesOut(Area area, Unit unit)
    {
        var nominal = unit with { CapacityMw = 1, Rating = null, EnergyMwhPerWeek = null };
        var alone = calendar with { Name = area.Name };
        alone = area.Units.Contains(unit)
            ? alone with
            {
                Units = [nominal],
            }
            : alone with
            {
                EmergencyAssistance = [nominal],
            };
        return Read(alone, _ => 0);
    }

    public int[] Out(Area area, Storage storage) =>
        Read(calendar with { Name = area.Name, Storage = [storage] }, resources => resources.Stores[0].Slot);

    public int[] Out(Area area, FlexibleLoad load) =>
        Read(calendar with { Name = area.Name, FlexibleLoads = [load] }, _ => ^1);

    public int[] Out(Tie tie)
    {
        var ends = new PowerSystem([calendar.Named(tie.From), calendar.Named(tie.To)]) { Ties = [tie] };
        return Read(ends, resources => resources.Ties[0].Slot);
    }

    /// <summary>
    /// An asset's outages go by its own name alone, so it is drawn in a system that has nothing else.
    /// </summary>
    private int[] Read(PowerSystem alone, Func<Resources, Index> slotOf)
    {
        var simulator = Simulator.Of(alone, seed: 1, countsSteps: true, hasBaseline: false, new Workspace());
        simulator.Prepare(new BatchName(WeatherYear: 0, Level: 0, year, Stride: 1, Years: 1));
        var parts = simulator.System;
        var slot = slotOf(parts.Resources);
        var counts = new int[parts.Period.MostSteps];
        parts.Outages.StartYear(0);
        for (int step = 0; step < counts.Length; step++)
        {
            foreach (var edge in parts.Outages.Read(step / parts.Clock.StepsPerBlock, parts.Slots))
            {
                if (edge.Tick <= step << parts.Clock.StepShift)
                    parts.Slots.Apply(edge);
            }
            counts[step] = (int)Math.Round(Milliwatts.ToMw(parts.Slots.Milliwatts[slot]));
        }
        return counts;
    }
}
