using System.Runtime.CompilerServices;

namespace GenBatch.Engine.Simulation;

/// <summary>Which way power moves between an area and the pool that it deals with.</summary>
internal enum Direction
{
    /// <summary>From the area to a pool of shortfalls.</summary>
    Out = 0,

    /// <summary>To the area from a pool of surpluses.</summary>
    In = 1,
}

/// <summary>
/// The ties as a flow network, with the room left on each after the flows so far. Flows only ever grow, by shortest
/// augmenting paths, so whatever is moved first keeps its priority and the total is a maximum flow.
/// </summary>
internal sealed class Network
{
    // Tie n is arc 2n forwards and arc 2n + 1 backwards. An arc's head is the area that it leads to.
    private readonly int[] heads;
    private readonly (int Arc, int Head)[][] arcsFrom;
    private readonly double[] limitsMw;

    // The state of a breadth-first search.
    private readonly int[] queue;
    private readonly int[] arrivedBy;
    private readonly bool[] isReached;
    private readonly double[] noPoolMw;

    public Network(int areas, IReadOnlyList<(int From, int To)> ties)
    {
        heads = [.. ties.SelectMany(tie => new[] { tie.To, tie.From })];
        arcsFrom = [.. Enumerable.Range(0, areas).Select(ArcsFrom)];
        limitsMw = new double[heads.Length];
        RoomMw = new double[heads.Length];
        queue = new int[areas];
        arrivedBy = new int[areas];
        isReached = new bool[areas];
        noPoolMw = new double[areas];

        (int, int)[] ArcsFrom(int area) => [.. heads.Index().Where(arc => TailOf(arc.Index) == area)];
    }

    public int Areas => arcsFrom.Length;

    public int Ties => heads.Length / 2;

    /// <summary>By arc, how much more it can carry.</summary>
    public double[] RoomMw { get; }

    public void SetLimits(int tie, double forwardMw, double reverseMw)
    {
        limitsMw[2 * tie] = forwardMw;
        limitsMw[2 * tie + 1] = reverseMw;
    }

    public void ClearFlows() => limitsMw.CopyTo(RoomMw.AsSpan());

    /// <summary>Moves as much as it can between each area and a pool, nearest first.</summary>
    /// <param name="wantedMw">By area. What is moved is taken off it.</param>
    /// <param name="poolMw">By area. What is moved is taken off it too.</param>
    /// <param name="direction">Which way the power goes.</param>
    public void Move(double[] wantedMw, double[] poolMw, Direction direction)
    {
        // Any order gives the same total and the same cut. Taking each area's own pool first spares most searches.
        for (int area = 0; area < wantedMw.Length; area++)
        {
            double mw = double.MinNative(wantedMw[area], poolMw[area]);
            wantedMw[area] -= mw;
            poolMw[area] -= mw;
        }
        StartSearch();
        for (int area = 0; area < wantedMw.Length; area++)
        {
            // An area that is left marked by a search that failed leads to nothing, and no later flow changes that.
            while (wantedMw[area] > Tolerance.NoiseMw && !IsReached(area) && IsAnyLeft(poolMw))
                Search(area, ref wantedMw[area], poolMw, direction);
        }
    }

    /// <summary>Forgets which areas have been reached.</summary>
    public void StartSearch() => Array.Clear(isReached);

    /// <summary>Marks as reached every area that could still take power from this one, or send power to it.</summary>
    public void Reach(int area, Direction direction)
    {
        double wantedMw = 1;
        Search(area, ref wantedMw, noPoolMw, direction);
    }

    public bool IsReached(int area) => isReached[area];

    /// <summary>Whether a tie has just one end among the areas reached, which means that it is at its limit.</summary>
    public bool IsOnFrontier(int tie) => IsReached(heads[2 * tie]) != IsReached(heads[2 * tie + 1]);

    /// <summary>Whether any tie is at its limit, either way. If none is, no set of areas has a frontier.</summary>
    public bool IsAnyFull()
    {
        double leastMw = double.PositiveInfinity;
        foreach (double mw in RoomMw)
            leastMw = double.MinNative(leastMw, mw);
        return leastMw <= Tolerance.NoiseMw;
    }

    private static bool IsAnyLeft(double[] poolMw)
    {
        double mostMw = 0;
        foreach (double mw in poolMw)
            mostMw = double.MaxNative(mostMw, mw);
        return mostMw > Tolerance.NoiseMw;
    }

    private static int Opposite(int arc) => arc ^ 1;

    /// <summary>The arc that carries the power. A search runs outwards, so an import uses the opposite arc.</summary>
    private static int Carrying(int searchedArc, Direction direction) => searchedArc ^ (int)direction;

    private int TailOf(int arc) => heads[Opposite(arc)];

    /// <summary>
    /// Searches outwards, and moves power for each area of the pool that it meets. It stops when nothing more is wanted
    /// or a tie fills, and then unmarks what it reached. If it runs out of areas, they stay marked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int start, ref double wantedMw, double[] poolMw, Direction direction)
    {
        int[] found = queue;
        bool[] isSeen = isReached;
        double[] roomMw = RoomMw;
        found[0] = start;
        isSeen[start] = true;
        int count = 1;
        for (int next = 0; next < count; next++)
        {
            foreach (var (arc, area) in arcsFrom[found[next]])
            {
                if (isSeen[area] || roomMw[Carrying(arc, direction)] <= Tolerance.NoiseMw)
                    continue;
                isSeen[area] = true;
                arrivedBy[area] = arc;
                found[count++] = area;
                if (poolMw[area] <= Tolerance.NoiseMw || Augment(start, area, ref wantedMw, poolMw, direction))
                    continue;
                foreach (int reached in found.AsSpan(0, count))
                    isSeen[reached] = false;
                return;
            }
        }
    }

    /// <summary>Moves what it can along the path by which the search came to a partner.</summary>
    /// <returns>Whether the search can go on, since more is wanted and all its paths are still open.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Augment(int start, int partner, ref double wantedMw, double[] poolMw, Direction direction)
    {
        double pathMw = double.PositiveInfinity;
        for (int at = partner; at != start; at = TailOf(arrivedBy[at]))
            pathMw = double.MinNative(pathMw, RoomMw[Carrying(arrivedBy[at], direction)]);
        double mw = double.MinNative(pathMw, double.MinNative(wantedMw, poolMw[partner]));
        for (int at = partner; at != start; at = TailOf(arrivedBy[at]))
        {
            int arc = Carrying(arrivedBy[at], direction);
            RoomMw[arc] -= mw;
            RoomMw[Opposite(arc)] += mw;
        }
        poolMw[partner] -= mw;
        wantedMw -= mw;
        return wantedMw > Tolerance.NoiseMw && pathMw - mw > Tolerance.NoiseMw;
    }
}
