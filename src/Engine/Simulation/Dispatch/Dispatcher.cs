namespace GenBatch.Engine.Simulation;

/// <summary>
/// Meets the areas' shortfalls at one instant: from other areas' surplus, then energy-limited machines, then storage,
/// then emergency assistance. What is left is unserved.
/// </summary>
internal sealed class Dispatcher
{
    private readonly (Tie Tie, int History)[] ties;
    private readonly Network network;
    private readonly FairShare fairShare;
    private readonly Reserves limited;
    private readonly Reserves emergency;
    private readonly StorageFleet storage;
    private readonly bool hasResources;

    // Working space, by area.
    private readonly double[] spareMw;
    private readonly double[] importedMw;
    private readonly double[] ownMw;

    private int week;

    public Dispatcher(
        OutageHistories histories,
        Network network,
        (Tie Tie, int History)[] ties,
        Reserve[] limited,
        StorageUnit[] stores,
        Reserve[] emergency
    )
    {
        Histories = histories;
        this.network = network;
        this.ties = ties;
        fairShare = new FairShare(network);
        this.limited = new Reserves(limited, network);
        this.emergency = new Reserves(emergency, network);
        storage = new StorageFleet(stores, network, fairShare);
        hasResources = limited.Length + stores.Length + emergency.Length > 0;
        spareMw = new double[network.Areas];
        importedMw = new double[network.Areas];
        ownMw = new double[network.Areas];
        UnservedMw = new double[network.Areas];
        IsBinding = new bool[ties.Length];
    }

    public OutageHistories Histories { get; }

    /// <summary>By area, the load that the last <see cref="Serve"/> could not meet.</summary>
    public double[] UnservedMw { get; }

    /// <summary>Whether <see cref="UnservedMw"/> holds a loss anywhere.</summary>
    public bool IsInLoss { get; private set; }

    /// <summary>While load is lost, which ties are keeping power from it.</summary>
    public bool[] IsBinding { get; }

    /// <inheritdoc cref="StorageFleet.IsAtRest"/>
    public bool IsAtRest => storage.IsAtRest;

    public void StartYear(int lane)
    {
        week = -1;
        Histories.StartYear(lane);
        storage.StartYear();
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
        UpdateAvailability(limited);
        UpdateAvailability(emergency);
        foreach (var store in storage.All)
            store.IsAvailable = Histories.LostMilliwatts(store.History) == 0;
        for (int i = 0; i < ties.Length; i++)
        {
            var (tie, history) = ties[i];
            if (Histories.LostMilliwatts(history) == 0)
                network.SetLimits(i, tie.Mw, tie.ReverseMw ?? tie.Mw);
            else
                network.SetLimits(i, 0, 0);
        }
    }

    /// <summary>Dispatches until a resource runs empty or a store fills, or else for all the hours given.</summary>
    /// <param name="balanceMw">Each area's firm capacity less its net load.</param>
    /// <param name="hours">How long that balance lasts.</param>
    /// <returns>The hours for which <see cref="UnservedMw"/> held.</returns>
    public double Serve(double[] balanceMw, double hours)
    {
        if (!hasResources)
        {
            ShareLoss(balanceMw);
            return hours;
        }

        double steadyH = double.PositiveInfinity;
        IsInLoss = SplitBalance(balanceMw);
        if (IsInLoss)
            steadyH = CoverShortfalls();
        // A lone area that is short has no surplus to charge from.
        bool mayHaveSurplus = !IsInLoss || network.Areas > 1;
        if (!storage.IsAtRest && mayHaveSurplus)
            steadyH = Math.Min(steadyH, storage.Charge(spareMw));

        // The order of priority has settled which resources run, and so how much load is lost in all. Which areas
        // lose it is worked out afresh, with each area using its own resources first. Both steps are maximum flows
        // from the same supplies, so they leave the same total unserved.
        IsInLoss = IsInLoss && DropNoise();
        if (IsInLoss && network.Areas > 1)
            ShareLoss(WithOwnResources(balanceMw));

        if (steadyH < hours - StorageFleet.InstantH)
            hours = Math.Max(steadyH, StorageFleet.InstantH);
        limited.Advance(hours);
        storage.Advance(hours);
        return hours;
    }

    /// <summary>Lowers <see cref="UnservedMw"/> by each resource in its order of priority.</summary>
    /// <returns>The hours for which the resources can keep this up.</returns>
    private double CoverShortfalls()
    {
        if (network.Areas > 1)
        {
            for (int area = 0; area < UnservedMw.Length; area++)
                UnservedMw[area] -= network.Move(area, UnservedMw[area], spareMw, Direction.In);
        }
        double steadyH = double.PositiveInfinity;
        if (limited.All.Length > 0)
            steadyH = limited.Run(UnservedMw);
        if (storage.All.Length > 0)
            steadyH = Math.Min(steadyH, storage.Discharge(UnservedMw));
        if (emergency.All.Length > 0)
            emergency.Run(UnservedMw);
        return steadyH;
    }

    /// <summary>Sets each area's shortfall and surplus, with no flows yet.</summary>
    /// <returns>Whether any area is short.</returns>
    private bool SplitBalance(double[] balanceMw)
    {
        network.ClearFlows();
        for (int area = 0; area < balanceMw.Length; area++)
        {
            double mw = balanceMw[area];
            if (mw < 0)
            {
                UnservedMw[area] = -mw;
                spareMw[area] = 0;
            }
            else
            {
                UnservedMw[area] = 0;
                spareMw[area] = mw;
            }
        }
        return DropNoise();
    }

    /// <summary>Zeroes the shortfalls that are too small to count as loss.</summary>
    /// <returns>Whether any area is still short.</returns>
    private bool DropNoise()
    {
        bool isShort = false;
        foreach (ref double mw in UnservedMw.AsSpan())
        {
            if (mw > Milliwatts.LossToleranceMw)
                isShort = true;
            else
                mw = 0;
        }
        return isShort;
    }

    /// <summary>Each area's balance if all of its own reserves and stores ran at full power.</summary>
    private double[] WithOwnResources(double[] balanceMw)
    {
        balanceMw.CopyTo(ownMw, 0);
        foreach (var reserve in limited.All)
            ownMw[reserve.Area] += reserve.UsableMw;
        foreach (var store in storage.All)
            ownMw[store.Area] += store.UsableMw;
        foreach (var reserve in emergency.All)
            ownMw[reserve.Area] += reserve.UsableMw;
        return ownMw;
    }

    /// <summary>Shares the areas' surplus among the short areas, in proportion to their shortfalls.</summary>
    private void ShareLoss(double[] balanceMw)
    {
        IsInLoss = SplitBalance(balanceMw);
        if (!IsInLoss || ties.Length == 0)
            return;
        fairShare.Move(UnservedMw, spareMw, Direction.In, importedMw);
        for (int area = 0; area < balanceMw.Length; area++)
            UnservedMw[area] -= importedMw[area];
        IsInLoss = DropNoise();
        if (IsInLoss)
            MarkBindingTies();
    }

    /// <summary>
    /// A tie binds if it leads out of the areas that unused surplus can reach, or into the areas that could still
    /// supply a loss. These sets are the same for every maximum flow, though the flows on single ties are not.
    /// </summary>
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

    private void UpdateAvailability(Reserves reserves)
    {
        foreach (var reserve in reserves.All)
        {
            long available = reserve.Machine.CapacityMilliwatts - Histories.LostMilliwatts(reserve.History);
            reserve.AvailableMw = reserve.Machine.IsPresent(week) ? Milliwatts.ToMw(available) : 0;
        }
    }
}
