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
    private readonly int[][] arcsFrom;
    private readonly double[] limitsMw;

    // The state of a breadth-first search. Searches are numbered, so that starting one need not clear anything.
    private readonly int[] queue;
    private readonly int[] arrivedBy;
    private readonly int[] seenIn;
    private int search;

    public Network(int areas, IReadOnlyList<(int From, int To)> ties)
    {
        heads = [.. ties.SelectMany(tie => new[] { tie.To, tie.From })];
        arcsFrom = [.. Enumerable.Range(0, areas).Select(ArcsFrom)];
        limitsMw = new double[heads.Length];
        RoomMw = new double[heads.Length];
        queue = new int[areas];
        arrivedBy = new int[areas];
        seenIn = new int[areas];

        int[] ArcsFrom(int area) => [.. Enumerable.Range(0, heads.Length).Where(arc => TailOf(arc) == area)];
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

    public void ClearFlows()
    {
        for (int arc = 0; arc < RoomMw.Length; arc++)
            RoomMw[arc] = limitsMw[arc];
    }

    /// <summary>Moves as much as it can of an amount between an area and a pool, nearest first.</summary>
    /// <returns>What was moved, which has been taken off the pool.</returns>
    public double Move(int area, double amountMw, double[] poolMw, Direction direction)
    {
        double movedMw = Math.Min(amountMw, poolMw[area]);
        poolMw[area] -= movedMw;
        while (amountMw - movedMw > Tolerance.NoiseMw && heads.Length > 0)
        {
            StartSearch();
            int partner = Search(area, direction, poolMw);
            if (partner < 0)
                break;
            double mw = Math.Min(amountMw - movedMw, poolMw[partner]);
            for (int at = partner; at != area; at = TailOf(arrivedBy[at]))
                mw = Math.Min(mw, RoomMw[Carrying(arrivedBy[at], direction)]);
            for (int at = partner; at != area; at = TailOf(arrivedBy[at]))
            {
                int arc = Carrying(arrivedBy[at], direction);
                RoomMw[arc] -= mw;
                RoomMw[Opposite(arc)] += mw;
            }
            poolMw[partner] -= mw;
            movedMw += mw;
        }
        return movedMw;
    }

    /// <summary>Forgets which areas have been reached.</summary>
    public void StartSearch()
    {
        search++;
        if (search == int.MaxValue)
        {
            Array.Clear(seenIn);
            search = 1;
        }
    }

    /// <summary>Marks as reached every area that could still take power from this one, or send power to it.</summary>
    public void Reach(int area, Direction direction) => Search(area, direction, poolMw: null);

    public bool IsReached(int area) => seenIn[area] == search;

    /// <summary>Whether a tie has just one end among the areas reached, which means that it is at its limit.</summary>
    public bool IsOnFrontier(int tie) => IsReached(heads[2 * tie]) != IsReached(heads[2 * tie + 1]);

    private static int Opposite(int arc) => arc ^ 1;

    /// <summary>The arc that carries the power. A search runs outwards, so an import uses the opposite arc.</summary>
    private static int Carrying(int searchedArc, Direction direction) => searchedArc ^ (int)direction;

    private int TailOf(int arc) => heads[Opposite(arc)];

    /// <returns>The nearest other area that has something in the pool, or -1.</returns>
    private int Search(int start, Direction direction, double[]? poolMw)
    {
        queue[0] = start;
        seenIn[start] = search;
        int count = 1;
        for (int next = 0; next < count; next++)
        {
            foreach (int arc in arcsFrom[queue[next]])
            {
                int area = heads[arc];
                if (IsReached(area) || RoomMw[Carrying(arc, direction)] <= Tolerance.NoiseMw)
                    continue;
                seenIn[area] = search;
                arrivedBy[area] = arc;
                queue[count++] = area;
                if (poolMw?[area] > Tolerance.NoiseMw)
                    return area;
            }
        }
        return -1;
    }
}
