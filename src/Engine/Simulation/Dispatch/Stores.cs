namespace GenBatch.Engine.Simulation;

/// <summary>One store. Its charge is kept as the time that it could run at full power, which is what dispatch ranks by.</summary>
/// <param name="copies">Identical stores that never fail stay equal, so they are held as one.</param>
internal sealed class Store(Storage storage, int copies, int area, int history)
{
    public int Area { get; } = area;

    public int History { get; } = history;

    public double PowerMw { get; } = storage.PowerMw * copies;

    public double ChargeMw { get; } = storage.Efficiency > 0 ? (storage.ChargeMw ?? storage.PowerMw) * copies : 0;

    public double FullH { get; } = storage.EnergyMwh / storage.PowerMw;

    public double InitialH { get; } = storage.InitialCharge * (storage.EnergyMwh / storage.PowerMw);

    /// <summary>Hours of running gained in an hour of charging at <see cref="ChargeMw"/>.</summary>
    public double GainPerH { get; } = (storage.ChargeMw ?? storage.PowerMw) * storage.Efficiency / storage.PowerMw;

    public double LeftH { get; set; }

    public bool IsAvailable { get; set; }

    /// <summary>The change in <see cref="LeftH"/> per hour: −1 at full discharge.</summary>
    public double Rate { get; set; }

    public bool CanRun => IsAvailable && LeftH > 0;

    public bool HasRoom => LeftH < FullH && ChargeMw > 0;
}

/// <summary>Charges and discharges all the stores of a system, with no foresight.</summary>
internal sealed class Stores(Store[] stores, Network network, FairShare fairShare)
{
    /// <summary>Times closer than this are equal, so that rounding never leaves a sliver of loss or of charge.</summary>
    public const double InstantH = 1e-9;

    private readonly Store[] longestFirst = [.. stores];
    private readonly double[] askedMw = new double[network.Areas],
        movedMw = new double[network.Areas],
        wantedMw = new double[network.Areas];

    public Store[] All => stores;

    /// <summary>No store wants to charge, so nothing happens until there is a shortfall.</summary>
    public bool IsAtRest { get; private set; }

    public void StartYear()
    {
        IsAtRest = true;
        for (int i = 0; i < stores.Length; i++)
        {
            // Equal stores must start each year in the same order, or a year's sums would depend on the year before.
            longestFirst[i] = stores[i];
            (stores[i].LeftH, stores[i].Rate) = (stores[i].InitialH, 0);
            IsAtRest &= !stores[i].HasRoom;
        }
    }

    /// <summary>Covers shortfalls, longest remaining time first, sharing once equal.</summary>
    /// <returns>The time until a store runs empty or falls level with the next.</returns>
    public double Discharge(double[] shortMw)
    {
        Rank();
        double steadyH = double.PositiveInfinity,
            aboveH = 0,
            aboveShare = 0;
        for (int first = 0, end; first < longestFirst.Length && longestFirst[first].LeftH > 0; first = end)
        {
            double leftH = longestFirst[first].LeftH,
                least = double.PositiveInfinity,
                most = 0;
            for (int area = 0; area < askedMw.Length; area++)
                askedMw[area] = 0;
            for (end = first; end < longestFirst.Length && longestFirst[end].LeftH >= leftH - InstantH; end++)
                askedMw[longestFirst[end].Area] += longestFirst[end].CanRun ? longestFirst[end].PowerMw : 0;
            fairShare.Move(askedMw, shortMw, Direction.Out, movedMw);
            foreach (var store in longestFirst.AsSpan(first..end))
            {
                if (!store.CanRun)
                    continue;
                double share = movedMw[store.Area] / askedMw[store.Area];
                (store.Rate, least, most) = (-share, Math.Min(least, share), Math.Max(most, share));
                steadyH = share > 0 ? Math.Min(steadyH, store.LeftH / share) : steadyH;
            }
            if (aboveShare > least)
                steadyH = Math.Min(steadyH, (aboveH - leftH) / (aboveShare - least));
            if (double.IsFinite(least))
                (aboveH, aboveShare) = (leftH, most);
        }
        return steadyH;
    }

    /// <summary>Charges from each store's own area first, then over the ties. A scarce surplus is shared by charging power.</summary>
    /// <returns>The time until a store is full.</returns>
    public double Charge(double[] spareMw)
    {
        for (int area = 0; area < wantedMw.Length; area++)
            wantedMw[area] = 0;
        foreach (var store in stores)
            wantedMw[store.Area] += WantsCharge(store) ? store.ChargeMw : 0;
        for (int area = 0; area < wantedMw.Length; area++)
        {
            double ownMw = Math.Min(wantedMw[area], spareMw[area]);
            (askedMw[area], spareMw[area]) = (wantedMw[area] - ownMw, spareMw[area] - ownMw);
        }
        fairShare.Move(askedMw, spareMw, Direction.In, movedMw);
        double steadyH = double.PositiveInfinity;
        foreach (var store in stores)
        {
            if (!WantsCharge(store))
                continue;
            store.Rate = store.GainPerH * (1 - (askedMw[store.Area] - movedMw[store.Area]) / wantedMw[store.Area]);
            steadyH = store.Rate > 0 ? Math.Min(steadyH, (store.FullH - store.LeftH) / store.Rate) : steadyH;
        }
        return steadyH;

        static bool WantsCharge(Store store) => store.IsAvailable && store.HasRoom && store.Rate == 0;
    }

    public void Advance(double hours)
    {
        IsAtRest = true;
        foreach (var store in stores)
        {
            double leftH = store.LeftH + store.Rate * hours;
            store.LeftH =
                store.Rate < 0 && leftH < InstantH ? 0
                : store.Rate > 0 && leftH > store.FullH - InstantH ? store.FullH
                : leftH;
            store.Rate = 0;
            IsAtRest &= !store.HasRoom;
        }
    }

    private void Rank()
    {
        for (int i = 1; i < longestFirst.Length; i++)
        {
            for (int at = i; at > 0 && longestFirst[at - 1].LeftH < longestFirst[at].LeftH; at--)
                (longestFirst[at - 1], longestFirst[at]) = (longestFirst[at], longestFirst[at - 1]);
        }
    }
}
