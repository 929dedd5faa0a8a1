using System.Runtime.CompilerServices;

namespace GenBatch.Engine.OutageTables;

/// <summary>How a fleet's outage is spread.</summary>
/// <param name="MeanMw">Its mean.</param>
/// <param name="VarianceMw2">Its variance.</param>
/// <param name="LargestMw">The most that one machine can lose.</param>
/// <param name="UsualMw">The size of the outages that make the variance.</param>
/// <param name="Unrest">The variance of the number of machines out, which tells how smooth the outage is.</param>
internal readonly record struct Spread(
    double MeanMw,
    double VarianceMw2,
    double LargestMw,
    double UsualMw,
    double Unrest
)
{
    public double DeviationMw => Math.Sqrt(VarianceMw2);

    /// <summary>That of a fleet's machines if they had these probabilities, by kind and by level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Spread Of(StepFleet fleet, double[] up, double[] probability)
    {
        int[] firstLevel = fleet.Layout.FirstLevel;
        int[] counts = fleet.Counts;
        double[] lostMw = fleet.LostMw;
        double meanMw = 0;
        double varianceMw2 = 0;
        double largestMw = 0;
        double skewMw3 = 0;
        double unrest = 0;
        for (int kind = 0; kind < counts.Length; kind++)
        {
            if (counts[kind] == 0)
                continue;
            double ownMw = 0;
            double ownMw2 = 0;
            for (int level = firstLevel[kind]; level < firstLevel[kind + 1]; level++)
            {
                ownMw += probability[level] * lostMw[level];
                ownMw2 += probability[level] * lostMw[level] * lostMw[level];
            }
            double mostMw = lostMw[firstLevel[kind + 1] - 1];
            double addedMw2 = counts[kind] * double.MaxNative(0, ownMw2 - ownMw * ownMw);
            meanMw += counts[kind] * ownMw;
            varianceMw2 += addedMw2;
            skewMw3 += addedMw2 * mostMw;
            largestMw = double.MaxNative(largestMw, mostMw);
            unrest += counts[kind] * up[kind] * (1 - up[kind]);
        }
        return new Spread(meanMw, varianceMw2, largestMw, varianceMw2 > 0 ? skewMw3 / varianceMw2 : 0, unrest);
    }
}
