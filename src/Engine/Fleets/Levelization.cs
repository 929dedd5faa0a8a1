using GenBatch.Engine.Demand;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Numerics;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Fleets;

/// <summary>
/// Singh's reserve levelization: each planned outage goes where it leaves the most effective reserve. Power is held in
/// whole milliwatts, so that equal weeks tie exactly and the order of the units changes nothing.
/// </summary>
internal sealed class Levelization
{
    private readonly List<Machine> machines;
    private readonly int wholeWeeks;

    // By machine: the load that it can carry at the system's level of risk.
    private readonly long[] effectiveMilliwatts;

    // By week: the peak load plus the effective capacity of the machines that are out.
    private readonly long[] burdenMilliwatts;

    private Levelization(List<Machine> machines, NetLoad netLoad)
    {
        this.machines = machines;
        wholeWeeks = netLoad.Period.WholeWeeks;
        burdenMilliwatts = [.. netLoad.WeeklyPeaksMw().Select(Milliwatts.From)];
        double? slopeMw = RiskSlopeMw(machines, Milliwatts.ToMw(burdenMilliwatts.Max()));
        effectiveMilliwatts = new long[machines.Count];
        for (int i = 0; i < machines.Count; i++)
        {
            effectiveMilliwatts[i] = Milliwatts.From(EffectiveCapacityMw(machines[i].States, slopeMw));
            AddBurden(i);
        }
    }

    /// <summary>Gives an outage to each machine that needs one and has none, starting with those settled.</summary>
    public static void Schedule(List<Machine> machines, IReadOnlyList<ScheduledOutage> settled, NetLoad netLoad)
    {
        var firstWeeks = settled.ToDictionary(outage => (outage.Unit, outage.Machine), outage => outage.FirstWeek);
        for (int i = 0; i < machines.Count; i++)
        {
            var machine = machines[i];
            if (!NeedsOutage(machine) || !firstWeeks.TryGetValue((machine.Unit.Name, machine.Copy + 1), out int first))
                continue;
            var weeks = Enumerable.Range(first, machine.Unit.MaintenanceWeeks);
            machines[i] = machine with { IsOut = Machine.FlagWeeks(weeks, netLoad.Period.Weeks) };
        }
        if (machines.Exists(NeedsOutage))
            new Levelization(machines, netLoad).ScheduleLargestPlantsFirst();
    }

    /// <summary>Garver's C − M·ln Σ p·e^(outage/M); without a slope M, the mean available capacity.</summary>
    internal static double EffectiveCapacityMw(StateModel states, double? slopeMw)
    {
        if (slopeMw is not { } m)
            return states.MeanAvailableMw;
        // The outages are measured from the worst state, so that no exponential overflows.
        double worstMw = states.AvailableMw[Array.FindLastIndex(states.Probabilities, probability => probability > 0)];
        double sum = 0;
        foreach (var (mw, probability) in states.AvailableMw.Zip(states.Probabilities))
        {
            if (probability > 0)
                sum += probability * PortableMath.Exp((worstMw - mw) / m);
        }
        return worstMw - m * PortableMath.Log(sum);
    }

    /// <summary>
    /// Garver's M: the extra outage over which the table's cumulative probability falls by a factor of e, near the
    /// reserve at the peak. It is null if the table ends too soon to show it.
    /// </summary>
    internal static double? RiskSlopeMw(List<Machine> machines, double peakMw)
    {
        var grid = Grid.For([.. machines.Select(machine => machine.Unit)], emergency: [], stepMw: null);
        var outages = new OutageDistribution();
        foreach (var unit in machines.Select(machine => GridUnit.Of(machine.States, grid)).Order())
            outages.Add(unit);
        var table = new OutageTable();
        table.Fill(outages, grid, machines.Sum(machine => machine.CapacityMilliwatts));

        double reserveMw = Math.Max(0, table.InstalledMw - peakMw);
        double atReserve = table.OfOutageAtLeast(reserveMw).Probability;
        if (atReserve <= 0)
            return null;
        for (int cell = outages.Low; cell <= outages.High; cell++)
        {
            double probability = table.OfOutageAtLeast(grid.ToMw(cell)).Probability;
            if (outages.Probability[cell] > 0 && probability < atReserve / 20)
                return (grid.ToMw(cell) - reserveMw) / PortableMath.Log(atReserve / probability);
        }
        return null;
    }

    private static bool NeedsOutage(Machine machine) => machine.IsOut is null && machine.Unit.MaintenanceWeeks > 0;

    /// <summary>A machine with no plant is a plant of its own.</summary>
    private static (string Name, int Copy) PlantOf(Machine machine) =>
        machine.Unit.Plant is { } plant ? (plant, -1) : (machine.Unit.Name, machine.Copy);

    private void ScheduleLargestPlantsFirst()
    {
        var plants = Enumerable
            .Range(0, machines.Count)
            .GroupBy(i => PlantOf(machines[i]))
            .OrderByDescending(EffectiveMilliwattWeeksToPlace)
            .ThenBy(plant => plant.Key.Name, StringComparer.Ordinal)
            .ThenBy(plant => plant.Key.Copy)
            .ToList();
        foreach (var plant in plants)
            SchedulePlant([.. plant]);
    }

    private Int128 EffectiveMilliwattWeeksToPlace(IEnumerable<int> plant)
    {
        Int128 sum = 0;
        foreach (int i in plant.Where(i => NeedsOutage(machines[i])))
            sum += (Int128)effectiveMilliwatts[i] * machines[i].Unit.MaintenanceWeeks;
        return sum;
    }

    private void SchedulePlant(int[] plant)
    {
        var largestFirst = plant
            .Where(i => NeedsOutage(machines[i]))
            .OrderByDescending(i => (Int128)machines[i].CapacityMilliwatts * machines[i].Unit.MaintenanceWeeks)
            .ThenBy(i => machines[i].Unit.Name, StringComparer.Ordinal)
            .ToList();
        foreach (int i in largestFirst)
        {
            bool[] isPlantBusy = [.. Enumerable.Range(0, burdenMilliwatts.Length).Select(IsBusy)];
            machines[i] = machines[i] with { IsOut = BestOutage(machines[i].Unit, isPlantBusy) };
            AddBurden(i);
        }

        bool IsBusy(int week) => plant.Any(i => !machines[i].IsPresent(week));
    }

    private void AddBurden(int machine)
    {
        for (int week = 0; week < burdenMilliwatts.Length; week++)
        {
            if (!machines[machine].IsPresent(week))
                burdenMilliwatts[week] += effectiveMilliwatts[machine];
        }
    }

    /// <summary>The earliest of the free stretches of weeks whose highest burden is least.</summary>
    private bool[] BestOutage(Unit unit, bool[] isPlantBusy)
    {
        int weeks = unit.MaintenanceWeeks;
        bool[] isForbidden = Machine.FlagWeeks(unit.ForbiddenWeeks ?? [], burdenMilliwatts.Length);
        bool isEverAllowed = false;
        int bestFirst = -1;
        long leastBurden = long.MaxValue;
        for (int first = 0; first + weeks <= wholeWeeks; first++)
        {
            if (isForbidden.AsSpan(first, weeks).Contains(true))
                continue;
            isEverAllowed = true;
            long burden = burdenMilliwatts.Skip(first).Take(weeks).Max();
            if (burden < leastBurden && !isPlantBusy.AsSpan(first, weeks).Contains(true))
            {
                bestFirst = first;
                leastBurden = burden;
            }
        }
        if (bestFirst >= 0)
            return Machine.FlagWeeks(Enumerable.Range(bestFirst + 1, weeks), burdenMilliwatts.Length);

        string need = $"Unit \"{unit.Name}\" needs {weeks} weeks of maintenance in a row";
        throw AdequacyException.Of("maintenance", $"{need}, but {WhyNoPlace(unit, isEverAllowed)}.");
    }

    private string WhyNoPlace(Unit unit, bool isEverAllowed)
    {
        if (unit.MaintenanceWeeks > wholeWeeks)
            return $"the period has only {wholeWeeks} whole weeks";
        if (isEverAllowed)
            return $"other machines of plant \"{unit.Plant}\" are out in every stretch that it could take";
        return "its forbidden_weeks leave no stretch that long";
    }
}
