using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Simulation;

/// <summary>A system taken apart for simulation, with areas, stores and ties in order of name.</summary>
internal sealed class SimulatedSystem
{
    private readonly long seed;
    private readonly Settling settling;
    private readonly StepChains chains;

    public SimulatedSystem(PowerSystem system, long seed, bool countsSteps, NetLoadCache cache)
    {
        system = Settling.Apply(system);
        this.seed = seed;
        settling = new Settling(system);
        Areas = system.Areas.ByName(area => area.Name);
        HasAreas = system.HasAreas();
        Period = Period.Of(system);
        Clock = new Clock(Period, countsSteps);
        Timeline = new Timeline(Period);
        chains = new StepChains(Timeline, Clock);
        Loads = [.. Areas.Select(area => cache.For(area, Period, Areas.Count))];
        List<Machine>[] machines = [.. Areas.Select((area, index) => Machine.AllOf(area, Loads[index]))];

        // With no energy or calls to save for later, emergency assistance acts like any other capacity.
        AssetKind[] saving = [AssetKind.Storage, AssetKind.FlexibleLoads, AssetKind.LoadsCalledWhenShort];
        bool saves = saving.Any(kind => kind.IsIn(system)) || machines.Any(list => list.Exists(CanRunOut));
        var fleets = new FirmFleet[Areas.Count];
        int nextSlot = OutageSlots.NeverOut(Areas.Count) + 1;
        for (int area = 0; area < fleets.Length; area++)
        {
            var firm = machines[area].Where(machine => machine.Role == Role.Emergency ? !saves : !CanRunOut(machine));
            var drawn = firm.Select(machine =>
                (machine, ProcessOf(machine, area, machine.Unit.Rating?.Highest() ?? 1))
            );
            fleets[area] = new FirmFleet([.. drawn], area, nextSlot, Period, Clock);
            nextSlot += fleets[area].Groups.Length;
        }
        Outages = new DrawnOutages(
            fleets,
            new OutageHistories(Clock, OutageSlots.NeverOut(Areas.Count), nextSlot),
            Clock
        );
        if (saves || HasAreas)
            Resources = ResourcesOf(system, machines, holdsEmergencyBack: saves);
        Slots = new OutageSlots(Array.ConvertAll(fleets, fleet => fleet.Groups), Outages.Histories.SlotCount);
    }

    /// <summary>Settled, and in order of name.</summary>
    public IReadOnlyList<Area> Areas { get; }

    public bool HasAreas { get; }

    public Period Period { get; }

    public Clock Clock { get; }

    public Timeline Timeline { get; }

    /// <summary>By area.</summary>
    public NetLoad[] Loads { get; }

    public DrawnOutages Outages { get; }

    public OutageSlots Slots { get; }

    /// <summary>Null for a single area in which any shortfall is simply lost.</summary>
    public Resources? Resources { get; }

    /// <summary>By area, the most that its firm fleet and its stores can give, and its stores draw.</summary>
    public double[] SizesMw()
    {
        double[] sizesMw = [.. Outages.Fleets.Select(fleet => fleet.MostMw)];
        foreach (var store in Resources?.Stores ?? [])
            sizesMw[store.Area] += Math.Max(store.Highest.PowerMw, store.Highest.ChargeMw);
        return sizesMw;
    }

    private bool CanRunOut(Machine machine) => Period.CanRunOut(machine.Unit);

    private Resources ResourcesOf(PowerSystem system, List<Machine>[] machines, bool holdsEmergencyBack)
    {
        bool hasWholeStepLimits = system.WholeStepLimits && Clock.CountsSteps;
        double? wholeStepH = hasWholeStepLimits ? Period.StepHours : null;
        var limited = new List<LimitedMachine>();
        var emergency = new List<Reserve>();
        var stores = new List<StoreModel>();
        var lenders = new List<Lender>();
        for (int area = 0; area < Areas.Count; area++)
        {
            foreach (var machine in machines[area].Where(CanRunOut))
                limited.Add(new LimitedMachine(machine, area, SlotOf(machine, area)));
            var assistance = machines[area].Where(machine => holdsEmergencyBack && machine.Role == Role.Emergency);
            foreach (var machine in assistance.ByName(machine => machine.Unit.Name))
                emergency.Add(new Reserve(machine, area, SlotOf(machine, area)));
            foreach (var storage in Areas[area].Storage.Where(StoreModel.IsOfUse).ByName(storage => storage.Name))
                stores.AddRange(StoresOf(storage, area));
            foreach (var load in Areas[area].FlexibleLoads.ByName(load => load.Name))
                lenders.Add(new Lender(load, area, SlotOf(load, Areas[area], "flexible", copy: 0), wholeStepH));
        }
        List<string> names = [.. Areas.Select(area => area.Name)];
        TieModel[] lines = [.. system.Ties.ByName(tie => tie.Name).Select(LineOf)];
        IReadOnlyList<InterruptibleLoad>[] loads = [.. Areas.Select(area => area.InterruptibleLoads)];
        return new Resources(Areas.Count, lines, [.. stores], [.. limited], [.. lenders], loads, [.. emergency])
        {
            Interfaces = [.. system.Interfaces.Select(LimitOf)],
            HasWholeStepLimits = hasWholeStepLimits,
        };

        InterfaceModel LimitOf(TieInterface limit) => new(limit, names.IndexOf(limit.From), names.IndexOf(limit.To));

        TieModel LineOf(Tie tie) =>
            new(tie, names.IndexOf(tie.From), names.IndexOf(tie.To), SlotOf(tie, area: null, "tie", copy: 0), Period);
    }

    private IEnumerable<StoreModel> StoresOf(Storage storage, int area)
    {
        bool[]? isOut = null;
        if (storage.OutWeeks is not null && Areas[area].Maintenance != Maintenance.None)
            isOut = Machine.FlagWeeks(storage.OutWeeks, Period.Weeks);

        // Identical stores that never fail stay equal, so they are held as one.
        bool neverFails = settling.OutagesOf(storage, Areas[area]).OutageRate() == 0;
        int heldAsOne = neverFails ? storage.Count : 1;
        for (int copy = 0; copy < storage.Count / heldAsOne; copy++)
        {
            int slot = SlotOf(storage, Areas[area], "storage", copy);
            yield return new StoreModel(storage, heldAsOne, isOut, Period)
            {
                Area = area,
                Slot = slot,
                MayLoseInflow = storage.LosesInflowOnOutage && !neverFails && storage.InflowMw?.Highest() > 0,
            };
        }
    }

    private int SlotOf(Machine machine, int area) => Outages.Histories.Add(ProcessOf(machine, area, rating: 1));

    private int SlotOf(IInOrOut asset, Area? area, string kind, int copy)
    {
        var unit = settling.OutagesOf(asset, area);
        ulong key = OutageProcess.KeyOf(seed, area?.Name ?? "", kind, asset.Name, copy);
        return Outages.Histories.Add(ProcessOf(StateModel.Of(unit), unit.Law, rating: 1, key));
    }

    /// <summary>The word for the kind goes into the random key, so changing one changes results.</summary>
    private OutageProcess ProcessOf(Machine machine, int area, double rating)
    {
        string kind = machine.Role == Role.Emergency ? "emergency" : "unit";
        ulong key = OutageProcess.KeyOf(seed, Areas[area].Name, kind, machine.Unit.Name, machine.Copy);
        return ProcessOf(machine.States, machine.Unit.Law, rating, key);
    }

    private OutageProcess ProcessOf(StateModel states, OutageLaw? law, double rating, ulong key)
    {
        if (law is null)
            return new SteadyProcess(states, rating, key, Clock);
        long[] lostMilliwatts = OutageProcess.LostMilliwattsOf(states, rating);
        if (states.Count > 2)
            return new DeratingProcess(lostMilliwatts, key, Clock, chains, chains.Add(law));
        if (OwnOdds.Of(law, chains.StepH) is { } odds)
            return new ThinnedProcess(odds, lostMilliwatts[1], key, chains);
        return new VaryingProcess(lostMilliwatts[1], key, chains, chains.Add(law));
    }
}
