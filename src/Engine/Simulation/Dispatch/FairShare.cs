namespace GenBatch.Engine.Simulation;

/// <summary>
/// Serves claims from a pool by the rules of <see cref="Rationing"/>, as far as the ties allow, and moves a maximum
/// flow in doing so. There is just one such answer, so it cannot depend on the names or the order of areas and ties.
/// </summary>
/// <remarks>
/// This is Fujishige's decomposition. It first tries the answer that no tie limits. If the ties cannot carry that, the
/// attempt shows a full cut: the claims behind the cut share what it carries, and the others share the rest.
/// </remarks>
internal sealed class FairShare(Network network)
{
    private readonly double[] savedRoomMw = new double[network.RoomMw.Length];
    private readonly double[] savedPoolMw = new double[network.Areas];
    private readonly double[] wantedMw = new double[network.Areas];
    private readonly double[] unmovedMw = new double[network.Areas];
    private Claim[] reordered = [];
    private Claim[] setAside = [];

    /// <summary>Sets each claim's grant, and takes the grants off the pool.</summary>
    /// <param name="claims">In order of rank.</param>
    /// <param name="poolMw">By area: the surplus that claims draw on, or the shortfall that they serve.</param>
    /// <param name="direction">Which way power moves for a claim's area.</param>
    public void Serve(ReadOnlySpan<Claim> claims, double[] poolMw, Direction direction)
    {
        if (network.Areas == 1)
        {
            Rationing.Divide(claims, poolMw[0]);
            foreach (var claim in claims)
                poolMw[0] = double.MaxNative(0, poolMw[0] - claim.GrantedMw);
            DropNoise(claims);
            return;
        }

        if (reordered.Length < claims.Length)
        {
            reordered = new Claim[claims.Length];
            setAside = new Claim[claims.Length];
        }
        claims.CopyTo(reordered);
        double totalMw = 0;
        foreach (double mw in poolMw)
            totalMw += mw;
        Settle(reordered.AsSpan(0, claims.Length), totalMw, isAttainable: false, poolMw, direction);
        DropNoise(claims);
    }

    /// <summary>A grant that is only rounding would leave a sliver of charge or of debt, or start a call.</summary>
    private static void DropNoise(ReadOnlySpan<Claim> claims)
    {
        foreach (var claim in claims)
        {
            if (claim.GrantedMw <= Tolerance.NoiseMw && claim.GrantedMw < claim.MostMw)
                claim.GrantedMw = 0;
        }
    }

    // The total is never less than the claims can move together. If it is attainable, it is exactly that.
    private void Settle(Span<Claim> claims, double totalMw, bool isAttainable, double[] poolMw, Direction direction)
    {
        if (claims.IsEmpty || totalMw <= Tolerance.NoiseMw)
        {
            foreach (var claim in claims)
                claim.GrantedMw = 0;
            return;
        }

        Rationing.Divide(claims, totalMw);
        network.RoomMw.CopyTo(savedRoomMw, 0);
        poolMw.CopyTo(savedPoolMw, 0);
        if (TryMove(claims, poolMw, direction))
            return;

        int blocked = PutBlockedFirst(claims);
        // All the claims together can move an attainable total, so what is missing now is only rounding.
        if (isAttainable && blocked == claims.Length)
            return;

        double cutMw = 0;
        for (int area = 0; area < wantedMw.Length; area++)
        {
            if (network.IsReached(area))
                cutMw += wantedMw[area] - unmovedMw[area];
        }
        savedRoomMw.CopyTo(network.RoomMw, 0);
        savedPoolMw.CopyTo(poolMw, 0);
        Settle(claims[..blocked], cutMw, isAttainable: true, poolMw, direction);
        Settle(claims[blocked..], totalMw - cutMw, isAttainable: false, poolMw, direction);
    }

    /// <summary>
    /// Moves the grants. If some do not fit, the areas behind the full cut are left marked as reached.
    /// </summary>
    private bool TryMove(ReadOnlySpan<Claim> claims, double[] poolMw, Direction direction)
    {
        Array.Clear(wantedMw);
        foreach (var claim in claims)
            wantedMw[claim.Area] += claim.GrantedMw;
        wantedMw.CopyTo(unmovedMw.AsSpan());
        network.Move(unmovedMw, poolMw, direction);
        bool isAllMoved = true;
        for (int area = 0; area < wantedMw.Length; area++)
            isAllMoved &= !IsBlocked(area);
        if (isAllMoved)
            return true;

        network.StartSearch();
        for (int area = 0; area < wantedMw.Length; area++)
        {
            if (IsBlocked(area) && !network.IsReached(area))
                network.Reach(area, direction);
        }
        return false;
    }

    private bool IsBlocked(int area) => unmovedMw[area] > 10 * Tolerance.NoiseMw;

    /// <summary>Moves the claims behind the cut to the front. Both lots stay in order of rank.</summary>
    /// <returns>How many are behind the cut.</returns>
    private int PutBlockedFirst(Span<Claim> claims)
    {
        int blocked = 0;
        int others = 0;
        foreach (var claim in claims)
        {
            if (network.IsReached(claim.Area))
                claims[blocked++] = claim;
            else
                setAside[others++] = claim;
        }
        setAside.AsSpan(0, others).CopyTo(claims[blocked..]);
        return blocked;
    }
}
