namespace GenBatch.Engine.Simulation;

/// <summary>The claims that compete at one instant, kept in order of rank.</summary>
internal sealed class ClaimQueue(int capacity)
{
    private readonly Claim[] claims = new Claim[capacity];
    private readonly Claim[] chasers = new Claim[capacity];
    private int count;

    public ReadOnlySpan<Claim> InOrder => claims.AsSpan(0, count);

    public void Clear() => count = 0;

    /// <summary>This is quickest when the claims come nearly in order.</summary>
    public void Add(Claim claim)
    {
        int place = count;
        while (place > 0 && claims[place - 1].RankH > claim.RankH)
        {
            claims[place] = claims[place - 1];
            place--;
        }
        claims[place] = claim;
        count++;
    }

    /// <summary>
    /// Makes the claims compete by the ranks that they will have after these hours, so that one set of grants leaves
    /// them as level as they can be, and need not change each time that two meet. Claims that could meet get the same
    /// rank, and a head start for the difference.
    /// </summary>
    public void LookAhead(double hours)
    {
        double sharedH = 0;
        double reachH = double.NegativeInfinity;
        foreach (var claim in InOrder)
        {
            double ownH = claim.RankH;
            if (ownH > reachH + Tolerance.InstantH)
                sharedH = ownH;
            reachH = double.MaxNative(reachH, ownH + hours * (claim.MostMw + claim.HeadStartMw) / claim.WeightMw);
            claim.RankH = sharedH;
            claim.HeadStartMw += (ownH - sharedH) * claim.WeightMw / hours;
        }
    }

    /// <summary>
    /// How long the grants hold before a claim rises to the rank of one that could use more, and must share with it.
    /// </summary>
    public double HoursUntilLevel()
    {
        double hours = double.PositiveInfinity;
        int chasing = 0;
        int next = 0;
        foreach (var claim in InOrder)
        {
            if (claim.GrantedMw >= claim.MostMw)
                continue;
            for (; claims[next].RankH < claim.RankH - Tolerance.InstantH; next++)
                chasing = AddChaser(claims[next], chasing);
            foreach (var chaser in chasers.AsSpan(0, chasing))
            {
                double closingPace = chaser.Pace - claim.Pace;
                if (closingPace > 0)
                    hours = Math.Min(hours, (claim.RankH - chaser.RankH) / closingPace);
            }
        }
        return hours;
    }

    // A chaser that is both further behind and no faster than the new one cannot arrive first, so it is dropped.
    private int AddChaser(Claim claim, int chasing)
    {
        if (claim.GrantedMw <= 0)
            return chasing;
        while (chasing > 0 && chasers[chasing - 1].Pace <= claim.Pace)
            chasing--;
        chasers[chasing] = claim;
        return chasing + 1;
    }
}
