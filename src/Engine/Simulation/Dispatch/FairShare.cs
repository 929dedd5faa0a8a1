namespace GenBatch.Engine.Simulation;

/// <summary>
/// Moves a maximum flow between several areas and a pool so that each gets the same share of what it asks,
/// as far as the ties allow. The group of areas behind the tightest cut is settled first, then the next.
/// </summary>
internal sealed class FairShare(Network network)
{
    private readonly double[] savedRoomMw = new double[network.RoomMw.Length],
        savedPoolMw = new double[network.Areas];
    private readonly bool[] isOpen = new bool[network.Areas],
        isTightest = new bool[network.Areas];

    /// <param name="movedMw">Receives what each area moved.</param>
    public void Move(double[] askedMw, double[] poolMw, Direction direction, double[] movedMw)
    {
        int open = 0;
        for (int area = 0; area < askedMw.Length; area++)
        {
            movedMw[area] = 0;
            open += (isOpen[area] = askedMw[area] > 0) ? 1 : 0;
        }
        while (open > 1)
        {
            network.RoomMw.CopyTo(savedRoomMw, 0);
            poolMw.CopyTo(savedPoolMw, 0);
            // Newton's method from above: each failure shows a cut, and the share that this cut can give.
            double share = 1;
            while (TightestShare(share, askedMw, poolMw, direction, movedMw) is { } lower)
            {
                share = lower;
                Restore(poolMw);
            }
            if (share == 1)
                return;
            Restore(poolMw);
            for (int area = 0; area < askedMw.Length; area++)
            {
                if (isOpen[area] && isTightest[area])
                {
                    (movedMw[area], isOpen[area], open) = (
                        network.Move(area, share * askedMw[area], poolMw, direction),
                        false,
                        open - 1
                    );
                }
            }
        }
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (isOpen[area])
                movedMw[area] = network.Move(area, askedMw[area], poolMw, direction);
        }
    }

    /// <summary>Tries to give every open area a share; returns null if that works, or else a lower share to try.</summary>
    private double? TightestShare(
        double share,
        double[] askedMw,
        double[] poolMw,
        Direction direction,
        double[] movedMw
    )
    {
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (isOpen[area])
                movedMw[area] = network.Move(area, share * askedMw[area], poolMw, direction);
        }
        network.StartSearch();
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (isOpen[area] && share * askedMw[area] - movedMw[area] > 10 * Network.NoiseMw)
                network.Reach(area, direction);
        }
        double askedBehindMw = 0,
            movedBehindMw = 0;
        for (int area = 0; area < askedMw.Length; area++)
        {
            if (isOpen[area] && network.IsReached(area))
                (askedBehindMw, movedBehindMw) = (askedBehindMw + askedMw[area], movedBehindMw + movedMw[area]);
        }
        if (askedBehindMw == 0 || movedBehindMw / askedBehindMw >= share)
            return null;
        for (int area = 0; area < askedMw.Length; area++)
            isTightest[area] = network.IsReached(area);
        return movedBehindMw / askedBehindMw;
    }

    private void Restore(double[] poolMw)
    {
        savedRoomMw.CopyTo(network.RoomMw, 0);
        savedPoolMw.CopyTo(poolMw, 0);
    }
}
