namespace GenBatch.Engine.Simulation;

/// <summary>
/// Charges and discharges all the stores of a system, with no foresight. Both favour the store that would run out
/// first: it is the last to discharge and the first to charge. Stores with equal time left share, and so stay equal.
/// </summary>
internal sealed class StorageFleet(StorageUnit[] stores, int areas, FairShare fairShare)
{
    private readonly StorageUnit[] longestFirst = [.. stores];
    private readonly ClaimQueue queue = new(stores.Length);
    private readonly Claim[] ofOneArea = new Claim[stores.Length];
    private readonly double[] wantedMw = new double[areas];

    public StorageUnit[] All => stores;

    /// <summary>No store has room to charge, so nothing happens until there is a shortfall.</summary>
    public bool IsAtRest { get; private set; }

    public void StartYear()
    {
        // Equal stores must start each year in the same order, or a year's sums would depend on the year before.
        stores.CopyTo(longestFirst, 0);
        IsAtRest = true;
        foreach (var store in stores)
        {
            store.StartYear();
            IsAtRest &= !store.HasRoom;
        }
    }

    /// <summary>Lowers the shortfalls by what the stores can give.</summary>
    /// <returns>The time until a store runs empty or falls level with another.</returns>
    public double Discharge(double[] shortMw)
    {
        Rank();
        queue.Clear();
        foreach (var store in longestFirst)
        {
            if (store.CanRun)
                queue.Add(store.AskToDischarge());
        }
        fairShare.Serve(queue.InOrder, shortMw, Direction.Out);

        double steadyH = queue.HoursUntilLevel();
        foreach (var store in stores)
        {
            if (store.CanRun && store.Claim.GrantedMw > 0)
                steadyH = Math.Min(steadyH, store.DischargeAsGranted());
        }
        return steadyH;
    }

    /// <summary>Charges from each store's own area first, and then over the ties.</summary>
    /// <param name="spareMw">By area, the surplus that is left once load is served.</param>
    /// <param name="balanceMw">By area, the balance before any export.</param>
    /// <returns>The time until a store is full or rises level with another.</returns>
    public double Charge(double[] spareMw, double[] balanceMw)
    {
        Rank();
        queue.Clear();
        for (int rank = longestFirst.Length - 1; rank >= 0; rank--)
        {
            if (longestFirst[rank].CanCharge)
                queue.Add(longestFirst[rank].AskToCharge());
        }
        if (areas > 1)
            ClaimOwnSurplus(balanceMw);
        fairShare.Serve(queue.InOrder, spareMw, Direction.In);

        double steadyH = queue.HoursUntilLevel();
        foreach (var store in stores)
        {
            if (store.CanCharge && store.Claim.GrantedMw > 0)
                steadyH = Math.Min(steadyH, store.ChargeAsGranted());
        }
        return steadyH;
    }

    /// <summary>Runs each store as granted for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        IsAtRest = true;
        foreach (var store in stores)
        {
            store.Advance(hours);
            IsAtRest &= !store.HasRoom;
        }
    }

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
        for (int area = 0; area < areas; area++)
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

    /// <summary>An insertion sort, which is stable, and quick because the order seldom changes.</summary>
    private void Rank()
    {
        for (int i = 1; i < longestFirst.Length; i++)
        {
            for (int at = i; at > 0 && longestFirst[at - 1].LeftH < longestFirst[at].LeftH; at--)
                (longestFirst[at - 1], longestFirst[at]) = (longestFirst[at], longestFirst[at - 1]);
        }
    }
}
