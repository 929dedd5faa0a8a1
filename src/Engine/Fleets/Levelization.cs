using GenBatch.Engine.Demand;
using GenBatch.Engine.Numerics;
using GenBatch.Engine.Tables;

namespace GenBatch.Engine.Fleets;

/// <summary>Singh's reserve levelization: each planned outage goes where it leaves the most effective reserve.</summary>
internal static class Levelization
{
    /// <summary>Gives an outage to each machine that needs one and has none.</summary>
    public static void Schedule(List<Machine> machines, NetLoad netLoad)
    {
        if (!machines.Exists(NeedsPlace))
            return;
        // Whole milliwatts, so that ties are true ties and the order of the units changes nothing.
        long[] level = [.. netLoad.WeeklyPeaksMw().Select(Milliwatts.From)];
        double? slopeMw = RiskSlopeMw(machines, Milliwatts.ToMw(level.Max()));
        long[] effective =
        [
            .. machines.Select(machine => Milliwatts.From(EffectiveCapacityMw(machine.States, slopeMw))),
        ];
        var plants = Enumerable
            .Range(0, machines.Count)
            .GroupBy(i =>
                machines[i].Unit.Plant is { } plant
                    ? (Name: plant, Copy: -1)
                    : (machines[i].Unit.Name, machines[i].Copy)
            )
            .OrderByDescending(plant =>
                plant
                    .Where(i => NeedsPlace(machines[i]))
                    .Aggregate(Int128.Zero, (sum, i) => sum + (Int128)effective[i] * machines[i].Unit.MaintenanceWeeks)
            )
            .ThenBy(plant => plant.Key.Name, StringComparer.Ordinal)
            .ThenBy(plant => plant.Key.Copy)
            .ToList();

        for (int i = 0; i < machines.Count; i++)
            Raise(i);
        foreach (var plant in plants)
        {
            var ranked = plant
                .Where(i => NeedsPlace(machines[i]))
                .OrderByDescending(i => (Int128)machines[i].CapacityMilliwatts * machines[i].Unit.MaintenanceWeeks)
                .ThenBy(i => machines[i].Unit.Name, StringComparer.Ordinal)
                .ToList();
            foreach (int i in ranked)
            {
                bool[] isPlantBusy =
                [
                    .. level.Select((_, week) => plant.Any(other => !machines[other].IsPresent(week))),
                ];
                machines[i] = machines[i] with
                {
                    IsOut = Place(machines[i].Unit, level, isPlantBusy, netLoad.Period.WholeWeeks),
                };
                Raise(i);
            }
        }

        void Raise(int i)
        {
            for (int week = 0; week < level.Length; week++)
                level[week] += machines[i].IsPresent(week) ? 0 : effective[i];
        }
    }

    /// <summary>Garver's C − M·ln Σ p·e^(outage/M); without a slope M, the mean available capacity.</summary>
    internal static double EffectiveCapacityMw(StateModel states, double? slopeMw)
    {
        if (slopeMw is not { } m)
            return states.MeanAvailableMw;
        // Measured from the worst state, so that no exponential overflows.
        double worstMw = states.AvailableMw[Array.FindLastIndex(states.Probabilities, probability => probability > 0)];
        double sum = 0;
        foreach (var (mw, probability) in states.AvailableMw.Zip(states.Probabilities))
            sum += probability > 0 ? probability * PortableMath.Exp((worstMw - mw) / m) : 0;
        return worstMw - m * PortableMath.Log(sum);
    }

    /// <summary>The extra outage over which the table's cumulative probability falls by a factor of e, near the peak's reserve.</summary>
    internal static double? RiskSlopeMw(List<Machine> machines, double peakMw)
    {
        var grid = Grid.For([.. machines.Select(machine => machine.Unit)], [], stepMw: null);
        var outages = new OutageDistribution();
        foreach (var unit in machines.Select(machine => GridUnit.Of(machine.States, grid)).Order())
            outages.Add(unit);
        var table = new OutageTable();
        table.Fill(outages, grid, machines.Sum(machine => machine.CapacityMilliwatts));
        double reserveMw = Math.Max(0, table.InstalledMw - peakMw);
        double atReserve = table.OfOutageAtLeast(reserveMw).Probability;
        for (int cell = outages.Low; cell <= outages.High && atReserve > 0; cell++)
        {
            double probability = table.OfOutageAtLeast(grid.ToMw(cell)).Probability;
            if (outages.Probability[cell] > 0 && probability < atReserve / 20)
                return (grid.ToMw(cell) - reserveMw) / PortableMath.Log(atReserve / probability);
        }
        return null;
    }

    private static bool NeedsPlace(Machine machine) => machine.IsOut is null && machine.Unit.MaintenanceWeeks > 0;

    private static bool[] Place(Unit unit, long[] level, bool[] isPlantBusy, int wholeWeeks)
    {
        int weeks = unit.MaintenanceWeeks,
            best = -1;
        bool[] isForbidden = Machine.Mark(unit.ForbiddenWeeks ?? [], level.Length);
        bool isEverAllowed = false;
        long least = long.MaxValue;
        for (int first = 0; first + weeks <= wholeWeeks; first++)
        {
            if (isForbidden.AsSpan(first, weeks).Contains(true))
                continue;
            isEverAllowed = true;
            long highest = level.Skip(first).Take(weeks).Max();
            if (highest < least && !isPlantBusy.AsSpan(first, weeks).Contains(true))
                (best, least) = (first, highest);
        }
        if (best >= 0)
            return Machine.Mark(Enumerable.Range(best + 1, weeks), level.Length);
        string reason =
            weeks > wholeWeeks ? $"the period has only {wholeWeeks} whole weeks"
            : isEverAllowed ? $"other machines of plant \"{unit.Plant}\" are out in every stretch that it could take"
            : "its forbidden_weeks leave no stretch that long";
        throw new AdequacyException([
            new Fault(
                "maintenance",
                $"Unit \"{unit.Name}\" needs {weeks} weeks of maintenance in a row, but {reason}."
            ),
        ]);
    }
}
