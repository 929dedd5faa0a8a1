namespace GenBatch.Engine.OutageTables;

/// <summary>The outages that a kind of machine can have before any rating, and the most machines that it has.</summary>
/// <param name="LostMilliwatts">In rising order, without the state in which nothing is out.</param>
/// <param name="Machines">How many there are when none is on planned outage.</param>
/// <param name="Block">Kinds that follow one rating share a block.</param>
internal sealed record KindShape(long[] LostMilliwatts, int Machines, int Block);

/// <summary>What the time to convolve some machines depends on.</summary>
/// <param name="DivisorMilliwatts">The greatest common divisor of their outages; 0 if they have none.</param>
/// <param name="SpanMw">Their largest outage.</param>
/// <param name="Passes">Their states, added up: a table is passed over once for each.</param>
/// <param name="Combinations">The most outages that they can have together. It may be infinite.</param>
internal readonly record struct Bulk(long DivisorMilliwatts, double SpanMw, double Passes, double Combinations)
{
    public static Bulk None { get; } = new(0, 0, 0, 1);

    public static Bulk Of(KindShape kind)
    {
        if (kind.LostMilliwatts is not [.., long most] lost)
            return None;
        long divisor = lost.Aggregate(Milliwatts.GreatestCommonDivisor);
        double combinations = 1;
        for (int level = 1; level <= lost.Length; level++)
            combinations = combinations * (kind.Machines + level) / level;
        combinations = Math.Min(combinations, (double)kind.Machines * (most / divisor) + 1);
        return new Bulk(
            divisor,
            kind.Machines * Milliwatts.ToMw(most),
            kind.Machines * (lost.Length + 1),
            combinations
        );
    }

    public Bulk With(Bulk other) =>
        new(
            Milliwatts.GreatestCommonDivisor(DivisorMilliwatts, other.DivisorMilliwatts),
            SpanMw + other.SpanMw,
            Passes + other.Passes,
            Combinations * other.Combinations
        );
}

/// <summary>What a fleet keeps from step to step. The levels of all its kinds are numbered in one run.</summary>
internal sealed class FleetLayout
{
    /// <param name="kinds">In order of block.</param>
    /// <param name="blocks">How many blocks there are. Some may have no kinds.</param>
    public FleetLayout(KindShape[] kinds, int blocks)
    {
        Kinds = kinds;
        FirstLevel = new int[kinds.Length + 1];
        KindsOfBlock = new Range[blocks];
        BulkOfKind = Array.ConvertAll(kinds, Bulk.Of);
        BulkOfBlock = [.. Enumerable.Repeat(Bulk.None, blocks)];
        for (int kind = 0; kind < kinds.Length; kind++)
        {
            int block = kinds[kind].Block;
            bool startsBlock = kind == 0 || kinds[kind - 1].Block != block;
            KindsOfBlock[block] = new Range(startsBlock ? kind : KindsOfBlock[block].Start, kind + 1);
            BulkOfBlock[block] = BulkOfBlock[block].With(BulkOfKind[kind]);
            FirstLevel[kind + 1] = FirstLevel[kind] + kinds[kind].LostMilliwatts.Length;
        }
        UnratedLostMw = [.. kinds.SelectMany(kind => kind.LostMilliwatts).Select(Milliwatts.ToMw)];
        Whole = BulkOfBlock.Aggregate(Bulk.None, (sum, bulk) => sum.With(bulk));
    }

    public KindShape[] Kinds { get; }

    /// <summary>By kind, and one more for the end.</summary>
    public int[] FirstLevel { get; }

    /// <summary>By level.</summary>
    public double[] UnratedLostMw { get; }

    public Range[] KindsOfBlock { get; }

    public Bulk[] BulkOfKind { get; }

    public Bulk[] BulkOfBlock { get; }

    public Bulk Whole { get; }

    public int Levels => FirstLevel[^1];

    /// <summary>An array by level, with zeros that fill its last vector.</summary>
    public double[] NewByLevel() => new double[(Levels + Lanes.Count - 1) / Lanes.Count * Lanes.Count];

    public Range LevelsOf(int kind) => FirstLevel[kind]..FirstLevel[kind + 1];

    /// <summary>The widest grid on which all the outages of some blocks lie, at these ratings by block.</summary>
    public double SpacingMw(IEnumerable<int> blocks, ReadOnlySpan<double> ratings)
    {
        long unrated = 0;
        long rated = 0;
        double lastRating = 0;
        bool haveOneRating = true;
        foreach (int block in blocks)
        {
            long divisor = BulkOfBlock[block].DivisorMilliwatts;
            if (divisor == 0 || ratings[block] == 0)
                continue;
            haveOneRating &= unrated == 0 || ratings[block] == lastRating;
            lastRating = ratings[block];
            unrated = Milliwatts.GreatestCommonDivisor(divisor, unrated);
            rated = Milliwatts.GreatestCommonDivisor(Math.Max(1, (long)Math.Round(divisor * lastRating)), rated);
        }
        if (unrated == 0)
            return 1;
        // One rating only stretches the grid, however many decimals it has.
        return haveOneRating ? Math.Max(1e-100, Milliwatts.ToMw(unrated) * lastRating) : Milliwatts.ToMw(rated);
    }
}
