namespace GenBatch.Engine.Simulation;

/// <summary>The outages of a whole system for the sixteen years last drawn, read one year at a time.</summary>
internal sealed class DrawnOutages(FirmFleet[] fleets, OutageHistories histories, Clock clock) : IOutageSource
{
    private readonly EdgeList edges = new();
    private int lane;

    /// <summary>By area.</summary>
    public FirmFleet[] Fleets => fleets;

    public OutageHistories Histories => histories;

    /// <summary>By block, a bit for each lane in which some area might be short on its own.</summary>
    public ushort[] SuspectLanes { get; } = new ushort[clock.Blocks];

    /// <param name="batch">The years to draw.</param>
    /// <param name="safeMilliwatts">By area and block: an outage up to this cannot leave the area short.</param>
    public void Draw(in YearBatch batch, long[][] safeMilliwatts)
    {
        Array.Clear(SuspectLanes);
        for (int area = 0; area < fleets.Length; area++)
        {
            fleets[area].Draw(batch);
            fleets[area].Ledger.Screen(safeMilliwatts[area], SuspectLanes);
        }
        histories.Draw(batch);
    }

    public void StartYear(int yearLane)
    {
        lane = yearLane;
        histories.StartYear();
    }

    public ReadOnlySpan<Edge> Read(int block, OutageSlots slots)
    {
        long[] milliwatts = slots.Milliwatts;
        edges.Clear();
        for (int area = 0; area < fleets.Length; area++)
        {
            fleets[area].Read(block, lane, milliwatts, edges);
            milliwatts[slots.WrapOf(area)] = block == 0 ? fleets[area].WrapMilliwatts(lane) : 0;
        }
        histories.Read(block, lane, milliwatts, edges);
        return edges.InOrder();
    }
}
