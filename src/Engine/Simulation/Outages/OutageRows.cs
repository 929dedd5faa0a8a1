using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>The outages of sixteen years. A row holds one outage of the same size for each year, or none.</summary>
internal sealed class OutageRows
{
    /// <summary>A row is sixteen starts, then sixteen ends. An edge is known by its index in <see cref="Ticks"/>.</summary>
    public const int EdgesPerRow = 2 * Draws.Lanes;

    public int[] Ticks { get; private set; } = new int[64 * EdgesPerRow];

    public long[] LostMilliwatts { get; private set; } = new long[64];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public int From(int row, int lane) => Ticks[row * EdgesPerRow + lane];

    public int To(int row, int lane) => Ticks[row * EdgesPerRow + Draws.Lanes + lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector512<int> from, Vector512<int> to, long lostMilliwatts)
    {
        if (Count == LostMilliwatts.Length)
            Grow();
        ref int row = ref Ticks[Count * EdgesPerRow];
        from.StoreUnsafe(ref row);
        to.StoreUnsafe(ref row, Draws.Lanes);
        LostMilliwatts[Count++] = lostMilliwatts;
    }

    /// <summary>Adds the parts of other outages that fall within the given stretches of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWithin(OutageRows other, (int From, int To)[] stretches, int end)
    {
        var none = Vector512.Create(end);
        for (int row = 0; row < other.Count; row++)
        {
            foreach (var stretch in stretches)
            {
                var from = Vector512.Max(
                    Vector512.Create(other.Ticks, row * EdgesPerRow),
                    Vector512.Create(stretch.From)
                );
                var to = Vector512.Min(
                    Vector512.Create(other.Ticks, row * EdgesPerRow + Draws.Lanes),
                    Vector512.Create(stretch.To)
                );
                var isReal = Vector512.LessThan(from, to);
                if (isReal != Vector512<int>.Zero)
                {
                    Add(
                        Vector512.ConditionalSelect(isReal, from, none),
                        Vector512.ConditionalSelect(isReal, to, none),
                        other.LostMilliwatts[row]
                    );
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        int[] ticks = Ticks;
        long[] lost = LostMilliwatts;
        Array.Resize(ref ticks, 2 * ticks.Length);
        Array.Resize(ref lost, 2 * lost.Length);
        (Ticks, LostMilliwatts) = (ticks, lost);
    }
}
