using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Time;

/// <summary>Recognises a column that numbers the rows under no telling heading, as pandas writes its index.</summary>
internal static class RowNumbers
{
    private const int FewestRows = 3;

    /// <summary>
    /// With this many rows, counting alone is proof. With fewer, the count must also reach down to 0 or 1.
    /// </summary>
    private const int RowsThatProve = 24;

    /// <summary>The share of rows that must count on. The rest may be gaps, which are then refused as such.</summary>
    private const double LeastShare = 0.9;

    /// <summary>In a short table, one gap is a large share.</summary>
    private const double LeastShareOfFewRising = 0.6;

    public static bool AreIn(Column column, IReadOnlyList<Row> sample)
    {
        if (sample.Count < FewestRows || column.IsPowerOrEnergy)
            return false;
        var numbers = sample.Select(row => Numeral.RoughValue(row[column.Index]) ?? double.NaN).ToList();
        if (numbers.Count >= RowsThatProve)
            return MoveBy(1, numbers, LeastShare) || MoveBy(-1, numbers, LeastShare);
        bool countUp = numbers[0] is 0 or 1 && MoveBy(1, numbers, LeastShareOfFewRising);
        bool countDown = numbers[^1] is 0 or 1 && MoveBy(-1, numbers, LeastShare);
        return countUp || countDown;
    }

    private static bool MoveBy(int move, List<double> numbers, double leastShare)
    {
        int matches = numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second == pair.First + move);
        return matches >= leastShare * (numbers.Count - 1);
    }
}
