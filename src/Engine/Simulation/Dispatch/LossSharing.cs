namespace GenBatch.Engine.Simulation;

/// <summary>
/// Decides where load is lost. Each area serves itself first. What the others have to spare is then shared among the
/// short areas in proportion to their shortfalls, as far as the ties allow.
/// </summary>
internal sealed class LossSharing(Network network, FairShare fairShare, TieModel[] ties, Corridor[] corridors)
{
    private readonly AreaBalances balances = new(network.Areas);
    private readonly Claim[] claims = [.. Enumerable.Range(0, network.Areas).Select(area => new Claim(area))];
    private readonly ClaimQueue queue = new(network.Areas);

    // By tie, the corridor that stands for it in the network.
    private readonly int[] corridorOf = Array.ConvertAll(ties, tie =>
        Array.FindIndex(corridors, corridor => corridor.Ties.Contains(tie))
    );

    /// <summary>By area, the load that is lost.</summary>
    public double[] UnservedMw => balances.ShortMw;

    /// <summary>While load is lost, which ties are keeping power from it.</summary>
    public bool[] IsBinding { get; } = new bool[ties.Length];

    /// <param name="balanceMw">By area, all that it can supply less its load.</param>
    /// <returns>Whether load is lost anywhere.</returns>
    public bool Share(double[] balanceMw)
    {
        bool isShort = balances.Split(balanceMw);
        if (!isShort || network.Ties == 0)
            return isShort;

        queue.Clear();
        foreach (var claim in claims)
        {
            double shortMw = UnservedMw[claim.Area];
            claim.Ask(rankH: 0, weightMw: shortMw, mostMw: shortMw);
            if (shortMw > 0)
                queue.Add(claim);
        }
        network.ClearFlows();
        fairShare.Serve(queue.InOrder, balances.SpareMw, Direction.In);
        foreach (var claim in queue.InOrder)
            UnservedMw[claim.Area] -= claim.GrantedMw;

        bool isInLoss = balances.IsAnyShort();
        if (isInLoss)
            MarkBindingTies();
        return isInLoss;
    }

    /// <summary>
    /// A tie binds if it leads out of the areas that unused surplus can reach, or into the areas that could still
    /// supply a loss. These sets are the same for every maximum flow, though the flows on single ties are not.
    /// </summary>
    private void MarkBindingTies()
    {
        if (!network.IsAnyFull())
        {
            Array.Clear(IsBinding);
            return;
        }
        network.StartSearch();
        for (int area = 0; area < network.Areas; area++)
        {
            if (balances.SpareMw[area] > Milliwatts.LossToleranceMw)
                network.Reach(area, Direction.Out);
        }
        for (int tie = 0; tie < corridorOf.Length; tie++)
            IsBinding[tie] = network.IsOnFrontier(corridorOf[tie]);

        for (int area = 0; area < network.Areas; area++)
        {
            if (UnservedMw[area] == 0)
                continue;
            network.StartSearch();
            network.Reach(area, Direction.In);
            for (int tie = 0; tie < corridorOf.Length; tie++)
                IsBinding[tie] |= network.IsOnFrontier(corridorOf[tie]);
        }
    }
}
