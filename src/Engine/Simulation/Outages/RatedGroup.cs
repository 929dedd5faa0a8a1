using System.Runtime.CompilerServices;
using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The firm machines of an area that share a rating which varies. They are drawn and screened at their highest rating,
/// and the group's own outage says how much of that to take back in any step.
/// </summary>
internal sealed class RatedGroup(Varying rating, int slot, Period period, Clock clock)
{
    /// <summary>The group's outage is kept for the start of one block in so many.</summary>
    public const int BlocksPerCheckpoint = 1 << CheckpointShift;

    private const int CheckpointShift = 2;

    // By checkpoint, then lane.
    private readonly long[] outMilliwatts = new long[((clock.Blocks >> CheckpointShift) + 2) * Draws.Lanes];

    /// <summary>The rating as a share of its highest.</summary>
    public Varying Share { get; } = rating with { Scale = rating.Scale / rating.Highest() };

    public int Slot => slot;

    /// <summary>By week, at the highest rating and with planned outages taken off.</summary>
    public long[] CapacityMilliwatts { get; } = new long[period.Weeks];

    /// <summary>What is out at the last checkpoint, which may be the start of this block.</summary>
    public long OutAtCheckpointOf(int block, int lane) =>
        outMilliwatts[(block >> CheckpointShift) * Draws.Lanes + lane];

    /// <summary>Works out the checkpoints from the group's rows, which are the last ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void File(OutageRows rows, int firstRow)
    {
        var sums = outMilliwatts.AsSpan();
        sums.Clear();
        int shift = clock.BlockShift + CheckpointShift;
        for (int row = firstRow; row < rows.Count; row++)
        {
            long lost = rows.LostMilliwatts[row];
            var ticks = rows.Ticks.AsSpan(row * OutageRows.EdgesPerRow, OutageRows.EdgesPerRow);
            for (int lane = 0; lane < Draws.Lanes; lane++)
            {
                // An edge first shows at the checkpoint after it.
                sums[((ticks[lane] >> shift) + 1) * Draws.Lanes + lane] += lost;
                sums[((ticks[Draws.Lanes + lane] >> shift) + 1) * Draws.Lanes + lane] -= lost;
            }
        }
        for (int cell = Draws.Lanes; cell < sums.Length; cell++)
            sums[cell] += sums[cell - Draws.Lanes];
    }
}
