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
        isEverAtRest = !Array.Exists(models, model => model.MakesRoom && model.Highest.ChargeMw > 0);
        queue = new ClaimQueue(All.Length);
        ofOneArea = new Claim[All.Length];
        wantedMw = new double[areas];
    }

    public StorageUnit[] All { get; }

    public bool HasInflow => withInflow.Length > 0;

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
    }

    /// <summary>Counts the inflow that full stores cannot keep as surplus.</summary>
    public void AddSpill(double[] balanceMw)
    {
        foreach (var store in withInflow)
        {
            if (!store.IsFull)
                continue;
            balanceMw[store.Model.Area] += store.ThroughMw;
            store.PassInflow(store.ThroughMw);
        }
    }

    /// <summary>Adds all else that the stores could give.</summary>
    public void AddReserves(double[] balanceMw)
    {
        foreach (var store in All)
            balanceMw[store.Model.Area] += store.UsableMw + (store.IsFull ? 0 : store.ThroughMw);
    }

    /// <summary>Lowers the shortfalls by the inflow that would otherwise be stored.</summary>
    public void PassInflow(double[] shortMw)
    {
        queue.Clear();
        foreach (var store in withInflow)
        {
            if (!store.IsFull && store.ThroughMw > 0)
                queue.Add(store.AskToPassInflow());
        }
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
        foreach (var store in withInflow)
        {
            if (!store.IsFull && store.ThroughMw > 0)
                store.PassInflow(store.Claim.GrantedMw);
        }
    }

    /// <summary>Lowers the shortfalls by what the stores can give.</summary>
    /// <returns>The time until a store falls level with another.</returns>
    public double Discharge(double[] shortMw)
    {
        Rank();
        queue.Clear();
        foreach (var store in longestFirst)
        {
            if (store.UsableMw > 0)
                queue.Add(store.AskToDischarge());
        }
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);
        foreach (var store in All)
        {
            if (store.UsableMw > 0 && store.Claim.GrantedMw > 0)
                store.DischargeAsGranted();
        }
        return queue.HoursUntilLevel();
    }

    /// <summary>Charges from each store's own area first, and then over the ties.</summary>
    /// <param name="spareMw">By area, the surplus that is left once load is served.</param>
    /// <param name="balanceMw">By area, the balance before any export.</param>
    /// <returns>The time until a store rises level with another; or null, if every one has all that it asked.</returns>
    public double? Charge(double[] spareMw, double[] balanceMw)
    {
        Rank();
        queue.Clear();
        for (int rank = longestFirst.Length - 1; rank >= 0; rank--)
        {
            if (longestFirst[rank].CanCharge)
                queue.Add(longestFirst[rank].AskToCharge());
        }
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
        return isScarce ? queue.HoursUntilLevel() : null;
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

    /// <summary>Sets each store's own part to what it would get if its area stood alone.</summary>
    private void ClaimOwnSurplus(double[] balanceMw)
    {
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
        for (int i = 1; i < stores.Length; i++)
        {
            for (int at = i; at > 0 && ComesBefore(stores[at], stores[at - 1]); at--)
                (stores[at - 1], stores[at]) = (stores[at], stores[at - 1]);
        }
    }
}
