using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Simulation;

/// <summary>A system taken apart for simulation, with areas, stores and ties in order of name.</summary>
internal sealed class SimulatedSystem
{
    private readonly long seed;
    private readonly IReadOnlyList<Area> areas;
    private readonly NetLoad[] loads;
    private readonly OutageHistories histories = new();
    private readonly Dictionary<(int WeatherYear, int Level), Conditions> knownConditions = [];

    public SimulatedSystem(PowerSystem system, long seed, NetLoadCache cache)
    {
        this.seed = seed;
        areas = system.Areas.ByName(area => area.Name);
        HasAreas = system.HasAreas();
        Period = Period.Of(system);
        Clock = new Clock(Period);
        loads = [.. areas.Select(area => cache.For(area, Period, areas.Count))];
        List<Machine>[] machines = [.. areas.Select((area, index) => Machine.AllOf(area, loads[index]))];

        // With no energy to save for later, emergency assistance acts like any other capacity, and joins the fleet.
        bool savesEnergy = AssetKind.Storage.IsIn(system) || machines.Any(list => list.Exists(CanRunOut));
        Fleets = new FirmFleet[areas.Count];
        var limited = new List<LimitedMachine>();
        var emergency = new List<Reserve>();
        for (int area = 0; area < areas.Count; area++)
        {
            var firm = new List<Machine>();
            foreach (var machine in machines[area].Where(machine => machine.Role != Role.Emergency))
            {
                if (CanRunOut(machine))
                    limited.Add(new LimitedMachine(machine, area, HistoryOf(machine, area)));
                else
                    firm.Add(machine);
            }
            var assistance = machines[area].Where(machine => machine.Role == Role.Emergency);
            foreach (var machine in assistance.ByName(machine => machine.Unit.Name))
            {
                if (savesEnergy)
                    emergency.Add(new Reserve(machine, area, HistoryOf(machine, area)));
                else
                    firm.Add(machine);
            }
            Fleets[area] = FleetOf(firm, area);
        }
        if (savesEnergy || HasAreas)
            Dispatcher = MakeDispatcher(system.Ties.ByName(tie => tie.Name), [.. limited], [.. emergency]);
    }

    public Period Period { get; }

    public Clock Clock { get; }

    public bool HasAreas { get; }

    /// <summary>By area.</summary>
    public FirmFleet[] Fleets { get; }

    /// <summary>Null for a single area in which any shortfall is simply lost.</summary>
    public Dispatcher? Dispatcher { get; }

    /// <summary>The weather years repeat, since a baseline may have more of them than this system.</summary>
    public Conditions At(int weatherYear, int level)
    {
        weatherYear %= Period.WeatherYears;
        if (!knownConditions.TryGetValue((weatherYear, level), out var conditions))
        {
            conditions = MakeConditions(weatherYear, level);
            knownConditions.Add((weatherYear, level), conditions);
        }
        return conditions;
    }

    private Conditions MakeConditions(int weatherYear, int level)
    {
        LoadYear[] years = [.. loads.Select(load => load.At(weatherYear, level))];
        var total = years[0];
        if (years.Length > 1)
            total = new LoadYear(LoadYear.Sum(years.Select(year => year.Mw)), Period.StepsPerDay);
        double[][] spareMw = [.. years.Select((year, area) => SpareMw(year.Mw, area))];
        long[][] safeMilliwatts = [.. spareMw.Select(SafeMilliwatts)];
        int[][] dailyPeakSteps = [total.DailyPeakSteps, .. years.Select(year => year.DailyPeakSteps)];
        return new Conditions(total.Mw.Length, spareMw, safeMilliwatts, dailyPeakSteps);
    }

    private double[] SpareMw(double[] netMw, int area)
    {
        var spareMw = new double[netMw.Length];
        int step = 0;
        for (int week = 0; week < Period.Weeks; week++)
        {
            double capacityMw = Fleets[area].CapacityMw[week] - areas[area].ConstantLoadMw;
            foreach (double mw in Period.Week(netMw, week))
                spareMw[step++] = capacityMw - mw;
        }
        return spareMw;
    }

    private long[] SafeMilliwatts(double[] spareMw)
    {
        var safe = new long[Clock.Blocks];
        for (int block = 0; block < safe.Length; block++)
        {
            int first = block * Clock.StepsPerBlock;
            int end = Math.Min(spareMw.Length, first + Clock.StepsPerBlock);
            double leastMw = 2 * Limits.Mw;
            for (int step = first; step < end; step++)
                leastMw = double.MinNative(spareMw[step], leastMw);
            // Only half the tolerance is allowed, so that rounding can make a block suspect but never hide a loss.
            safe[block] = Milliwatts.From(Math.Max(-1, leastMw) + Milliwatts.LossToleranceMw / 2);
        }
        return safe;
    }

    private FirmFleet FleetOf(IEnumerable<Machine> machines, int area) =>
        new(machines.Select(machine => (machine, ProcessOf(machine, area))), Period, Clock);

    private bool CanRunOut(Machine machine) => Period.CanRunOut(machine.Unit);

    private int HistoryOf(Machine machine, int area) => histories.Add(ProcessOf(machine, area));

    private IEnumerable<StorageUnit> StoresOf(int area)
    {
        foreach (var storage in areas[area].Storage.ByName(storage => storage.Name))
        {
            if (storage.PowerMw == 0 || storage.EnergyMwh == 0 || storage.Count == 0)
                continue;
            // Identical stores that never fail stay equal, so they are held as one.
            int heldAsOne = storage.For == 0 ? storage.Count : 1;
            for (int copy = 0; copy < storage.Count / heldAsOne; copy++)
            {
                var process = ProcessOf(StateModel.Of(storage), areas[area].Name, "storage", storage.Name, copy);
                yield return new StorageUnit(storage, heldAsOne, area, histories.Add(process));
            }
        }
    }

    private Dispatcher MakeDispatcher(IReadOnlyList<Tie> ties, LimitedMachine[] limited, Reserve[] emergency)
    {
        List<string> names = [.. areas.Select(area => area.Name)];
        var ends = new (int From, int To)[ties.Count];
        var lines = new (Tie Tie, int History)[ties.Count];
        for (int i = 0; i < ties.Count; i++)
        {
            var tie = ties[i];
            ends[i] = (names.IndexOf(tie.From), names.IndexOf(tie.To));
            lines[i] = (tie, histories.Add(ProcessOf(StateModel.Of(tie), area: "", "tie", tie.Name, copy: 0)));
        }
        StorageUnit[] stores = [.. Enumerable.Range(0, areas.Count).SelectMany(StoresOf)];
        return new Dispatcher(histories, new Network(areas.Count, ends), lines, limited, stores, emergency);
    }

    private OutageProcess ProcessOf(Machine machine, int area)
    {
        string kind = machine.Role == Role.Emergency ? "emergency" : "unit";
        return ProcessOf(machine.States, areas[area].Name, kind, machine.Unit.Name, machine.Copy);
    }

    /// <summary>The word for the kind goes into the random key, so changing one changes results.</summary>
    private OutageProcess ProcessOf(StateModel states, string area, string kind, string name, int copy) =>
        new(states, OutageProcess.KeyOf(seed, area, kind, name, copy), Clock);
}
