namespace GenBatch.Engine.Simulation;

/// <summary>A mean found by sampling.</summary>
internal readonly record struct Estimate(double Mean, double StandardError);

/// <summary>The mean and the sum of squared deviations of each figure in each stratum.</summary>
internal sealed class Moments(Strata strata, int figures)
{
    /// <summary>By stratum, then figure: the mean, then the squares.</summary>
    public double[] Values { get; } = new double[2 * strata.Count * figures];

    public long Rounds { get; private set; }

    /// <summary>
    /// Takes a stratum's n-th year, from 1, by Welford's update: years that are all alike give an error of exactly 0.
    /// </summary>
    public void Add(int stratum, long nth, double[] year)
    {
        var values = Values.AsSpan(2 * stratum * figures, 2 * figures);
        double share = 1.0 / nth;
        for (int figure = 0; figure < year.Length; figure++)
        {
            double deviation = year[figure] - values[2 * figure];
            values[2 * figure] += deviation * share;
            values[2 * figure + 1] += deviation * (year[figure] - values[2 * figure]);
        }
    }

    /// <summary>Merges in the <see cref="Values"/> of later rounds, by Chan's formula.</summary>
    public void Merge(double[] later, long rounds)
    {
        double share = rounds / (double)(Rounds + rounds);
        for (int at = 0; at < Values.Length; at += 2)
        {
            double deviation = later[at] - Values[at];
            Values[at] += deviation * share;
            Values[at + 1] += later[at + 1] + deviation * deviation * share * Rounds;
        }
        Rounds += rounds;
    }

    /// <summary>
    /// The stratified estimate, by the strata's own weights or by others. It needs two rounds or more.
    /// </summary>
    public Estimate Of(int figure, Func<int, double>? weightOf = null)
    {
        double weights = 0;
        double mean = 0;
        double variance = 0;
        for (int stratum = 0; stratum < strata.Count; stratum++)
        {
            double weight = weightOf?.Invoke(stratum) ?? strata.WeightOf(stratum);
            int at = 2 * (stratum * figures + figure);
            weights += weight;
            mean += weight * Values[at];
            variance += weight * weight * Values[at + 1];
        }
        return new Estimate(mean / weights, Math.Sqrt(variance / Rounds / (Rounds - 1)) / weights);
    }

    /// <summary>
    /// The plain sum of a whole-numbered figure over the years of the strata that have any weight.
    /// </summary>
    public long Total(int figure, Func<int, double>? weightOf = null)
    {
        long total = 0;
        for (int stratum = 0; stratum < strata.Count; stratum++)
        {
            if ((weightOf?.Invoke(stratum) ?? strata.WeightOf(stratum)) > 0)
                total += (long)Math.Round(Values[2 * (stratum * figures + figure)] * Rounds);
        }
        return total;
    }
}
