using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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
        Array.Clear(outMilliwatts);
        int shift = clock.BlockShift + CheckpointShift;

        // An edge first shows at the checkpoint after it.
        ref long next = ref outMilliwatts[Draws.Lanes];
        for (int row = firstRow; row < rows.Count; row++)
        {
            long lost = rows.LostMilliwatts[row];
            var ticks = rows.Ticks.AsSpan(row * OutageRows.EdgesPerRow, OutageRows.EdgesPerRow);
            for (int lane = 0; lane < Draws.Lanes; lane++)
            {
                nint failure = (nint)((uint)ticks[lane] >> shift) * Draws.Lanes + lane;
                nint repair = (nint)((uint)ticks[Draws.Lanes + lane] >> shift) * Draws.Lanes + lane;
                Debug.Assert(failure <= repair && Draws.Lanes + repair < outMilliwatts.Length);
                Unsafe.Add(ref next, failure) += lost;
                Unsafe.Add(ref next, repair) -= lost;
            }
        }
        var sums = MemoryMarshal.Cast<long, Vector512<long>>(outMilliwatts.AsSpan());
        for (int half = 2; half < sums.Length; half++)
            sums[half] += sums[half - 2];
    }
}
