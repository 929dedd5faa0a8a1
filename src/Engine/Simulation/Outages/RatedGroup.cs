using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>The capacity of an area's firm machines that share a rating which varies.</summary>
internal sealed class RatedCapacity(Varying rating, Period period)
{
    /// <summary>The rating as a share of its highest.</summary>
    public Varying Share { get; } = rating with { Scale = rating.Scale / rating.Highest() };

    /// <summary>By week, at the highest rating and with planned outages taken off.</summary>
    public long[] WeeklyMilliwatts { get; } = new long[period.Weeks];
}

/// <summary>
/// The firm machines of an area that share a rating which varies. They are drawn and screened at their highest rating,
/// and the group's own outage says how much of that to take back in any step.
/// </summary>
internal sealed class RatedGroup(Varying share, int slot, int blocksPerCheckpoint, Clock clock)
{
    // By checkpoint, then lane.
    private readonly long[] outMilliwatts = new long[((clock.Blocks - 1) / blocksPerCheckpoint + 1) * Draws.Lanes];

    /// <inheritdoc cref="RatedCapacity.Share"/>
    public Varying Share => share;

    public int Slot => slot;

    /// <summary>
    /// What this group and those before it have out at the last checkpoint, which may be the start of this block.
    /// </summary>
    public long OutSoFarAtCheckpointOf(int block, int lane) =>
        outMilliwatts[block / blocksPerCheckpoint * Draws.Lanes + lane];

    /// <summary>Works out the checkpoints from a ledger in which this group is the last one filed.</summary>
    public void NoteCheckpoints(OutageLedger ledger) => ledger.SumOutages(blocksPerCheckpoint, outMilliwatts);
}
