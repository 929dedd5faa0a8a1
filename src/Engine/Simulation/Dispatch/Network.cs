namespace GenBatch.Engine.Simulation;

/// <summary>Which way power moves between an area and the pool that it deals with.</summary>
internal enum Direction
{
    /// <summary>From the area to a pool of shortfalls.</summary>
    Out,

    /// <summary>To the area from a pool of surpluses.</summary>
    In,
}

/// <summary>
/// The ties as a flow network, with the room left on each after the flows so far. Flows only ever grow,
/// by shortest augmenting paths, so whatever is moved first keeps its priority and the total is a maximum flow.
/// </summary>
internal sealed class Network
{
    /// <summary>Less than this is rounding noise, not power.</summary>
    public const double NoiseMw = 1e-9;

    // Tie n is arc 2n forwards and arc 2n + 1 backwards.
    private readonly int[] heads;
    private readonly int[][] arcsFrom;
    private readonly int[] queue,
        arrivedBy,
        seenIn;
    private int search;

    public Network(int areas, IReadOnlyList<(int From, int To)> ties)
    {
        heads = [.. ties.SelectMany(tie => new[] { tie.To, tie.From })];
        arcsFrom =
        [
            .. Enumerable
                .Range(0, areas)
                .Select(area => Enumerable.Range(0, heads.Length).Where(arc => heads[arc ^ 1] == area).ToArray()),
        ];
        (LimitsMw, RoomMw) = (new double[heads.Length], new double[heads.Length]);
        (queue, arrivedBy, seenIn) = (new int[areas], new int[areas], new int[areas]);
    }

    public int Areas => arcsFrom.Length;

    /// <summary>Each tie's limit forwards, then backwards.</summary>
    public double[] LimitsMw { get; }

    public double[] RoomMw { get; }

    public void ClearFlows()
    {
        for (int arc = 0; arc < RoomMw.Length; arc++)
            RoomMw[arc] = LimitsMw[arc];
    }

    /// <summary>Moves as much as possible of an amount between an area and a pool, nearest first, and takes it off the pool.</summary>
    public double Move(int area, double amountMw, double[] poolMw, Direction direction)
    {
        double movedMw = Math.Min(amountMw, poolMw[area]);
        poolMw[area] -= movedMw;
        int flip = (int)direction;
        while (amountMw - movedMw > NoiseMw && heads.Length > 0)
        {
            StartSearch();
            int partner = Search(area, direction, poolMw);
            if (partner < 0)
                break;
            double mw = Math.Min(amountMw - movedMw, poolMw[partner]);
            for (int at = partner; at != area; at = heads[arrivedBy[at] ^ 1])
                mw = Math.Min(mw, RoomMw[arrivedBy[at] ^ flip]);
            for (int at = partner; at != area; at = heads[arrivedBy[at] ^ 1])
            {
                RoomMw[arrivedBy[at] ^ flip] -= mw;
                RoomMw[arrivedBy[at] ^ flip ^ 1] += mw;
            }
            poolMw[partner] -= mw;
            movedMw += mw;
        }
        return movedMw;
    }

    /// <summary>Forgets which areas have been reached.</summary>
    public void StartSearch()
    {
        if (++search == int.MaxValue)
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

    private int Search(int start, Direction direction, double[]? poolMw)
    {
        int count = 0;
        seenIn[queue[count++] = start] = search;
        for (int next = 0; next < count; next++)
        {
            foreach (int arc in arcsFrom[queue[next]])
            {
                int area = heads[arc];
                if (seenIn[area] == search || RoomMw[arc ^ (int)direction] <= NoiseMw)
                    continue;
                (seenIn[area], arrivedBy[area], queue[count++]) = (search, arc, area);
                if (poolMw?[area] > NoiseMw)
                    return area;
            }
        }
        return -1;
    }
}
