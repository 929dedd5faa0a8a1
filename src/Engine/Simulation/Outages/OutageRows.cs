using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>The outages of sixteen years. A row holds one outage of the same size for each year, or none.</summary>
internal sealed class OutageRows
{
    /// <summary>A row is sixteen starts, then sixteen ends.</summary>
    public const int EdgesPerRow = 2 * Draws.Lanes;

    private int[] ticks = new int[64 * EdgesPerRow];
    private long[] lostMilliwatts = new long[64];

    /// <summary>The rows one after another. An edge is known by its index here.</summary>
    public int[] Ticks => ticks;

    /// <summary>By row, the size of its outages.</summary>
    public long[] LostMilliwatts => lostMilliwatts;

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public int From(int row, int lane) => ticks[row * EdgesPerRow + lane];

    public int To(int row, int lane) => ticks[row * EdgesPerRow + Draws.Lanes + lane];

    public bool IsEmpty(int row, int lane) => From(row, lane) == To(row, lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector512<int> from, Vector512<int> to, long milliwatts)
    {
        if (Count == lostMilliwatts.Length)
            Grow();
        Debug.Assert((Count + 1) * EdgesPerRow <= ticks.Length);
        ref int row = ref ticks[Count * EdgesPerRow];
        from.StoreUnsafe(ref row);
        to.StoreUnsafe(ref row, Draws.Lanes);
        lostMilliwatts[Count++] = milliwatts;
    }

    /// <summary>Adds a row if any lane is chosen. The other lanes get an empty outage at the end of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWhere(
        Vector512<int> isChosen,
        Vector512<int> from,
        Vector512<int> to,
        Vector512<int> end,
        long milliwatts
    )
    {
        if (isChosen == Vector512<int>.Zero)
            return;
        var chosenFrom = Vector512.ConditionalSelect(isChosen, from, end);
        var chosenTo = Vector512.ConditionalSelect(isChosen, to, end);
        Add(chosenFrom, chosenTo, milliwatts);
    }

    public void AddAll(OutageRows other)
    {
        while (Count + other.Count > lostMilliwatts.Length)
            Grow();
        other.ticks.AsSpan(0, other.Count * EdgesPerRow).CopyTo(ticks.AsSpan(Count * EdgesPerRow));
        other.lostMilliwatts.AsSpan(0, other.Count).CopyTo(lostMilliwatts.AsSpan(Count));
        Count += other.Count;
    }

    /// <summary>Adds the parts of other outages that fall within the given stretches of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWithin(OutageRows other, (int From, int To)[] stretches, int endTick)
    {
        var end = Vector512.Create(endTick);
        for (int row = 0; row < other.Count; row++)
        {
            var wholeFrom = Vector512.Create(other.ticks, row * EdgesPerRow);
            var wholeTo = Vector512.Create(other.ticks, row * EdgesPerRow + Draws.Lanes);
            foreach (var stretch in stretches)
            {
                var from = Vector512.Max(wholeFrom, Vector512.Create(stretch.From));
                var to = Vector512.Min(wholeTo, Vector512.Create(stretch.To));
                AddWhere(Vector512.LessThan(from, to), from, to, end, other.lostMilliwatts[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        Array.Resize(ref ticks, 2 * ticks.Length);
        Array.Resize(ref lostMilliwatts, 2 * lostMilliwatts.Length);
    }
}
