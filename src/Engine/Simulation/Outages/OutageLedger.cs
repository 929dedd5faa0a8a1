using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// One area's outages for sixteen years, filed by block: how much fails and returns in each, and a list of those
/// edges. That bounds the outage in every block at a cost that follows the number of failures, not units × hours.
/// </summary>
internal sealed class OutageLedger(Clock clock)
{
    private const int Lanes = Draws.Lanes;

    // By block, then lane. The block after the last takes the edges that lie beyond the period.
    private readonly long[] failed = new long[(clock.Blocks + 1) * Lanes],
        returned = new long[(clock.Blocks + 1) * Lanes];
    private readonly int[] lastEdge = new int[(clock.Blocks + 1) * Lanes];
    private int[] edgeBefore = [];

    public OutageRows Rows { get; } = new();

    /// <summary>Good from one <see cref="Screen"/> to the next, which leaves it in place of each block's sum of failures.</summary>
    public long OutAtStart(int block, int lane) => failed[block * Lanes + lane];

    /// <summary>Files <see cref="Rows"/>, and sets a lane's bit in each block where the outage could pass the limit.</summary>
    public void Screen(long[] limitMilliwatts, Span<ushort> suspects)
    {
        if (edgeBefore.Length < Rows.Ticks.Length)
            edgeBefore = new int[Rows.Ticks.Length];
        lastEdge.AsSpan().Fill(-1);
        File(failed, firstEdge: 0);
        File(returned, firstEdge: Lanes);
        Accumulate(limitMilliwatts, suspects);
    }

    /// <summary>Appends a block's edges to a list, in no order.</summary>
    public void AddEdges(int block, int lane, int area, EdgeList edges)
    {
        for (int edge = lastEdge[block * Lanes + lane]; edge >= 0; edge = edgeBefore[edge])
        {
            long lost = Rows.LostMilliwatts[edge / OutageRows.EdgesPerRow];
            edges.Add(new Edge(Rows.Ticks[edge], area, (edge & Lanes) == 0 ? lost : -lost));
        }
    }

    // Unchecked indexing is safe here: ticks never pass Clock.End, whose block is the last of each array.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void File(long[] sumsMilliwatts, int firstEdge)
    {
        sumsMilliwatts.AsSpan().Clear();
        ref int ticks = ref Rows.Ticks[firstEdge],
            before = ref edgeBefore[firstEdge],
            last = ref lastEdge[0];
        ref long sums = ref sumsMilliwatts[0];
        int shift = clock.BlockShift,
            edge = firstEdge;
        foreach (long lost in Rows.LostMilliwatts.AsSpan(0, Rows.Count))
        {
            for (nint lane = 0; lane < Lanes; lane += 4)
            {
                Post(ref sums, ref last, ref ticks, ref before, lane, shift, lost, edge++);
                Post(ref sums, ref last, ref ticks, ref before, lane + 1, shift, lost, edge++);
                Post(ref sums, ref last, ref ticks, ref before, lane + 2, shift, lost, edge++);
                Post(ref sums, ref last, ref ticks, ref before, lane + 3, shift, lost, edge++);
            }
            ticks = ref Unsafe.Add(ref ticks, OutageRows.EdgesPerRow);
            before = ref Unsafe.Add(ref before, OutageRows.EdgesPerRow);
            edge += Lanes;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Post(
            ref long sums,
            ref int last,
            ref int ticks,
            ref int before,
            nint lane,
            int shift,
            long lost,
            int edge
        )
        {
            nint cell = (nint)((uint)Unsafe.Add(ref ticks, lane) >> shift) * Lanes + lane;
            Unsafe.Add(ref sums, cell) += lost;
            Unsafe.Add(ref before, lane) = Unsafe.Add(ref last, cell);
            Unsafe.Add(ref last, cell) = edge;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(long[] limitMilliwatts, Span<ushort> suspects)
    {
        Span<Vector512<long>> fails = Vectors(failed),
            returns = Vectors(returned);
        Vector512<long> low = default,
            high = default;
        for (int block = 0, at = 0; block < limitMilliwatts.Length; block++, at += 2)
        {
            Vector512<long> limit = Vector512.Create(limitMilliwatts[block]),
                lowBound = low + fails[at],
                highBound = high + fails[at + 1];
            suspects[block] |= (ushort)(
                Vector512.GreaterThan(lowBound, limit).ExtractMostSignificantBits()
                | Vector512.GreaterThan(highBound, limit).ExtractMostSignificantBits() << 8
            );
            (fails[at], fails[at + 1]) = (low, high);
            (low, high) = (lowBound - returns[at], highBound - returns[at + 1]);
        }

        static Span<Vector512<long>> Vectors(long[] values) =>
            MemoryMarshal.Cast<long, Vector512<long>>(values.AsSpan());
    }
}
