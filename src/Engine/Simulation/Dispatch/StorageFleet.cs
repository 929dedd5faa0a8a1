namespace GenBatch.Engine.Simulation;

/// <summary>Charges and discharges all the stores of a system, with no foresight.</summary>
internal sealed class StorageFleet(StorageUnit[] stores, Network network, FairShare fairShare)
{
    /// <summary>Times closer than this are equal, so that rounding never leaves a sliver of loss or charge.</summary>
    public const double InstantH = 1e-9;

    private readonly StorageUnit[] longestFirst = [.. stores];

    // Working space, by area.
    private readonly double[] askedMw = new double[network.Areas];
    private readonly double[] movedMw = new double[network.Areas];
    private readonly double[] wantedMw = new double[network.Areas];

    public StorageUnit[] All => stores;

    /// <summary>No store has room to charge, so nothing happens until there is a shortfall.</summary>
    public bool IsAtRest { get; private set; }

    public void StartYear()
    {
        IsAtRest = true;
        for (int i = 0; i < stores.Length; i++)
        {
            var store = stores[i];
            // Equal stores must start each year in the same order, or a year's sums would depend on the year before.
            longestFirst[i] = store;
            store.LeftH = store.InitialH;
            store.Rate = 0;
            IsAtRest &= !store.HasRoom;
        }
    }

    /// <summary>
    /// Covers shortfalls from the stores with the most time left. Stores with equal time form a tier, and share.
    /// </summary>
    /// <returns>The time until a store runs empty or falls level with the next tier.</returns>
    public double Discharge(double[] shortMw)
    {
        Rank();
        double steadyH = double.PositiveInfinity;
        double tierAboveH = 0;
        double tierAboveShare = 0;
        int first = 0;
        while (first < longestFirst.Length && longestFirst[first].LeftH > 0)
        {
            double tierH = longestFirst[first].LeftH;
            int end = OfferTier(first);
            fairShare.Move(askedMw, shortMw, Direction.Out, movedMw);

            double leastShare = double.PositiveInfinity;
            double mostShare = 0;
            foreach (var store in longestFirst.AsSpan(first..end))
            {
                if (!store.CanRun)
                    continue;
                double share = movedMw[store.Area] / askedMw[store.Area];
                store.Rate = -share;
                leastShare = Math.Min(leastShare, share);
                mostShare = Math.Max(mostShare, share);
                if (share > 0)
                    steadyH = Math.Min(steadyH, store.LeftH / share);
            }
            if (tierAboveShare > leastShare)
                steadyH = Math.Min(steadyH, (tierAboveH - tierH) / (tierAboveShare - leastShare));
            bool canTierRun = double.IsFinite(leastShare);
            if (canTierRun)
            {
                tierAboveH = tierH;
                tierAboveShare = mostShare;
            }
            first = end;
        }
        return steadyH;
    }

    /// <summary>
    /// Charges from each store's own area first, then over the ties. A scarce surplus is shared by charging power.
    /// </summary>
    /// <returns>The time until a store is full.</returns>
    public double Charge(double[] spareMw)
    {
        for (int area = 0; area < wantedMw.Length; area++)
            wantedMw[area] = 0;
        foreach (var store in stores)
        {
            if (store.WantsCharge)
                wantedMw[store.Area] += store.ChargeMw;
        }
        for (int area = 0; area < wantedMw.Length; area++)
        {
            double ownMw = Math.Min(wantedMw[area], spareMw[area]);
            askedMw[area] = wantedMw[area] - ownMw;
            spareMw[area] -= ownMw;
        }
        fairShare.Move(askedMw, spareMw, Direction.In, movedMw);

        double steadyH = double.PositiveInfinity;
        foreach (var store in stores)
        {
            if (!store.WantsCharge)
                continue;
            double unmetShare = (askedMw[store.Area] - movedMw[store.Area]) / wantedMw[store.Area];
            store.Rate = store.GainPerH * (1 - unmetShare);
            if (store.Rate > 0)
                steadyH = Math.Min(steadyH, (store.FullH - store.LeftH) / store.Rate);
        }
        return steadyH;
    }

    /// <summary>Runs each store at its rate for this long, and leaves it idle.</summary>
    public void Advance(double hours)
    {
        IsAtRest = true;
        foreach (var store in stores)
        {
            double leftH = store.LeftH + store.Rate * hours;
            if (store.Rate < 0 && leftH < InstantH)
                leftH = 0;
            else if (store.Rate > 0 && leftH > store.FullH - InstantH)
                leftH = store.FullH;
            store.LeftH = leftH;
            store.Rate = 0;
            IsAtRest &= !store.HasRoom;
        }
    }

    /// <summary>Sets <see cref="askedMw"/> to the power of the tier that starts at this rank.</summary>
    /// <returns>The rank at which the next tier starts.</returns>
    private int OfferTier(int first)
    {
        for (int area = 0; area < askedMw.Length; area++)
            askedMw[area] = 0;
        double leastH = longestFirst[first].LeftH - InstantH;
        int end = first;
        while (end < longestFirst.Length && longestFirst[end].LeftH >= leastH)
        {
            askedMw[longestFirst[end].Area] += longestFirst[end].UsableMw;
            end++;
        }
        return end;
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
