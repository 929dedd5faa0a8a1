using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Meets the areas' shortfalls at one instant: from other areas' surplus, then inflow, energy-limited machines,
/// storage, flexible loads, interruptions and emergency assistance. What is left is unserved, and any surplus that is
/// left charges the stores.
/// </summary>
/// <remarks>
/// Each stage may reroute the flows of those before it, but never lessens what they supply or serve. So the choices
/// that an earlier stage made among equal routes cannot affect a later one, and no result depends on a name.
/// </remarks>
internal sealed class Dispatcher
{
    private readonly Corridor[] corridors;
    private readonly Network network;
    private readonly LimitedFleet limited;
    private readonly FlexibleFleet flexible;
    private readonly CalledLoads called;
    private readonly Reserve[] emergency;
    private readonly LossSharing losses;
    private readonly AreaBalances balances;
    private readonly long[] slots;
    private readonly int stepsPerWeek;
    private readonly bool hasResources;
    private readonly bool changesByStep;

    // By area: the supply that has no energy to save, less the net load and what is paid back.
    private readonly double[] balanceMw;
    private readonly double[] utmostMw;

    private int step;
    private int week;
    private bool areOutagesNew;

    /// <param name="resources">What there is to dispatch.</param>
    /// <param name="slots">The <see cref="OutageSlots"/>, which the caller keeps up to date.</param>
    /// <param name="period">The study period.</param>
    public Dispatcher(Resources resources, long[] slots, Period period)
    {
        this.slots = slots;
        stepsPerWeek = period.StepsPerWeek;
        corridors = resources.Corridors();
        emergency = resources.Emergency;
        network = new Network(resources.Areas, [.. corridors.Select(corridor => (corridor.From, corridor.To))]);
        var fairShare = new FairShare(network);
        limited = new LimitedFleet(resources.Limited, fairShare);
        Storage = new StorageFleet(resources.Stores, network.Areas, period.StepHours, fairShare)
        {
            HasWholeStepLimits = resources.HasWholeStepLimits,
        };
        flexible = new FlexibleFleet(resources.Lenders, fairShare, resources.HasWholeStepLimits);
        called = new CalledLoads(resources.InterruptibleLoads, period, fairShare);
        losses = new LossSharing(network, fairShare, resources.Ties, corridors);
        balances = new AreaBalances(network.Areas);
        balanceMw = new double[network.Areas];
        utmostMw = new double[network.Areas];

        hasResources =
            limited.All.Length + flexible.All.Length + Storage.All.Length + emergency.Length > 0 || !called.IsEmpty;
        changesByStep = flexible.All.Length > 0 || Array.Exists(corridors, corridor => corridor.Changes);
        changesByStep |= limited.All.Concat(emergency).Any(reserve => reserve.Changes);
    }

    public StorageFleet Storage { get; }

    /// <summary>Whether the last <see cref="Serve"/> left load unmet anywhere.</summary>
    public bool IsInLoss { get; private set; }

    /// <summary>While load is lost, how much in each area.</summary>
    public double[] UnservedMw => losses.UnservedMw;

    /// <inheritdoc cref="LossSharing.IsBinding"/>
    public bool[] IsBinding => losses.IsBinding;

    /// <summary>Whether a flexible load was owed anything at the end of the last step served.</summary>
    public bool IsInDebt { get; private set; }

    /// <summary>Nothing will ask anything of the grid until there is a shortfall.</summary>
    public bool IsAtRest => Storage.IsAtRest && !IsInDebt;

    public void UseWeatherYear(Timeline timeline, int weatherYear)
    {
        foreach (var reserve in limited.All.Concat(emergency))
            reserve.UseWeatherYear(timeline, weatherYear);
        foreach (var lender in flexible.All)
            lender.UseWeatherYear(timeline, weatherYear);
        called.UseWeatherYear(timeline, weatherYear);
    }

    public void StartYear()
    {
        step = -1;
        week = -1;
        Storage.StartYear();
        called.StartYear();
        foreach (var lender in flexible.All)
            lender.StartYear();
        IsInDebt = flexible.HasDebtToSettle;
    }

    /// <summary>Says that something which is dispatched one by one may have failed or returned.</summary>
    public void NoteOutages() => areOutagesNew = true;

    /// <summary>Brings limits, availability and weekly energy up to date.</summary>
    public void MoveTo(int newStep)
    {
        Storage.MoveTo(newStep, slots);
        UseLimitsOf(newStep);
    }

    /// <summary>As <see cref="MoveTo"/>, but no time passes for the stores.</summary>
    public void UseLimitsOf(int newStep)
    {
        int newWeek = (int)((uint)newStep / (uint)stepsPerWeek);
        bool isStale = areOutagesNew || newWeek != week || (changesByStep && newStep != step);
        step = newStep;
        if (!isStale)
            return;
        foreach (var machine in limited.All)
        {
            if (newWeek != week)
                machine.StartWeek(newWeek);
            machine.UpdateAvailability(slots, newWeek, step);
        }
        week = newWeek;
        areOutagesNew = false;
        foreach (var reserve in emergency)
            reserve.UpdateAvailability(slots, week, step);
        foreach (var store in Storage.All)
            store.UpdateAvailability(slots);
        foreach (var lender in flexible.All)
            lender.UpdateAvailability(slots, step);
        for (int i = 0; i < corridors.Length; i++)
        {
            var (forwardMw, reverseMw) = corridors[i].At(step, slots);
            network.SetLimits(i, forwardMw, reverseMw);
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
        Storage.AddSpill(balanceMw);
        bool paysBack = flexible.IsAnyOwed;
        if (paysBack)
            SettlePayback();

        double steadyH = double.PositiveInfinity;
        bool isShort = ShareSurplus(balanceMw);
        bool isScarce = isShort || paysBack;
        bool sharesScarceInflow = isShort && Storage.SharesInflow;
        if (isShort)
            isShort = MeetShortfalls(hours, ref steadyH);
        if (!Storage.IsAtRest || sharesScarceInflow)
        {
            Storage.OfferInflow(balances.SpareMw);
            double? levelH = balances.HasAnySpare() ? Storage.Charge(balances.SpareMw, balanceMw, hours) : steadyH;
            isScarce |= levelH is not null;
            steadyH = Math.Min(steadyH, levelH ?? steadyH);
        }
        IsInLoss = isShort && ShareLoss();

        // With enough for all, a store that fills or water that turns to surplus changes nothing for any other.
        if (isScarce)
        {
            steadyH = Math.Min(steadyH, Storage.SteadyH());
            steadyH = Math.Min(steadyH, limited.SteadyH(weekLeftH));
            steadyH = Math.Min(steadyH, flexible.SteadyH());
        }
        if (steadyH < hours - Tolerance.InstantH)
            hours = steadyH;
        limited.Advance(hours);
        Storage.Advance(hours);
        flexible.Advance(hours);
        return hours;
    }

    /// <summary>Adds, by area, the debts that fall due as the step ends.</summary>
    /// <returns>Whether any did.</returns>
    public bool EndStep(double[] unservedMwh)
    {
        bool isAnyDue = false;
        foreach (var lender in flexible.All)
        {
            double dueMwh = lender.EndStep(step);
            unservedMwh[lender.Claim.Area] += dueMwh;
            isAnyDue |= dueMwh > 0;
        }
        IsInDebt = flexible.HasDebtToSettle;
        return isAnyDue;
    }

    /// <summary>Starts the flows afresh, and meets what shortfalls it can from other areas.</summary>
    /// <returns>Whether any area is still short.</returns>
    private bool ShareSurplus(double[] areaBalancesMw)
    {
        network.ClearFlows();
        bool isShort = balances.Split(areaBalancesMw);
        if (!isShort || network.Ties == 0)
            return isShort;
        network.Move(balances.ShortMw, balances.SpareMw, Direction.In);
        return balances.IsAnyShort();
    }

    /// <returns>Whether any area is still short.</returns>
    private bool MeetShortfalls(double hours, ref double steadyH)
    {
        double[] shortMw = balances.ShortMw;
        if (Storage.HasInflow)
            Storage.PassInflow(shortMw);
        if (limited.All.Length > 0 && balances.IsAnyShort())
            steadyH = limited.Run(shortMw, balanceMw);
        if (Storage.All.Length > 0 && balances.IsAnyShort())
            steadyH = Math.Min(steadyH, Storage.Discharge(shortMw, hours));
        if (flexible.All.Length > 0 && balances.IsAnyShort())
            steadyH = Math.Min(steadyH, flexible.Borrow(shortMw, balanceMw, hours));
        if (!called.IsEmpty && balances.IsAnyShort())
        {
            called.CutCalled(step, shortMw);
            if (balances.IsAnyShort())
                called.Call(step, shortMw, balanceMw);
        }
        return balances.IsAnyShort();
    }

    /// <summary>
    /// Flexible loads get what the whole system, its water and its stores too, could supply beyond the load. That is
    /// then served as load is, which settles where it comes from.
    /// </summary>
    private void SettlePayback()
    {
        balanceMw.CopyTo(utmostMw, 0);
        AddSavedEnergy(utmostMw);
        ShareSurplus(utmostMw);
        flexible.PayBack(balances.SpareMw, balanceMw, step);
    }

    private void AddSavedEnergy(double[] areaBalancesMw)
    {
        foreach (var machine in limited.All)
            areaBalancesMw[machine.Area] += machine.ReserveMw;
        Storage.AddReserves(areaBalancesMw);
    }

    /// <summary>
    /// The order of priority has settled which resources spend their energy. Where load is lost is worked out afresh,
    /// with emergency assistance too, and with each area using its own resources first. Both are maximum flows from
    /// the same supplies, so the resources that were chosen can deliver what this serves.
    /// </summary>
    private bool ShareLoss()
    {
        AddSavedEnergy(balanceMw);
        foreach (var lender in flexible.All)
            balanceMw[lender.Claim.Area] += lender.LendableMw;
        called.AddCalled(step, balanceMw);
        foreach (var reserve in emergency)
            balanceMw[reserve.Area] += reserve.AvailableMw;
        return losses.Share(balanceMw);
    }
}
