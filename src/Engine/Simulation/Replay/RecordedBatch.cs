namespace GenBatch.Engine.Simulation;

/// <summary>
/// The episodes in which some years lost load, with their outages. Less load leaves every store at least as full at
/// every instant, so with less these are the only episodes that can lose any, and they can be dispatched again with no
/// drawing.
/// </summary>
internal sealed class RecordedBatch(double[] loadsMw, RecordedEpisode[] episodes, RecordedBlock[] blocks, Edge[] edges)
    : IOutageSource
{
    private int nextBlock;

    /// <summary>By area, the constant load with which the years were simulated.</summary>
    public double[] LoadsMw => loadsMw;

    /// <summary>By lane, then in order of time.</summary>
    public RecordedEpisode[] Episodes => episodes;

    public long Bytes => 200 + 24L * episodes.Length + 16L * (blocks.Length + edges.Length);

    public static bool IsAtMost(double[] loadsMw, double[]? limitsMw)
    {
        if (limitsMw is null)
            return false;
        for (int area = 0; area < loadsMw.Length; area++)
        {
            if (loadsMw[area] > limitsMw[area])
                return false;
        }
        return true;
    }

    public void TurnTo(in RecordedEpisode episode) => nextBlock = episode.FirstBlock;

    public ReadOnlySpan<Edge> Read(int block, OutageSlots slots)
    {
        while (blocks[nextBlock].Block < block)
            nextBlock++;
        var (_, first, atStart, within) = blocks[nextBlock];
        Array.Clear(slots.Milliwatts);
        foreach (var held in edges.AsSpan(first, atStart))
            slots.Milliwatts[held.Slot] = held.LostMilliwatts;
        return edges.AsSpan(first + atStart, within);
    }
}

/// <summary>An episode up to its last loss.</summary>
/// <param name="Lane">Its year.</param>
/// <param name="Episode">Its steps.</param>
/// <param name="FirstBlock">Where its blocks start among those of the batch.</param>
internal record struct RecordedEpisode(int Lane, Episode Episode, int FirstBlock)
{
    /// <summary>
    /// By area, a constant load at which it has been seen to lose nothing; null if there is none yet.
    /// </summary>
    public double[]? HarmlessMw { get; set; }
}

/// <summary>One block of an episode.</summary>
/// <param name="Block">Its number in the year.</param>
/// <param name="FirstEdge">Where its entries start among those of the batch.</param>
/// <param name="AtStart">How many entries first give the slots that are not empty as it starts.</param>
/// <param name="Within">How many edges follow them.</param>
internal readonly record struct RecordedBlock(int Block, int FirstEdge, int AtStart, int Within);
