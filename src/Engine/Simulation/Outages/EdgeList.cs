namespace GenBatch.Engine.Simulation;

/// <summary>A failure or a repair.</summary>
/// <param name="Tick">When it happens.</param>
/// <param name="Slot">Which of the <see cref="OutageSlots"/> it happens to.</param>
/// <param name="LostMilliwatts">The change in that outage: negative for a repair.</param>
internal readonly record struct Edge(int Tick, int Slot, long LostMilliwatts);

/// <summary>The edges of one block, which it sorts by time.</summary>
internal sealed class EdgeList
{
    private const int MostSortedByInsertion = 48;
    private Edge[] edges = new Edge[64];
    private int[] ticks = [];
    private int count;

    public ReadOnlySpan<Edge> AsAdded => edges.AsSpan(0, count);

    public void Clear() => count = 0;

    public void Add(Edge edge)
    {
        if (count == edges.Length)
            Array.Resize(ref edges, 2 * count);
        edges[count++] = edge;
    }

    /// <summary>Edges at one tick come in no set order, which is harmless since they are applied together.</summary>
    public ReadOnlySpan<Edge> InOrder()
    {
        var list = edges.AsSpan(0, count);
        if (count > MostSortedByInsertion)
        {
            SortByKeys(list);
            return list;
        }
        for (int i = 1; i < list.Length; i++)
        {
            var edge = list[i];
            int at = i;
            while (at > 0 && list[at - 1].Tick > edge.Tick)
            {
                list[at] = list[at - 1];
                at--;
            }
            list[at] = edge;
        }
        return list;
    }

    private void SortByKeys(Span<Edge> list)
    {
        if (ticks.Length < list.Length)
            ticks = new int[edges.Length];
        for (int i = 0; i < list.Length; i++)
            ticks[i] = list[i].Tick;
        ticks.AsSpan(0, list.Length).Sort(list);
    }
}
