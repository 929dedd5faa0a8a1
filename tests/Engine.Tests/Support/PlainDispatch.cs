namespace GenBatch.Engine.Tests.Support;

/// <summary>
/// The documented dispatch rules for up to a week of hourly steps, with none of the engine's machinery. Time moves in
/// thin slices, resources take strict turns in each, and what the ties can carry comes from trying every cut. As the
/// slices get thinner, taking turns comes to the same thing as sharing. With whole-step limits an hour is one slice,
/// and the turns are for small portions of power instead.
/// </summary>
internal sealed class PlainDispatch
{
    public const double SliceH = 1.0 / SlicesPerHour;

    private const int SlicesPerHour = 400;

    private readonly PlainGrid grid;
    private readonly int slices;
    private readonly double portionMw;

    private PlainDispatch(PowerSystem system, uint year)
    {
        grid = new PlainGrid(system, new DrawnYear(system, year));
        slices = system.WholeStepLimits ? 1 : SlicesPerHour;
        portionMw = system.WholeStepLimits ? 0.02 : double.PositiveInfinity;
    }

    public static double UnservedMwh(PowerSystem system) => UnservedMwhByHour(system, year: 0).Sum();

    /// <summary>On the outages that the engine draws for that year, in steps.</summary>
    public static double[] UnservedMwhByHour(PowerSystem system, uint year)
    {
        var dispatch = new PlainDispatch(system, year);
        var mwh = new double[dispatch.grid.Hours];
        for (int hour = 0; hour < mwh.Length; hour++)
        {
            dispatch.grid.Enter(hour);
            for (int slice = 0; slice < dispatch.slices; slice++)
                mwh[hour] += dispatch.UnservedMw(hour, hoursLeft: mwh.Length - hour - slice * SliceH) / dispatch.slices;
            mwh[hour] += dispatch.grid.Debts.Sum(debt => debt.FallDue(hour, isLast: hour == mwh.Length - 1));
        }
        return mwh;
    }

    private static double[] Positive(IEnumerable<double> mw) => [.. mw.Select(value => Math.Max(0, value))];

    private double UnservedMw(int hour, double hoursLeft)
    {
        double[] balanceMw = [.. grid.FirmBalanceMw];
        var saving = grid.Dams.FindAll(dam => dam.Mwh > 0 && dam.Mwh < dam.HighestMw * hoursLeft);
        foreach (var dam in grid.Dams.Except(saving).Where(dam => dam.Mwh > 0))
            balanceMw[dam.Area] += dam.PowerMw;
        foreach (var store in grid.Stores)
            balanceMw[store.Area] += store.TakeInflow();
        PayBack(balanceMw, saving);

        double[] supplyMw = Positive(balanceMw);
        double[] shortMw = Positive(balanceMw.Select(mw => -mw));
        double Give(int area, double mw) => Offer(supplyMw, area, mw, () => grid.MaxFlow(supplyMw, shortMw));
        TakeTurns(
            grid.Stores,
            one => one.PassedShare,
            one => one.SparedInflowMw,
            (one, mw) => one.Pass(Give(one.Area, mw))
        );
        RunDams(saving, shortMw, Give);
        TakeTurns(
            grid.Stores,
            one => -one.LeftH,
            one => one.DischargeMw,
            (one, mw) => one.Discharge(Give(one.Area, mw))
        );
        TakeTurns(
            grid.Debts,
            one => (shortMw[one.Area] == 0, -one.LeftH),
            one => one.LendingMw,
            (one, mw) => one.Lend(Give(one.Area, mw))
        );
        foreach (var load in grid.CalledLoads.OrderBy(load => !load.IsUnderCall(hour)).ToList())
            load.Cut(hour, Give(load.Area, load.MostMw(hour)));
        for (int area = 0; area < shortMw.Length; area++)
            Give(area, grid.EmergencyMw[area]);
        double unservedMw = shortMw.Sum() - grid.MaxFlow(supplyMw, shortMw);
        Charge(Positive(balanceMw), demandMw: shortMw);
        return unservedMw;
    }

    /// <summary>Adds to the load what the flexible loads can be paid from all that there is.</summary>
    private void PayBack(double[] balanceMw, List<PlainDam> saving)
    {
        double[] utmostMw = [.. balanceMw];
        foreach (var dam in saving)
            utmostMw[dam.Area] += dam.MostMw;
        foreach (var store in grid.Stores)
            utmostMw[store.Area] += store.SparedInflowMw + store.DischargeMw;
        double[] supplyMw = Positive(utmostMw);
        double[] demandMw = Positive(utmostMw.Select(mw => -mw));
        TakeTurns(grid.Debts, debt => (debt.DueHour, debt.PaidShare), debt => debt.PaybackMw, Pay);

        double Pay(PlainDebt debt, double wantedMw)
        {
            double mw = Offer(demandMw, debt.Area, wantedMw, () => grid.MaxFlow(supplyMw, demandMw));
            debt.Pay(mw);
            balanceMw[debt.Area] -= mw;
            return mw;
        }
    }

    private static void RunDams(List<PlainDam> saving, double[] shortMw, Func<int, double, double> give)
    {
        var byArea = saving
            .Where(dam => dam.PowerMw > 0)
            .GroupBy(dam => dam.Area)
            .OrderByDescending(group => group.Sum(dam => dam.Mwh) / group.Sum(dam => dam.PowerMw))
            .ToList();
        var outputMw = new double[shortMw.Length];
        foreach (bool isForOwnArea in new[] { true, false })
        {
            foreach (var group in byArea)
            {
                double mostMw = group.Sum(dam => dam.MostMw) - outputMw[group.Key];
                if (isForOwnArea)
                    mostMw = Math.Min(mostMw, shortMw[group.Key]);
                outputMw[group.Key] += give(group.Key, mostMw);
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
        double[] ownLeftMw = [.. surplusMw];
        foreach (var store in grid.Stores)
            surplusMw[store.Area] += store.ReleaseInflow();
        var drawableMw = grid.Stores.ToDictionary(store => store, store => store.RoomMw);
        TakeTurns(grid.Stores, store => store.LeftH, store => drawableMw[store], ChargeFromOwnArea);
        TakeTurns(grid.Stores, store => store.LeftH, store => drawableMw[store] + store.SharedMw, ChargeFromAny);

        double ChargeFromOwnArea(PlainStore store, double wantedMw)
        {
            double ownMw = Math.Min(wantedMw, ownLeftMw[store.Area]);
            ownLeftMw[store.Area] -= ownMw;
            return ChargeFromAny(store, ownMw);
        }

        double ChargeFromAny(PlainStore store, double wantedMw)
        {
            double mw = Offer(demandMw, store.Area, wantedMw, () => grid.MaxFlow(surplusMw, demandMw));
            store.Charge(mw);
            drawableMw[store] -= mw;
            return mw;
        }
    }

    /// <summary>Gives each portion to the lowest in rank, until each has had its most or is refused.</summary>
    /// <param name="use">Is offered some power, and says how much of it was moved.</param>
    private void TakeTurns<T, TRank>(
        List<T> all,
        Func<T, TRank> rankOf,
        Func<T, double> mostMwOf,
        Func<T, double, double> use
    )
    {
        var leftMw = all.ToDictionary(one => one, mostMwOf);
        var waiting = all.FindAll(one => leftMw[one] > 0);
        while (waiting.Count > 0)
        {
            var first = waiting.MinBy(rankOf);
            double mw = use(first, Math.Min(portionMw, leftMw[first]));
            leftMw[first] -= mw;
            if (mw < portionMw - 1e-9)
                waiting.Remove(first);
        }
    }

    /// <summary>Adds to an area's supply or demand as much of an offer as raises the flow.</summary>
    private static double Offer(double[] amountsMw, int area, double offeredMw, Func<double> flowMw)
    {
        if (offeredMw <= 0)
            return 0;
        double beforeMw = flowMw();
        amountsMw[area] += offeredMw;
        double gainMw = flowMw() - beforeMw;
        amountsMw[area] += gainMw - offeredMw;
        return gainMw > 1e-9 ? gainMw : 0;
    }
}
