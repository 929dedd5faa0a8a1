using System.Diagnostics;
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
    private readonly long[] failedMilliwatts = new long[(clock.Blocks + 1) * Lanes];
    private readonly long[] returnedMilliwatts = new long[(clock.Blocks + 1) * Lanes];

    // The edges of each block and lane form a linked list, which starts at lastEdge and ends in -1.
    private readonly int[] lastEdge = new int[(clock.Blocks + 1) * Lanes];
    private int[] edgeBefore = [];
    private int filedRows;

    public OutageRows Rows { get; } = new();

    /// <summary>What is out as a block starts. <see cref="Screen"/> writes this over the block's failures.</summary>
    public long OutAtStart(int block, int lane) => failedMilliwatts[block * Lanes + lane];

    /// <summary>By lane, the most that could be out at any time in a block.</summary>
    public Vector512<float> MostOutMw(int block)
    {
        const int Half = Lanes / 2;
        return Vector512.Narrow(MostOutMwFrom(block * Lanes), MostOutMwFrom(block * Lanes + Half));

        // What is out at the next block's start, with all that returned on the way.
        Vector512<double> MostOutMwFrom(int cell)
        {
            var milliwatts =
                Vector512.Create(failedMilliwatts, cell + Lanes) + Vector512.Create(returnedMilliwatts, cell);
            return Vector512.ConvertToDouble(milliwatts) * (1 / Milliwatts.PerMw);
        }
    }

    public void Clear()
    {
        Rows.Clear();
        filedRows = 0;
        Array.Clear(failedMilliwatts);
        Array.Clear(returnedMilliwatts);
        lastEdge.AsSpan().Fill(-1);
    }

    /// <summary>Files the rows that have been added since the last call.</summary>
    public void FileNewRows()
    {
        if (edgeBefore.Length < Rows.Ticks.Length)
            Array.Resize(ref edgeBefore, Rows.Ticks.Length);
        FileEdges(failedMilliwatts, firstEdge: 0);
        FileEdges(returnedMilliwatts, firstEdge: Lanes);
        filedRows = Rows.Count;
    }

    /// <summary>
    /// Gives what the rows filed so far have out at the start of one block in so many, for each lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumOutages(int blocksApart, Span<long> outMilliwatts)
    {
        var failed = HalvesOf(failedMilliwatts);
        var returned = HalvesOf(returnedMilliwatts);
        var sums = HalvesOf(outMilliwatts);
        var lowOut = Vector512<long>.Zero;
        var highOut = Vector512<long>.Zero;
        int low = 0;
        for (int sum = 0; sum < sums.Length; sum += 2)
        {
            for (; low < sum * blocksApart; low += 2)
            {
                lowOut += failed[low] - returned[low];
                highOut += failed[low + 1] - returned[low + 1];
            }
            sums[sum] = lowOut;
            sums[sum + 1] = highOut;
        }
    }

    /// <summary>
    /// Sets a lane's bit in each block where its outage could pass the block's limit. The outage in a block is at most
    /// what was out at its start plus all that fails in it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Screen(long[] limitMilliwatts, Span<ushort> suspects)
    {
        var failed = HalvesOf(failedMilliwatts);
        var returned = HalvesOf(returnedMilliwatts);
        var lowOut = Vector512<long>.Zero;
        var highOut = Vector512<long>.Zero;
        for (int block = 0; block < limitMilliwatts.Length; block++)
        {
            int low = 2 * block;
            int high = low + 1;
            var limit = Vector512.Create(limitMilliwatts[block]);
            var lowBound = lowOut + failed[low];
            var highBound = highOut + failed[high];
            ulong lowLanes = Vector512.GreaterThan(lowBound, limit).ExtractMostSignificantBits();
            ulong highLanes = Vector512.GreaterThan(highBound, limit).ExtractMostSignificantBits();
            suspects[block] |= (ushort)(lowLanes | (highLanes << 8));

            failed[low] = lowOut;
            failed[high] = highOut;
            lowOut = lowBound - returned[low];
            highOut = highBound - returned[high];
        }
        failed[^2] = lowOut;
        failed[^1] = highOut;
    }

    /// <summary>Appends a block's edges to a list, in no order.</summary>
    public void AddEdges(int block, int lane, int[] slotOfRow, EdgeList edges)
    {
        for (int edge = lastEdge[block * Lanes + lane]; edge >= 0; edge = edgeBefore[edge])
        {
            int row = edge / OutageRows.EdgesPerRow;
            long lost = Rows.LostMilliwatts[row];
            bool isFailure = (edge & Lanes) == 0;
            edges.Add(new Edge(Rows.Ticks[edge], slotOfRow[row], isFailure ? lost : -lost));
        }
    }

    /// <summary>
    /// Adds one half of each new row, the failures or the repairs, to the sums and lists of its blocks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FileEdges(long[] sumsMilliwatts, int firstEdge)
    {
        ref int last = ref lastEdge[0];
        ref long sums = ref sumsMilliwatts[0];
        int shift = clock.BlockShift;
        int edge = filedRows * OutageRows.EdgesPerRow + firstEdge;
        foreach (long lost in Rows.LostMilliwatts.AsSpan(filedRows..Rows.Count))
        {
            Debug.Assert(edge + Lanes <= Rows.Ticks.Length && edge + Lanes <= edgeBefore.Length);
            ref int rowTicks = ref Rows.Ticks[edge];
            ref int rowBefore = ref edgeBefore[edge];
            for (nint lane = 0; lane < Lanes; lane += 4)
            {
                FileEdge(ref sums, ref last, ref rowTicks, ref rowBefore, lane, shift, lost, edge++);
                FileEdge(ref sums, ref last, ref rowTicks, ref rowBefore, lane + 1, shift, lost, edge++);
                FileEdge(ref sums, ref last, ref rowTicks, ref rowBefore, lane + 2, shift, lost, edge++);
                FileEdge(ref sums, ref last, ref rowTicks, ref rowBefore, lane + 3, shift, lost, edge++);
            }
            edge += Lanes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FileEdge(
        ref long sums,
        ref int last,
        ref int rowTicks,
        ref int rowBefore,
        nint lane,
        int shift,
        long lost,
        int edge
    )
    {
        Debug.Assert(lane is >= 0 and < Lanes);
        nint cell = (nint)((uint)Unsafe.Add(ref rowTicks, lane) >> shift) * Lanes + lane;
        // No tick passes Clock.End, whose block is the last of each array.
        Debug.Assert(cell >= 0 && cell < lastEdge.Length, "An outage lies beyond the clock's end.");
        Unsafe.Add(ref sums, cell) += lost;
        Unsafe.Add(ref rowBefore, lane) = Unsafe.Add(ref last, cell);
        Unsafe.Add(ref last, cell) = edge;
    }

    /// <summary>A vector holds eight sums, so each block has a low and a high half of the lanes.</summary>
    private static Span<Vector512<long>> HalvesOf(Span<long> sums) => MemoryMarshal.Cast<long, Vector512<long>>(sums);
}
