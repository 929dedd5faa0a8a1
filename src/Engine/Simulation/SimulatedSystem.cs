using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;

namespace GenBatch.Engine.Simulation;

/// <summary>One weather year at one forecast level, as the simulation needs it. Arrays are by area.</summary>
/// <param name="SpareMw">By step: what may fail before the area cannot serve itself from its firm fleet.</param>
/// <param name="SafeMilliwatts">By block: an outage up to this cannot leave the area short.</param>
/// <param name="DailyPeakSteps">For the system, and then for each area.</param>
internal sealed record Conditions(int Steps, double[][] SpareMw, long[][] SafeMilliwatts, int[][] DailyPeakSteps);

/// <summary>A system taken apart for simulation, with areas, stores and ties in order of name.</summary>
internal sealed class SimulatedSystem
{
    private readonly NetLoad[] loads;
    private readonly Dictionary<(int WeatherYear, int Level), Conditions> conditions = [];
    private readonly long seed;

    public SimulatedSystem(PowerSystem system, long seed, NetLoadCache cache)
    {
        (this.seed, Period, Areas, HasAreas) = (
            seed,
            Period.Of(system),
            system.Areas.ByName(area => area.Name),
            system.HasAreas()
        );
        Clock = new Clock(Period);
        loads = [.. Areas.Select(area => cache.For(area, Period, Areas.Count))];
        List<Machine>[] machines = [.. Areas.Select((area, index) => Machine.AllOf(area, loads[index]))];

        // With nothing to save for later, emergency assistance acts like any other capacity.
        bool isOrdered =
            Areas.Any(area => area.Storage.Count > 0)
            || machines.Any(list => list.Exists(machine => machine.Role == Role.EnergyLimited));
        Fleets =
        [
            .. machines.Select(
                (list, area) =>
                    new FirmFleet(
                        list.Where(machine => !isOrdered || machine.Role == Role.Unlimited)
                            .Select(machine => (machine, ProcessOf(machine, area))),
                        Period,
                        Clock
                    )
            ),
        ];
        if (isOrdered || HasAreas)
            Dispatcher = MakeDispatcher(system.Ties.ByName(tie => tie.Name), isOrdered ? machines : []);
    }

    public Period Period { get; }

    public Clock Clock { get; }

    public IReadOnlyList<Area> Areas { get; }

    public bool HasAreas { get; }

    public FirmFleet[] Fleets { get; }

    /// <summary>Null for a single area in which any shortfall is simply lost.</summary>
    public Dispatcher? Dispatcher { get; }

    public Conditions At(int weatherYear, int level)
    {
        weatherYear %= Period.WeatherYears;
        if (conditions.TryGetValue((weatherYear, level), out var known))
            return known;
        LoadYear[] years = [.. loads.Select(load => load.At(weatherYear, level))];
        var total =
            years.Length == 1
                ? years[0]
                : new LoadYear(LoadYear.Sum(years.Select(year => year.Mw)), Period.StepsPerDay);
        double[][] spareMw = [.. years.Select((year, area) => SpareMw(year.Mw, area))];
        return conditions[(weatherYear, level)] = new Conditions(
            total.Mw.Length,
            spareMw,
            [.. spareMw.Select(SafeMilliwatts)],
            [total.DailyPeakSteps, .. years.Select(year => year.DailyPeakSteps)]
        );
    }

    private double[] SpareMw(double[] netMw, int area)
    {
        var spareMw = new double[netMw.Length];
        for (int week = 0, step = 0; week < Period.Weeks; week++)
        {
            double capacityMw = Fleets[area].CapacityMw[week] - Areas[area].ConstantLoadMw;
            foreach (double mw in Period.Week(netMw, week))
                spareMw[step++] = capacityMw - mw;
        }
        return spareMw;
    }

    private long[] SafeMilliwatts(double[] spareMw)
    {
        var safe = new long[Clock.Blocks];
        for (int block = 0, step = 0; block < safe.Length; block++)
        {
            double leastMw = 2 * Limits.Mw;
            for (int end = Math.Min(spareMw.Length, step + Clock.StepsPerBlock); step < end; step++)
                leastMw = spareMw[step] < leastMw ? spareMw[step] : leastMw;
            // Half the tolerance, so that rounding can only make a block suspect needlessly.
            safe[block] = Milliwatts.From(Math.Max(-1, leastMw) + Milliwatts.LossToleranceMw / 2);
        }
        return safe;
    }

    private OutageProcess ProcessOf(Machine machine, int area) =>
        new(
            machine.States,
            OutageProcess.KeyOf(
                seed,
                Areas[area].Name,
                machine.Role == Role.Emergency ? "emergency" : "unit",
                machine.Unit.Name,
                machine.Copy
            ),
            Clock
        );

    private Dispatcher MakeDispatcher(IReadOnlyList<Tie> ties, List<Machine>[] machines)
    {
        var histories = new OutageHistories();
        List<string> names = [.. Areas.Select(area => area.Name)];
        Store[] stores =
        [
            .. from area in Enumerable.Range(0, Areas.Count)
            from storage in Areas[area].Storage.ByName(storage => storage.Name)
            where storage is { PowerMw: > 0, EnergyMwh: > 0, Count: > 0 }
            from copy in Enumerable.Range(0, storage.For == 0 ? 1 : storage.Count)
            let history = OnOrOff(names[area], "storage", storage.Name, copy, storage.For, storage.MttrH)
            select new Store(storage, storage.For == 0 ? storage.Count : 1, area, history),
        ];
        return new Dispatcher(
            histories,
            new Network(Areas.Count, [.. ties.Select(tie => (names.IndexOf(tie.From), names.IndexOf(tie.To)))]),
            [.. ties.Select(tie => (tie, OnOrOff("", "tie", tie.Name, 0, tie.For, tie.MttrH)))],
            Reserves(list => list.Where(machine => machine.Role == Role.EnergyLimited)),
            stores,
            Reserves(list => list.Where(machine => machine.Role == Role.Emergency).ByName(machine => machine.Unit.Name))
        );

        int OnOrOff(string area, string kind, string name, int copy, double outageRate, double? mttrH) =>
            histories.Add(
                new OutageProcess(
                    StateModel.TwoState(1, outageRate, mttrH),
                    OutageProcess.KeyOf(seed, area, kind, name, copy),
                    Clock
                )
            );

        Reserve[] Reserves(Func<List<Machine>, IEnumerable<Machine>> pick) =>
            [
                .. machines.SelectMany(
                    (list, area) =>
                        pick(list)
                            .Select(machine => new Reserve(machine, area, histories.Add(ProcessOf(machine, area))))
                ),
            ];
    }
}
