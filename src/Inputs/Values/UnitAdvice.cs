using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Values;

/// <summary>Offers the values of <c>unit</c> that could suit a column, and says what each would do.</summary>
internal static class UnitAdvice
{
    /// <summary>Output for each MW installed can pass 1 by a little.</summary>
    private const double HighestShare = 1.1;

    public static Remedy PerUnit { get; } = new("unit: per-unit", "if they are shares, for `scale` to size");

    /// <param name="hinted">The unit that something in the file suggests.</param>
    public static Remedy[] For(Column column, Table table, Measure? hinted, bool isProfile)
    {
        var remedies = new List<Remedy>();
        if (isProfile && HoldsShares(column, table))
            remedies.Add(PerUnit with { IsLikely = true });
        remedies.Add(new Remedy("unit: MW", "to take the numbers as they stand"));
        if (hinted is { Dimension: Dimension.Energy } && !table.IsSeries)
            hinted = Measure.Named(hinted.Symbol.AsSpan(..^1));
        if (hinted is { IsPowerOrEnergy: true } && hinted != Measure.Megawatts)
            remedies.Add(new Remedy($"unit: {hinted.Symbol}", $"if they are {hinted.Symbol}, {EffectOf(hinted)}"));
        return [.. remedies];
    }

    /// <summary>Whether the first values all lie from 0 to 1.</summary>
    public static bool HoldsShares(Column column, Table table) =>
        table.Sample.All(row => Numeral.RoughValue(row[column.Index]) is null or (>= 0 and <= HighestShare));

    private static string EffectOf(Measure unit) =>
        unit.Exponent switch
        {
            < 0 => $"to be divided by {Math.Pow(10, -unit.Exponent):N0}",
            > 0 => $"to be multiplied by {Math.Pow(10, unit.Exponent):N0}",
            _ => "in each step",
        };
}
