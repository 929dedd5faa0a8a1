namespace GenBatch.Engine.Simulation;

/// <summary>
/// Divides power among claims as if no tie could limit it. Each claim's own part comes first, and then the rest. Within
/// either, the lowest rank is served first, and equal ranks are served so that they stay equal.
/// </summary>
internal static class Rationing
{
    /// <param name="claims">In order of rank.</param>
    /// <param name="totalMw">What there is to give. Any that no claim can use is left.</param>
    public static void Divide(ReadOnlySpan<Claim> claims, double totalMw)
    {
        double ownMw = 0;
        foreach (var claim in claims)
            ownMw += claim.OwnMw;
        var tier = totalMw < ownMw ? Tier.Own : Tier.Rest;
        double leftMw = tier == Tier.Own ? totalMw : totalMw - ownMw;

        while (!claims.IsEmpty)
        {
            int equals = CountEquals(claims);
            leftMw = Serve(claims[..equals], tier, leftMw);
            claims = claims[equals..];
        }
    }

    private static int CountEquals(ReadOnlySpan<Claim> claims)
    {
        double highestH = claims[0].RankH + Tolerance.InstantH;
        int count = 1;
        while (count < claims.Length && claims[count].RankH <= highestH)
            count++;
        return count;
    }

    /// <returns>What is left for the claims of higher rank.</returns>
    private static double Serve(ReadOnlySpan<Claim> equals, Tier tier, double leftMw)
    {
        double floorsMw = 0;
        double roomMw = 0;
        foreach (var claim in equals)
        {
            floorsMw += FloorMw(claim, tier);
            roomMw += CeilingMw(claim, tier) - FloorMw(claim, tier);
        }

        if (leftMw >= roomMw)
        {
            foreach (var claim in equals)
                claim.GrantedMw = CeilingMw(claim, tier);
            return leftMw - roomMw;
        }

        if (leftMw <= 0 || equals.Length == 1)
        {
            foreach (var claim in equals)
                claim.GrantedMw = FloorMw(claim, tier) + Math.Max(0, leftMw);
        }
        else
        {
            ServeAtOnePace(equals, tier, floorsMw + leftMw);
        }
        return 0;
    }

    /// <summary>
    /// Gives every claim the same pace, as far as its bounds allow. This is Bitran and Hax's method: of the claims that
    /// an even pace would take past a bound, those on the side that is passed by more must end on that bound.
    /// </summary>
    private static void ServeAtOnePace(ReadOnlySpan<Claim> equals, Tier tier, double totalMw)
    {
        foreach (var claim in equals)
            claim.IsSettled = false;

        while (true)
        {
            double excessMw = GrantEvenly(equals, tier, totalMw);
            bool isAnySettled = false;
            foreach (var claim in equals)
            {
                if (claim.IsSettled)
                    continue;
                double boundMw = Math.Clamp(claim.GrantedMw, FloorMw(claim, tier), CeilingMw(claim, tier));
                claim.IsSettled = excessMw >= 0 ? claim.GrantedMw > boundMw : claim.GrantedMw < boundMw;
                claim.GrantedMw = boundMw;
                isAnySettled |= claim.IsSettled;
            }
            if (!isAnySettled)
                return;
        }
    }

    /// <summary>
    /// Gives the unsettled claims what the settled ones leave, by weight and with no regard to bounds.
    /// </summary>
    /// <returns>How far the grants lie over their ceilings, less how far they lie under their floors.</returns>
    private static double GrantEvenly(ReadOnlySpan<Claim> equals, Tier tier, double totalMw)
    {
        double weightsMw = 0;
        foreach (var claim in equals)
        {
            if (claim.IsSettled)
            {
                totalMw -= claim.GrantedMw;
                continue;
            }
            weightsMw += claim.WeightMw;
            totalMw += claim.HeadStartMw;
        }

        double excessMw = 0;
        foreach (var claim in equals)
        {
            if (claim.IsSettled)
                continue;
            claim.GrantedMw = totalMw * (claim.WeightMw / weightsMw) - claim.HeadStartMw;
            excessMw += claim.GrantedMw - Math.Clamp(claim.GrantedMw, FloorMw(claim, tier), CeilingMw(claim, tier));
        }
        return excessMw;
    }

    private static double FloorMw(Claim claim, Tier tier) => tier == Tier.Own ? 0 : claim.OwnMw;

    private static double CeilingMw(Claim claim, Tier tier) => tier == Tier.Own ? claim.OwnMw : claim.MostMw;

    /// <summary>The part of the claims in which the power runs out.</summary>
    private enum Tier
    {
        Own,
        Rest,
    }
}
