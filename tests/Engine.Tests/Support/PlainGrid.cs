using static GenBatch.Engine.Tests.Support.PlainDispatch;
using static GenBatch.Engine.Tests.Support.PlainGrid;

namespace GenBatch.Engine.Tests.Support;

/// <summary>What a system has in each hour of one year, for <see cref="PlainDispatch"/>.</summary>
internal sealed class PlainGrid
{
    private readonly PowerSystem system;
    private readonly Dictionary<object, int[]> machinesOut = new(ReferenceEqualityComparer.Instance);

    // For each set of areas, as bits, what the ties can carry out of it.
    private double[] cutsMw;

    public PlainGrid(PowerSystem system, DrawnYear year)
    {
        this.system = system;
        Hours = (int)system.Areas[0].Load.Series.Hours;
        foreach (var (number, area) in system.Areas.Index())
        {
            foreach (var unit in area.Units.Concat(area.EmergencyAssistance))
                machinesOut[unit] = year.MachinesOut(area, unit);
            var dams = area.Units.Where(unit => unit.EnergyMwhPerWeek is not null);
            Dams.AddRange(dams.Select(unit => new PlainDam(number, unit)));
            Stores.AddRange(area.Storage.Select(storage => new PlainStore(number, storage, year.Out(area, storage))));
            Debts.AddRange(area.FlexibleLoads.Select(load => new PlainDebt(number, load, year.Out(area, load), Hours)));
            CalledLoads.AddRange(area.InterruptibleLoads.Select(load => new PlainCalledLoad(number, load)));
        }
        foreach (var tie in system.Ties)
            machinesOut[tie] = year.Out(tie);
    }

    public int Hours { get; }

    public List<PlainDam> Dams { get; } = [];

    public List<PlainStore> Stores { get; } = [];

    public List<PlainDebt> Debts { get; } = [];

    public List<PlainCalledLoad> CalledLoads { get; } = [];

    public double[] FirmBalanceMw { get; private set; }

    public double[] EmergencyMw { get; private set; }

    public static double? At(Varying quantity, int hour) =>
        quantity?.Series?.Years[0].Mw.Span[hour] ?? quantity?.Constant;

    public void Enter(int hour)
    {
        FirmBalanceMw = [.. system.Areas.Select(area => FirmMw(area) - area.Load.Series.Years[0].Mw.Span[hour])];
        EmergencyMw = [.. system.Areas.Select(area => area.EmergencyAssistance.Sum(AvailableMw))];
        cutsMw = [.. Enumerable.Range(0, 1 << system.Areas.Count).Select(set => CutMw(set, hour))];
        Dams.ForEach(dam => dam.PowerMw = AvailableMw(dam.Unit));
        Stores.ForEach(store => store.Enter(hour));
        Debts.ForEach(debt => debt.Enter(hour));

        double FirmMw(Area area) => area.Units.Where(unit => unit.EnergyMwhPerWeek is null).Sum(AvailableMw);

        double AvailableMw(Unit unit) =>
            (unit.Count - machinesOut[unit][hour]) * unit.CapacityMw * (At(unit.Rating, hour) ?? 1);
    }

    public double MaxFlow(double[] supplyMw, double[] demandMw)
    {
        double leastMw = double.PositiveInfinity;
        for (int set = 0; set < cutsMw.Length; set++)
        {
            double mw = cutsMw[set];
            for (int area = 0; area < supplyMw.Length; area++)
                mw += (set >> area & 1) == 1 ? demandMw[area] : supplyMw[area];
            leastMw = Math.Min(leastMw, mw);
        }
        return leastMw;
    }

    private double CutMw(int set, int hour)
    {
        var inside = system.Areas.Where((_, area) => (set >> area & 1) == 1).Select(area => area.Name).ToHashSet();
        var working = system.Ties.Where(tie => machinesOut[tie][hour] == 0);
        var crossing = working.Where(tie => inside.Contains(tie.From) != inside.Contains(tie.To));
        return crossing.Sum(tie =>
            inside.Contains(tie.From) ? At(tie.VaryingMw, hour) ?? tie.Mw : tie.ReverseMw ?? tie.Mw
        );
    }
}

internal sealed class PlainDam(int area, Unit unit)
{
    public int Area => area;

    public Unit Unit => unit;

    public double HighestMw { get; } = unit.CapacityMw * (unit.Rating?.Series.HighestMw ?? 1);

    public double PowerMw { get; set; }

    public double Mwh { get; set; } = unit.EnergyMwhPerWeek.Value;

    public double MostMw => Math.Clamp(Mwh / SliceH, 0, PowerMw);
}

/// <summary>Inflow is put in the store as it comes, and taken out again at no loss if it is passed on.</summary>
internal sealed class PlainStore(int area, Storage storage, int[] isOut)
{
    private double powerMw;
    private double rankingMw;
    private double chargeMw;
    private double fullMwh;
    private double inflowMw;

    public int Area => area;

    public Storage Storage => storage;

    public double Mwh { get; set; } = storage.InitialCharge * (At(storage.VaryingEnergyMwh, 0) ?? storage.EnergyMwh);

    public double LeftH => Mwh * storage.DischargeEfficiency / rankingMw;

    /// <summary>The inflow of this slice that could still go to the grid.</summary>
    public double SparedInflowMw { get; private set; }

    public double PassedShare { get; private set; }

    public double DischargeMw =>
        Math.Clamp(
            (Mwh / SliceH - SparedInflowMw) * storage.DischargeEfficiency,
            0,
            powerMw - Math.Min(inflowMw, powerMw)
        );

    public double RoomMw => Math.Clamp((fullMwh - Mwh) / storage.Efficiency / SliceH, 0, chargeMw);

    public void Enter(int hour)
    {
        powerMw = At(storage.VaryingPowerMw, hour) ?? storage.PowerMw;
        rankingMw = powerMw > 0 ? powerMw : storage.VaryingPowerMw.Series.HighestMw;
        chargeMw = (storage.ChargeMw ?? powerMw) * (1 - isOut[hour]);
        powerMw *= 1 - isOut[hour];
        fullMwh = At(storage.VaryingEnergyMwh, hour) ?? storage.EnergyMwh;
        inflowMw = At(storage.InflowMw, hour) ?? 0;
        Mwh = Math.Min(fullMwh, hour == 0 ? Mwh : Mwh * (1 - storage.SelfDischargePerH));
        PassedShare = 0;
    }

    /// <returns>What does not fit, as far as it can reach the grid.</returns>
    public double TakeInflow()
    {
        double storedMw = Math.Clamp((fullMwh - Mwh) / SliceH, 0, inflowMw);
        double spillMw = Math.Min(inflowMw - storedMw, powerMw);
        Mwh += storedMw * SliceH;
        SparedInflowMw = Math.Min(inflowMw, powerMw) - spillMw;
        return spillMw;
    }

    public void Pass(double mw)
    {
        if (mw == 0)
            return;
        Mwh -= mw * SliceH;
        SparedInflowMw -= mw;
        PassedShare += mw / Math.Min(inflowMw, powerMw);
    }
}

internal sealed class PlainDebt(int area, FlexibleLoad load, int[] isOut, int hours)
{
    private double lendingMw;
    private double paybackMw;
    private double owedMwh;
    private int? owedSince;
    private int now;

    public int Area => area;

    public double LeftH => (load.EnergyMwh - owedMwh) / lendingMw;

    public double LendingMw => Math.Clamp((load.EnergyMwh - owedMwh) / SliceH, 0, lendingMw);

    public double PaybackMw => Math.Min(owedMwh / SliceH, paybackMw);

    public double PaidShare { get; private set; }

    public double DueHour => Math.Min(hours - 1, (owedSince ?? now) + load.PaybackWithinH ?? hours);

    public void Enter(int hour)
    {
        now = hour;
        lendingMw = (At(load.VaryingMw, hour) ?? load.Mw) * (1 - isOut[hour]);
        paybackMw = load.PaybackMw.Value * (1 - isOut[hour]);
        PaidShare = 0;
    }

    public void Lend(double mw) => owedMwh += mw * SliceH;

    public void Pay(double mw)
    {
        if (mw == 0)
            return;
        owedMwh -= mw * SliceH;
        PaidShare += mw / paybackMw;
        if (owedMwh < 1e-9)
            Clear();
    }

    public double FallDue(int hour, bool isLast)
    {
        if (owedMwh == 0)
            return 0;
        owedSince ??= hour;
        double dueMwh = isLast || hour >= DueHour ? owedMwh : 0;
        if (dueMwh > 0)
            Clear();
        return dueMwh;
    }

    private void Clear()
    {
        owedMwh = 0;
        owedSince = null;
    }
}

internal sealed class PlainCalledLoad(int area, InterruptibleLoad load)
{
    private int calls;
    private double endHour;

    public int Area => area;

    public bool IsUnderCall(int hour) => hour < endHour || load.Calls == InterruptibleLoad.NoLimit;

    public double MostMw(int hour) => IsUnderCall(hour) || calls < load.Calls ? At(load.VaryingMw, hour) ?? load.Mw : 0;

    public void Cut(int hour, double mw)
    {
        if (mw == 0 || IsUnderCall(hour))
            return;
        calls++;
        endHour = hour + load.HoursPerCall;
    }
}
