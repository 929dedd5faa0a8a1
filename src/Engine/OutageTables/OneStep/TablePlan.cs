namespace GenBatch.Engine.OutageTables;

/// <summary>Machines that are convolved together.</summary>
/// <param name="Kinds">Their kinds.</param>
/// <param name="StepMw">Their grid; null for a single kind whose outages are listed without one.</param>
/// <param name="Atoms">The most outages that they can have.</param>
/// <param name="Nanoseconds">The time to convolve them.</param>
internal sealed record Piece(Range[] Kinds, double? StepMw, double Atoms, double Nanoseconds);

/// <summary>
/// How to build a <see cref="StepTable"/>: the pieces of each of its halves. The halves are never combined, so a fleet
/// with a million outages takes two lists of a thousand.
/// </summary>
internal sealed record TablePlan(List<Piece> First, List<Piece> Second, double Nanoseconds)
{
    private const double MostAtoms = 1 << 20;

    // Even pieces of two outages each would pass the limit on atoms.
    private const int MostPieces = 40;
    private const double NanosecondsPerAtom = 4;

    private static TablePlan Impossible { get; } = new([], [], double.PositiveInfinity);

    /// <summary>All the machines on one grid, which rounds those that do not lie on it.</summary>
    public static TablePlan OnGrid(FleetLayout layout, double stepMw, double reachMw) =>
        Of([GridPiece([0..layout.Kinds.Length], layout.Whole, stepMw, reachMw)]);

    /// <summary>The quickest exact plan, at these ratings by block. Its time is infinite if there is none.</summary>
    public static TablePlan Exact(FleetLayout layout, double[] ratings, double capMw)
    {
        var blocks = Enumerable.Range(0, ratings.Length).Where(CanLoseAnything).ToList();
        double spanMw = blocks.Sum(block => ratings[block] * layout.BulkOfBlock[block].SpanMw);
        var best = OnGrid(layout, layout.SpacingMw(blocks, ratings), Math.Min(capMw, spanMw));
        int[][] byRating = [.. blocks.GroupBy(block => ratings[block], (_, alike) => alike.ToArray())];
        Consider(byRating);

        // Blocks that happen to have the same rating may still have grids that suit each other badly.
        if (byRating.Length < blocks.Count)
            Consider([.. blocks.Select(block => new[] { block })]);
        return best;

        void Consider(int[][] groups)
        {
            if (groups.Length > MostPieces)
                return;
            var plan = Of([.. groups.SelectMany(group => PiecesAtOneRating(layout, group, ratings, capMw))]);
            if (plan.Nanoseconds < best.Nanoseconds)
                best = plan;
        }

        bool CanLoseAnything(int block) => ratings[block] > 0 && layout.BulkOfBlock[block].SpanMw > 0;
    }

    /// <summary>One piece on a stretched grid, or else one for each kind if most cells would be empty.</summary>
    private static List<Piece> PiecesAtOneRating(FleetLayout layout, int[] blocks, double[] ratings, double capMw)
    {
        var bulk = blocks.Aggregate(Bulk.None, (sum, block) => sum.With(layout.BulkOfBlock[block]));
        Range[] kinds = Array.ConvertAll(blocks, block => layout.KindsOfBlock[block]);
        double reachMw = Math.Min(capMw, bulk.SpanMw * ratings[blocks[0]]);
        var onGrid = GridPiece(kinds, bulk, layout.SpacingMw(blocks, ratings), reachMw);
        if (bulk.Combinations > MostAtoms * MostAtoms)
            return [onGrid];
        var listed = new List<Piece>();
        foreach (var range in kinds)
        {
            for (int kind = range.Start.Value; kind < range.End.Value; kind++)
            {
                var (_, _, passes, atoms) = layout.BulkOfKind[kind];
                if (passes > 0)
                    listed.Add(new Piece([kind..(kind + 1)], null, atoms, passes * (atoms * NanosecondsPerAtom + 20)));
            }
        }

        // A grid on which outages coincide also saves time later, when it is combined with other pieces.
        double gridNs = onGrid.Atoms < bulk.Combinations ? onGrid.Nanoseconds / 4 : onGrid.Nanoseconds;
        return gridNs < Of(listed).Nanoseconds ? [onGrid] : listed;
    }

    private static Piece GridPiece(Range[] kinds, Bulk bulk, double stepMw, double reachMw)
    {
        double cells = Math.Max(0, reachMw) / stepMw + 2;
        double time = cells <= Grid.MostCells ? GridTable.Nanoseconds(bulk.Passes, cells) : double.PositiveInfinity;
        return new Piece(kinds, stepMw, Math.Min(cells, bulk.Combinations), time);
    }

    /// <summary>Deals the pieces, largest first, to whichever half is smaller.</summary>
    private static TablePlan Of(List<Piece> pieces)
    {
        if (pieces.Count > MostPieces)
            return Impossible;
        List<Piece>[] halves =
        [
            [],
            [],
        ];
        double[] atoms = [1, 1];
        double time = 0;
        foreach (var piece in pieces.OrderByDescending(piece => piece.Atoms))
        {
            int half = atoms[0] <= atoms[1] ? 0 : 1;
            atoms[half] *= piece.Atoms;
            time += piece.Nanoseconds;
            halves[half].Add(piece);
            if (halves[half].Count == 1)
                continue;
            if (atoms[half] > MostAtoms)
                return Impossible;
            time += atoms[half] * NanosecondsPerAtom * (1 + Math.ILogB(piece.Atoms));
        }
        return new TablePlan(halves[0], halves[1], time + (atoms[0] + atoms[1]) * NanosecondsPerAtom);
    }
}
