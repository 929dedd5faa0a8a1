namespace GenBatch.Engine.Simulation;

/// <summary>
/// Meets the areas' shortfalls at one instant: from other areas' surplus, then energy-limited machines,
/// then storage, then emergency assistance. What is left is unserved.
/// </summary>
internal sealed class Dispatcher
{
    private readonly (Tie Tie, int History)[] ties;
    private readonly Network network;
    private readonly FairShare fairShare;
    private readonly Reserves limited,
        emergency;
    private readonly Stores stores;
    private readonly double[] spareMw,
        importedMw,
        ownMw;
    private readonly bool hasResources;
    private int week;

    public Dispatcher(
        OutageHistories histories,
        Network network,
        (Tie Tie, int History)[] ties,
        Reserve[] limited,
        Store[] stores,
        Reserve[] emergency
    )
    {
        (Histories, this.network, this.ties, fairShare) = (histories, network, ties, new FairShare(network));
        (this.limited, this.emergency) = (new Reserves(limited, network), new Reserves(emergency, network));
        this.stores = new Stores(stores, network, fairShare);
        hasResources = limited.Length + stores.Length + emergency.Length > 0;
        int areas = network.Areas;
        (spareMw, importedMw, ownMw, UnservedMw) = (
            new double[areas],
            new double[areas],
            new double[areas],
            new double[areas]
        );
        IsBinding = new bool[ties.Length];
    }

    public OutageHistories Histories { get; }

    public double[] UnservedMw { get; }

    /// <summary>Whether <see cref="UnservedMw"/> holds a loss anywhere.</summary>
    public bool IsInLoss { get; private set; }

    /// <summary>While load is lost, which ties are keeping power from it.</summary>
    public bool[] IsBinding { get; }

    public bool IsAtRest => stores.IsAtRest;

    public void StartYear(int lane)
    {
        week = -1;
        Histories.StartYear(lane);
        stores.StartYear();
    }

    /// <summary>Brings availability and weekly energy up to date.</summary>
    public void MoveTo(int tick, int newWeek)
    {
        if (tick < Histories.NextChange && newWeek == week)
            return;
        if (newWeek != week)
        {
            limited.StartWeek();
            emergency.StartWeek();
            week = newWeek;
        }
        Histories.MoveTo(tick);
        Refresh(limited);
        Refresh(emergency);
        foreach (var store in stores.All)
            store.IsAvailable = Histories.LostMilliwatts(store.History) == 0;
        for (int i = 0; i < ties.Length; i++)
        {
            var (tie, history) = ties[i];
            (network.LimitsMw[2 * i], network.LimitsMw[2 * i + 1]) =
                Histories.LostMilliwatts(history) == 0 ? (tie.Mw, tie.ReverseMw ?? tie.Mw) : (0, 0);
        }
    }

    /// <summary>Dispatches for as long as nothing runs empty or fills, up to the hours given.</summary>
    /// <param name="balanceMw">Each area's firm capacity less its net load.</param>
    /// <returns>The hours for which <see cref="UnservedMw"/> held.</returns>
    public double Serve(double[] balanceMw, double hours)
    {
        if (!hasResources)
        {
            ShareLoss(balanceMw);
            return hours;
        }
        double steadyH = double.PositiveInfinity;
        IsInLoss = Split(balanceMw);
        for (int area = 0; IsInLoss && network.Areas > 1 && area < balanceMw.Length; area++)
            UnservedMw[area] -= network.Move(area, UnservedMw[area], spareMw, Direction.In);
        if (IsInLoss && limited.All.Length > 0)
            steadyH = limited.Run(UnservedMw);
        if (IsInLoss && stores.All.Length > 0)
            steadyH = Math.Min(steadyH, stores.Discharge(UnservedMw));
        if (IsInLoss && emergency.All.Length > 0)
            emergency.Run(UnservedMw);
        if (!stores.IsAtRest && !(IsInLoss && network.Areas == 1))
            steadyH = Math.Min(steadyH, stores.Charge(spareMw));
        if ((IsInLoss = IsInLoss && DropNoise()) && network.Areas > 1)
            ShareLoss(WithOwnResources(balanceMw));

        hours = steadyH < hours - Stores.InstantH ? Math.Max(steadyH, Stores.InstantH) : hours;
        limited.Advance(hours);
        stores.Advance(hours);
        return hours;
    }

    /// <summary>Sets each area's shortfall and surplus, with no flows yet. Returns whether any area is short.</summary>
    private bool Split(double[] balanceMw)
    {
        network.ClearFlows();
        for (int area = 0; area < balanceMw.Length; area++)
            (UnservedMw[area], spareMw[area]) = balanceMw[area] < 0 ? (-balanceMw[area], 0.0) : (0.0, balanceMw[area]);
        return DropNoise();
    }

    private bool DropNoise()
    {
        bool isShort = false;
        foreach (ref double mw in UnservedMw.AsSpan())
            isShort |= (mw = mw > Milliwatts.LossToleranceMw ? mw : 0) > 0;
        return isShort;
    }

    // Which resources run is settled by their priority. Where the loss falls is a separate matter, in which an area
    // serves itself first; both are maximum flows, and any supply of one can be routed to the demand of another.
    private double[] WithOwnResources(double[] balanceMw)
    {
        balanceMw.CopyTo(ownMw, 0);
        foreach (var reserve in limited.All)
            ownMw[reserve.Area] += reserve.UsableMw;
        foreach (var store in stores.All)
            ownMw[store.Area] += store.CanRun ? store.PowerMw : 0;
        foreach (var reserve in emergency.All)
            ownMw[reserve.Area] += reserve.UsableMw;
        return ownMw;
    }

    private void ShareLoss(double[] balanceMw)
    {
        if (!(IsInLoss = Split(balanceMw)) || ties.Length == 0)
            return;
        fairShare.Move(UnservedMw, spareMw, Direction.In, importedMw);
        for (int area = 0; area < balanceMw.Length; area++)
            UnservedMw[area] -= importedMw[area];
        if (IsInLoss = DropNoise())
            MarkBindingTies();
    }

    // Flows are not unique, but the cuts around the surplus and around each loss are.
    private void MarkBindingTies()
    {
        network.StartSearch();
        for (int area = 0; area < spareMw.Length; area++)
        {
            if (spareMw[area] > Network.NoiseMw)
                network.Reach(area, Direction.Out);
        }
        for (int tie = 0; tie < ties.Length; tie++)
            IsBinding[tie] = network.IsOnFrontier(tie);
        for (int area = 0; area < UnservedMw.Length; area++)
        {
            if (UnservedMw[area] == 0)
                continue;
            network.StartSearch();
            network.Reach(area, Direction.In);
            for (int tie = 0; tie < ties.Length; tie++)
                IsBinding[tie] |= network.IsOnFrontier(tie);
        }
    }

    private void Refresh(Reserves reserves)
    {
        foreach (var reserve in reserves.All)
        {
            long available = reserve.Machine.CapacityMilliwatts - Histories.LostMilliwatts(reserve.History);
            reserve.AvailableMw = reserve.Machine.IsPresent(week) ? Milliwatts.ToMw(available) : 0;
        }
    }
}
