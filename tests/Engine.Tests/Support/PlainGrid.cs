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
        Stores.ForEach(store => store.Enter(hour, system.WholeStepLimits));
        Debts.ForEach(debt => debt.Enter(hour, system.WholeStepLimits));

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
        var pairs = crossing.GroupBy(tie => inside.Contains(tie.From) ? (tie.From, tie.To) : (tie.To, tie.From));
        return pairs.Sum(ties => Math.Min(ties.Sum(TieMw), InterfaceMw(ties.Key.Item1, ties.Key.Item2)));

        double TieMw(Tie tie) =>
            inside.Contains(tie.From) ? At(tie.VaryingMw, hour) ?? tie.Mw : tie.ReverseMw ?? tie.Mw;

        double InterfaceMw(string from, string to)
        {
            if (system.Interfaces.SingleOrDefault(one => one.Joins(from, to)) is not { } limit)
                return double.PositiveInfinity;
            return limit.From == from ? At(limit.VaryingMw, hour) ?? limit.Mw : limit.ReverseMw.Value;
        }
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
