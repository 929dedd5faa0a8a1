namespace GenBatch.Engine.Tests.Support;

/// <summary>
/// The documented dispatch rules for one week in which nothing fails, with none of the engine's machinery. Time moves
/// in thin slices, resources take strict turns in each, and what the ties can carry comes from trying every cut. As the
/// slices get thinner, taking turns comes to the same thing as sharing.
/// </summary>
internal sealed class PlainDispatch
{
    private const int SlicesPerHour = 400;
    private const double SliceH = 1.0 / SlicesPerHour;

    private readonly PowerSystem system;
    private readonly int areas;
    private readonly List<Reservoir> dams = [];
    private readonly List<Reservoir> stores = [];

    // For each set of areas, as bits, what the ties can carry out of it.
    private readonly double[] cutsMw;

    private PlainDispatch(PowerSystem system)
    {
        this.system = system;
        areas = system.Areas.Count;
        cutsMw = [.. Enumerable.Range(0, 1 << areas).Select(CutMw)];
        for (int area = 0; area < areas; area++)
        {
            foreach (var unit in system.Areas[area].Units.Where(unit => unit.EnergyMwhPerWeek is not null))
                dams.Add(new Reservoir(area, unit.CapacityMw, null) { Mwh = unit.EnergyMwhPerWeek.Value });
            foreach (var store in system.Areas[area].Storage)
                stores.Add(new Reservoir(area, store.PowerMw, store) { Mwh = store.InitialCharge * store.EnergyMwh });
        }
    }

    public static double UnservedMwh(PowerSystem system)
    {
        var dispatch = new PlainDispatch(system);
        int slices = (int)system.Areas[0].Load.Series.Hours * SlicesPerHour;
        double mwh = 0;
        for (int slice = 0; slice < slices; slice++)
            mwh += SliceH * dispatch.UnservedMw(slice / SlicesPerHour, hoursLeft: (slices - slice) * SliceH);
        return mwh;
    }

    private double UnservedMw(int hour, double hoursLeft)
    {
        double[] balanceMw = [.. system.Areas.Select(area => FirmMw(area) - area.Load.Series.Years[0].Mw.Span[hour])];
        var saving = dams.FindAll(dam => dam.Mwh > 0 && dam.Mwh < dam.PowerMw * hoursLeft);
        foreach (var dam in dams.Except(saving).Where(dam => dam.Mwh > 0))
            balanceMw[dam.Area] += dam.PowerMw;
        double[] surplusMw = [.. balanceMw.Select(mw => Math.Max(0, mw))];
        double[] shortMw = [.. balanceMw.Select(mw => Math.Max(0, -mw))];

        double[] supplyMw = [.. surplusMw];
        RunDams(saving, supplyMw, shortMw);
        foreach (var store in stores.OrderByDescending(store => store.LeftH))
            store.Mwh -= SliceH * Offer(supplyMw, store.Area, store.MostMw, () => MaxFlow(supplyMw, shortMw));
        double unservedMw = shortMw.Sum() - MaxFlow(supplyMw, shortMw);
        Charge(surplusMw, demandMw: shortMw);
        return unservedMw;
    }

    private void RunDams(List<Reservoir> saving, double[] supplyMw, double[] shortMw)
    {
        var byArea = saving
            .GroupBy(dam => dam.Area)
            .OrderByDescending(group => group.Sum(dam => dam.Mwh) / group.Sum(dam => dam.PowerMw))
            .ToList();
        var outputMw = new double[areas];
        foreach (bool isForOwnArea in new[] { true, false })
        {
            foreach (var group in byArea)
            {
                double mostMw = group.Sum(dam => dam.MostMw) - outputMw[group.Key];
                if (isForOwnArea)
                    mostMw = Math.Min(mostMw, shortMw[group.Key]);
                outputMw[group.Key] += Offer(supplyMw, group.Key, mostMw, () => MaxFlow(supplyMw, shortMw));
            }
        }
        foreach (var dam in saving)
        {
            double mw = Math.Min(dam.MostMw, outputMw[dam.Area]);
            outputMw[dam.Area] -= mw;
            dam.Mwh = dam.Mwh - SliceH * mw < 1e-9 ? 0 : dam.Mwh - SliceH * mw;
        }
    }

    private void Charge(double[] surplusMw, double[] demandMw)
    {
        var emptiestFirst = stores.OrderBy(store => store.LeftH).ToList();
        double[] ownLeftMw = [.. surplusMw];
        var takenMw = emptiestFirst.ToDictionary(store => store, _ => 0.0);
        foreach (var store in emptiestFirst)
        {
            double ownMw = Math.Min(store.RoomMw, ownLeftMw[store.Area]);
            ownLeftMw[store.Area] -= ownMw;
            takenMw[store] = Offer(demandMw, store.Area, ownMw, () => MaxFlow(surplusMw, demandMw));
        }
        foreach (var store in emptiestFirst)
        {
            double restMw = store.RoomMw - takenMw[store];
            takenMw[store] += Offer(demandMw, store.Area, restMw, () => MaxFlow(surplusMw, demandMw));
            store.Mwh += SliceH * takenMw[store] * store.Storage.Efficiency;
        }
    }

    /// <summary>Adds to an area's supply or demand as much of an offer as raises the flow.</summary>
    private static double Offer(double[] amountsMw, int area, double offeredMw, Func<double> flowMw)
    {
        double beforeMw = flowMw();
        amountsMw[area] += offeredMw;
        double gainMw = flowMw() - beforeMw;
        amountsMw[area] += gainMw - offeredMw;
        return gainMw;
    }

    private double MaxFlow(double[] supplyMw, double[] demandMw)
    {
        double leastMw = double.PositiveInfinity;
        for (int set = 0; set < cutsMw.Length; set++)
        {
            double mw = cutsMw[set];
            for (int area = 0; area < areas; area++)
                mw += (set >> area & 1) == 1 ? demandMw[area] : supplyMw[area];
            leastMw = Math.Min(leastMw, mw);
        }
        return leastMw;
    }

    private double CutMw(int set)
    {
        var inside = system.Areas.Where((_, area) => (set >> area & 1) == 1).Select(area => area.Name).ToHashSet();
        var crossing = system.Ties.Where(tie => inside.Contains(tie.From) != inside.Contains(tie.To));
        return crossing.Sum(tie => inside.Contains(tie.From) ? tie.Mw : tie.ReverseMw ?? tie.Mw);
    }

    private static double FirmMw(Area area) =>
        area.Units.Where(unit => unit.EnergyMwhPerWeek is null).Sum(unit => unit.CapacityMw);

    private sealed class Reservoir(int area, double powerMw, Storage storage)
    {
        public int Area => area;

        public double PowerMw => powerMw;

        public Storage Storage => storage;

        public double Mwh { get; set; }

        public double LeftH => Mwh / powerMw;

        public double MostMw => Math.Clamp(Mwh / SliceH, 0, powerMw);

        public double RoomMw =>
            Math.Clamp((storage.EnergyMwh - Mwh) / storage.Efficiency / SliceH, 0, storage.ChargeMw ?? powerMw);
    }
}
