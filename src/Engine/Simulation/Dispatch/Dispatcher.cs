namespace GenBatch.Engine.Simulation;

/// <summary>
/// Meets the areas' shortfalls at one instant: from other areas' surplus, then energy-limited machines, then storage,
/// then emergency assistance. What is left is unserved, and any surplus that is left charges the stores.
/// </summary>
/// <remarks>
/// Each stage may reroute the flows of those before it, but never lessens what they supply or serve. So the choices
/// that an earlier stage made among equal routes cannot affect a later one, and no result depends on a name.
/// </remarks>
internal sealed class Dispatcher
{
    private readonly (Tie Tie, int History)[] ties;
    private readonly Network network;
    private readonly LimitedFleet limited;
    private readonly StorageFleet storage;
    private readonly Reserve[] emergency;
    private readonly LossSharing losses;
    private readonly AreaBalances balances;
    private readonly bool hasResources;

    // By area: the supply that has no energy to save, less the net load.
    private readonly double[] balanceMw;

    private int week;

    public Dispatcher(
        OutageHistories histories,
        Network network,
        (Tie Tie, int History)[] ties,
        LimitedMachine[] limited,
        StorageUnit[] stores,
        Reserve[] emergency
    )
    {
        var fairShare = new FairShare(network);
        Histories = histories;
        this.network = network;
        this.ties = ties;
        this.limited = new LimitedFleet(limited, fairShare);
        storage = new StorageFleet(stores, network.Areas, fairShare);
        this.emergency = emergency;
        losses = new LossSharing(network, fairShare);
        balances = new AreaBalances(network.Areas);
        hasResources = limited.Length + stores.Length + emergency.Length > 0;
        balanceMw = new double[network.Areas];
    }

    public OutageHistories Histories { get; }

    /// <summary>Whether the last <see cref="Serve"/> left load unmet anywhere.</summary>
    public bool IsInLoss { get; private set; }

    /// <summary>While load is lost, how much in each area.</summary>
    public double[] UnservedMw => losses.UnservedMw;

    /// <inheritdoc cref="LossSharing.IsBinding"/>
    public bool[] IsBinding => losses.IsBinding;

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
        Histories.MoveTo(tick);
        foreach (var machine in limited.All)
        {
            if (newWeek != week)
                machine.StartWeek();
            machine.UpdateAvailability(Histories, newWeek);
        }
        week = newWeek;
        foreach (var reserve in emergency)
            reserve.UpdateAvailability(Histories, week);
        foreach (var store in storage.All)
            store.UpdateAvailability(Histories);
        for (int i = 0; i < ties.Length; i++)
        {
            var (tie, history) = ties[i];
            if (Histories.LostMilliwatts(history) == 0)
                network.SetLimits(i, tie.Mw, tie.ReverseMw ?? tie.Mw);
            else
                network.SetLimits(i, 0, 0);
        }
    }

    /// <summary>Dispatches for the hours given, or until the energy in some resource calls for a change.</summary>
    /// <param name="firmBalanceMw">Each area's firm capacity less its net load.</param>
    /// <param name="hours">How long that balance lasts.</param>
    /// <param name="weekLeftH">The time until the week or the period ends, when unused water is lost.</param>
    /// <returns>The hours for which <see cref="IsInLoss"/> and <see cref="UnservedMw"/> held.</returns>
    public double Serve(double[] firmBalanceMw, double hours, double weekLeftH)
    {
        if (!hasResources)
        {
            IsInLoss = losses.Share(firmBalanceMw);
            return hours;
        }

        for (int area = 0; area < balanceMw.Length; area++)
            balanceMw[area] = firmBalanceMw[area];
        limited.AddSurplus(balanceMw, weekLeftH);
        network.ClearFlows();

        double steadyH = double.PositiveInfinity;
        bool isShort = balances.Split(balanceMw);
        if (isShort && network.Ties > 0)
            isShort = ImportSurplus();
        if (isShort && limited.All.Length > 0)
        {
            steadyH = limited.Run(balances.ShortMw, balanceMw);
            isShort = balances.IsAnyShort();
        }
        if (isShort && storage.All.Length > 0)
        {
            steadyH = Math.Min(steadyH, storage.Discharge(balances.ShortMw));
            isShort = balances.IsAnyShort();
        }
        if (!storage.IsAtRest && balances.HasAnySpare())
            steadyH = Math.Min(steadyH, storage.Charge(balances.SpareMw, balanceMw));
        steadyH = Math.Min(steadyH, limited.SteadyH(weekLeftH));
        IsInLoss = isShort && ShareLoss();

        if (steadyH < hours - Tolerance.InstantH)
            hours = steadyH;
        limited.Advance(hours);
        storage.Advance(hours);
        return hours;
    }

    /// <returns>Whether any area is still short.</returns>
    private bool ImportSurplus()
    {
        double[] shortMw = balances.ShortMw;
        for (int area = 0; area < shortMw.Length; area++)
        {
            if (shortMw[area] > 0)
                shortMw[area] -= network.Move(area, shortMw[area], balances.SpareMw, Direction.In);
        }
        return balances.IsAnyShort();
    }

    /// <summary>
    /// The order of priority has settled which resources spend their energy. Where load is lost is worked out afresh,
    /// with emergency assistance too, and with each area using its own resources first. Both are maximum flows from
    /// the same supplies, so the resources that were chosen can deliver what this serves.
    /// </summary>
    private bool ShareLoss()
    {
        foreach (var machine in limited.All)
            balanceMw[machine.Area] += machine.ReserveMw;
        foreach (var store in storage.All)
            balanceMw[store.Claim.Area] += store.UsableMw;
        foreach (var reserve in emergency)
            balanceMw[reserve.Area] += reserve.AvailableMw;
        return losses.Share(balanceMw);
    }
}
