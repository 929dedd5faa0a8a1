namespace GenBatch.Engine.Simulation;

/// <summary>
/// Moves a maximum flow between several areas and a pool so that each gets the same share of what it asks, as far as
/// the ties allow. The group of areas behind the tightest cut is settled first, then the next.
/// </summary>
internal sealed class FairShare(Network network)
{
    private readonly double[] savedRoomMw = new double[network.RoomMw.Length];
    private readonly double[] savedPoolMw = new double[network.Areas];
    private readonly bool[] isUnsettled = new bool[network.Areas];
    private readonly bool[] isBehindTightestCut = new bool[network.Areas];

    /// <summary>Takes what it moves off the pool, and writes each area's part to <paramref name="movedMw"/>.</summary>
    public void Move(double[] askedMw, double[] poolMw, Direction direction, double[] movedMw)
    {
        int unsettled = 0;
        for (int area = 0; area < askedMw.Length; area++)
        {
            movedMw[area] = 0;
            isUnsettled[area] = askedMw[area] > 0;
            if (isUnsettled[area])
                unsettled++;
        }
        while (unsettled > 1)
        {
            Save(poolMw);
            // Newton's method from above: each share that fails shows a cut, and the share that this cut can give.
            double share = 1;
            while (TryShare(share, askedMw, poolMw, direction, movedMw) is { } lower)
            {
                share = lower;
                Restore(poolMw);
            }
            if (share == 1)
                return;

            Restore(poolMw);
            for (int area = 0; area < askedMw.Length; area++)
            {
                if (!isUnsettled[area] || !isBehindTightestCut[area])
                    continue;
                movedMw[area] = network.Move(area, share * askedMw[area], poolMw, direction);
                isUnsettled[area] = false;
                unsettled--;
            }
        }
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (isUnsettled[area])
                movedMw[area] = network.Move(area, askedMw[area], poolMw, direction);
        }
    }

    /// <summary>Tries to give every unsettled area this share of what it asks.</summary>
    /// <returns>Null if that works, or else a lower share to try.</returns>
    private double? TryShare(double share, double[] askedMw, double[] poolMw, Direction direction, double[] movedMw)
    {
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (isUnsettled[area])
                movedMw[area] = network.Move(area, share * askedMw[area], poolMw, direction);
        }
        network.StartSearch();
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (isUnsettled[area] && share * askedMw[area] - movedMw[area] > 10 * Network.NoiseMw)
                network.Reach(area, direction);
        }

        double askedBehindMw = 0;
        double movedBehindMw = 0;
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (!isUnsettled[area] || !network.IsReached(area))
                continue;
            askedBehindMw += askedMw[area];
            movedBehindMw += movedMw[area];
        }
        if (askedBehindMw == 0 || movedBehindMw / askedBehindMw >= share)
            return null;
        for (int area = 0; area < askedMw.Length; area++)
            isBehindTightestCut[area] = network.IsReached(area);
        return movedBehindMw / askedBehindMw;
    }

    private void Save(double[] poolMw)
    {
        network.RoomMw.CopyTo(savedRoomMw, 0);
        poolMw.CopyTo(savedPoolMw, 0);
    }

    private void Restore(double[] poolMw)
    {
        savedRoomMw.CopyTo(network.RoomMw, 0);
        savedPoolMw.CopyTo(poolMw, 0);
    }
}
