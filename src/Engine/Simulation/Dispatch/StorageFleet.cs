namespace GenBatch.Engine.Simulation;

/// <summary>
/// Charges and discharges all the stores of a system, with no foresight. Both favour the store that would run out
/// first: it is the last to discharge and the first to charge. Stores with equal time left share, and so stay equal.
/// </summary>
internal sealed class StorageFleet
{
    private readonly FairShare fairShare;
    private readonly double stepH;
    private readonly StorageUnit[] longestFirst;
    private readonly StorageUnit[] changing;
    private readonly StorageUnit[] withInflow;
    private readonly StorageUnit[] sharing;
    private readonly bool isEverAtRest;
    private readonly ClaimQueue queue;
    private readonly Claim[] ofOneArea;
    private readonly double[] wantedMw;

    // The first step that the stores have not entered.
    private int nextStep;

    public StorageFleet(StoreModel[] models, int areas, double stepH, FairShare fairShare)
    {
        this.fairShare = fairShare;
        this.stepH = stepH;
        All = [.. models.Select((model, number) => new StorageUnit(model, number))];
        longestFirst = [.. All];
        changing = Array.FindAll(All, store => store.Model.Changes);
        withInflow = Array.FindAll(All, store => store.Model.Highest.InflowMw > 0);
        sharing = Array.FindAll(All, store => store.Model.SharesInflow);
        isEverAtRest = !Array.Exists(models, model => model.MakesRoom && model.IsWatched);
        queue = new ClaimQueue(All.Length);
        ofOneArea = new Claim[All.Length];
        wantedMw = new double[areas];
    }

    public StorageUnit[] All { get; }

    /// <inheritdoc cref="PowerSystem.WholeStepLimits"/>
    public bool HasWholeStepLimits { get; init; }

    public bool HasInflow => withInflow.Length > 0;

    public bool SharesInflow => sharing.Length > 0;

    /// <summary>No store will ask anything of the grid until there is a shortfall.</summary>
    public bool IsAtRest { get; private set; }

    public bool AreAllFull => Array.TrueForAll(All, store => store.IsFull);

    public void StartYear()
    {
        nextStep = 0;
        foreach (var store in All)
            store.StartYear();
        IsAtRest = isEverAtRest && !Array.Exists(All, store => store.HasRoom);
    }

    /// <summary>Goes straight to the start of a step at which every store is known to have been full.</summary>
    public void FillBefore(int step)
    {
        foreach (var store in All)
            store.FillAt(step - 1);
        nextStep = step;
        IsAtRest = isEverAtRest;
    }

    /// <summary>Enters a step. In any that were passed over on the way, the stores were left to themselves.</summary>
    public void MoveTo(int step, long[] slots)
    {
        if (step < nextStep)
            return;
        foreach (var store in changing)
        {
            for (int passed = nextStep; passed < step; passed++)
            {
                store.Enter(passed);
                store.Advance(stepH);
            }
            store.Enter(step);
            store.UpdateAvailability(slots);
        }
        nextStep = step + 1;
        if (!HasWholeStepLimits)
            return;
        foreach (var store in All)
            store.LimitToWholeStep(stepH);
    }

    /// <summary>Counts the inflow that stores cannot take in as surplus.</summary>
    public void AddSpill(double[] balanceMw)
    {
        foreach (var store in withInflow)
        {
            double spillMw = store.SpillMw;
            balanceMw[store.Model.Area] += spillMw;
            store.PassInflow(spillMw);
        }
    }

    /// <summary>Adds all else that the stores could give.</summary>
    public void AddReserves(double[] balanceMw)
    {
        foreach (var store in All)
            balanceMw[store.Model.Area] += store.UsableMw + store.SparedMw;
    }

    /// <summary>Lowers the shortfalls by the inflow that would otherwise be stored.</summary>
    public void PassInflow(double[] shortMw)
    {
        queue.Clear();
        foreach (var store in withInflow)
        {
            if (store.SparedMw > 0)
                queue.Add(store.AskToPassInflow());
        }
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
        foreach (var store in withInflow)
        {
            if (store.SparedMw > 0)
                store.PassInflow(store.SpillMw + store.Claim.GrantedMw);
        }
    }

    /// <summary>Lowers the shortfalls by what the stores can give.</summary>
    /// <param name="shortMw">By area, what is still short.</param>
    /// <param name="hours">How long that lasts.</param>
    /// <returns>The time until a store falls level with another.</returns>
    public double Discharge(double[] shortMw, double hours)
    {
        Rank();
        queue.Clear();
        foreach (var store in longestFirst)
        {
            if (store.UsableMw > 0)
                queue.Add(store.AskToDischarge());
        }
        if (queue.InOrder.IsEmpty)
            return double.PositiveInfinity;
        if (HasWholeStepLimits)
            queue.LookAhead(hours);
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
        foreach (var store in All)
        {
            if (store.UsableMw > 0 && store.Claim.GrantedMw > 0)
                store.DischargeAsGranted();
        }
        return HoursUntilLevel();
    }

    /// <summary>Counts as surplus the inflow for which the stores compete.</summary>
    public void OfferInflow(double[] spareMw)
    {
        foreach (var store in sharing)
            spareMw[store.Model.Area] += store.OfferedMw;
    }

    /// <summary>Charges from each store's own area first, and then over the ties.</summary>
    /// <param name="spareMw">By area, the surplus that is left once load is served.</param>
    /// <param name="balanceMw">By area, the balance before any export.</param>
    /// <param name="hours">How long that lasts.</param>
    /// <returns>The time until a store rises level with another; or null, if every one has all that it asked.</returns>
    public double? Charge(double[] spareMw, double[] balanceMw, double hours)
    {
        Rank();
        queue.Clear();
        for (int rank = longestFirst.Length - 1; rank >= 0; rank--)
        {
            if (longestFirst[rank].CanCharge)
                queue.Add(longestFirst[rank].AskToCharge());
        }
        if (HasWholeStepLimits)
            queue.LookAhead(hours);
        if (wantedMw.Length > 1)
            ClaimOwnSurplus(balanceMw);
        fairShare.Serve(queue.InOrder, spareMw, Direction.In);
        bool isScarce = false;
        foreach (var store in All)
        {
            if (!store.CanCharge)
                continue;
            isScarce |= store.Claim.GrantedMw < store.Claim.MostMw;
            store.ChargeAsGranted();
        }
        return isScarce ? HoursUntilLevel() : null;
    }

    /// <summary>The time until a store is empty or full.</summary>
    public double SteadyH()
    {
        double steadyH = double.PositiveInfinity;
        foreach (var store in All)
            steadyH = double.MinNative(steadyH, store.SteadyH());
        return steadyH;
    }

    /// <summary>Runs each store as granted for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        bool hasRoom = false;
        foreach (var store in All)
        {
            store.Advance(hours);
            hasRoom |= store.HasRoom;
        }
        IsAtRest = isEverAtRest && !hasRoom;
    }

    private static bool ComesBefore(StorageUnit one, StorageUnit other) =>
        one.LeftH > other.LeftH || (one.LeftH == other.LeftH && one.Number < other.Number);

    private double HoursUntilLevel() => HasWholeStepLimits ? double.PositiveInfinity : queue.HoursUntilLevel();

    /// <summary>Sets each store's own part to what it would draw if its area stood alone.</summary>
    private void ClaimOwnSurplus(double[] balanceMw)
    {
        foreach (var store in sharing)
            store.LeaveInflowOutOfClaim(isLeftOut: true);
        Array.Clear(wantedMw);
        foreach (var claim in queue.InOrder)
            wantedMw[claim.Area] += claim.MostMw;
        foreach (var claim in queue.InOrder)
        {
            if (balanceMw[claim.Area] >= wantedMw[claim.Area])
                claim.OwnMw = claim.MostMw;
        }
        for (int area = 0; area < wantedMw.Length; area++)
        {
            if (balanceMw[area] > 0 && balanceMw[area] < wantedMw[area])
                DivideOwnSurplus(area, balanceMw[area]);
        }
        foreach (var store in sharing)
            store.LeaveInflowOutOfClaim(isLeftOut: false);
    }

    private void DivideOwnSurplus(int area, double surplusMw)
    {
        int count = 0;
        foreach (var claim in queue.InOrder)
        {
            if (claim.Area == area)
                ofOneArea[count++] = claim;
        }
        var claims = ofOneArea.AsSpan(0, count);
        Rationing.Divide(claims, surplusMw);
        foreach (var claim in claims)
            claim.OwnMw = claim.GrantedMw;
    }

    /// <summary>
    /// An insertion sort, which is quick because the order seldom changes. The order follows from the charges alone, so
    /// no sum depends on how the stores came to have them.
    /// </summary>
    private void Rank()
    {
        var stores = longestFirst.AsSpan();
        int movesLeft = 8 * stores.Length;
        for (int i = 1; i < stores.Length && movesLeft > 0; i++)
        {
            for (int at = i; at > 0 && ComesBefore(stores[at], stores[at - 1]); at--)
            {
                (stores[at - 1], stores[at]) = (stores[at], stores[at - 1]);
                movesLeft--;
            }
        }

        // Hundreds of level stores are shuffled by rounding alone.
        if (movesLeft <= 0)
            stores.Sort((one, other) => ComesBefore(other, one).CompareTo(ComesBefore(one, other)));
    }
}
