using System.Runtime.CompilerServices;
using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Odds of failing and of returning that are, in every step, at least those of any machine that follows a factor with no
/// higher outage rate and no quicker repair. A thousand machines with rates of their own then need only a few tables.
/// </summary>
/// <param name="Factor">What multiplies the outage rate.</param>
/// <param name="OutageRate">The highest rate that it covers.</param>
/// <param name="Return">The highest usual probability of returning in a step that it covers.</param>
internal sealed record Envelope(Varying Factor, double OutageRate, double Return)
{
    // A larger ratio between one envelope and the next makes fewer tables, and more draws that come to nothing.
    private const double Ratio = 1.5;

    public static Envelope Covering(Varying factor, double outageRate, double returnProbability) =>
        new(factor, RoundedUp(outageRate, from: 1 << 20), RoundedUp(returnProbability, from: 1));

    private static double RoundedUp(double value, double from)
    {
        double bound = from;
        while (bound / Ratio >= Math.Max(value, 1e-4))
            bound /= Ratio;
        return bound;
    }
}

/// <summary>An <see cref="Envelope"/> through one weather year.</summary>
internal sealed class EnvelopeChain(int mostSteps)
{
    // This keeps the odds above a machine's own, which are worked out in single precision.
    private const double Headroom = 1.0001;

    /// <summary>For the up state, then the down state.</summary>
    public HazardTable[] Stays { get; } = [new(mostSteps), new(mostSteps)];

    /// <summary>By step, with one more for a stay that outlasts the year.</summary>
    public StepOdds[] Steps { get; } = new StepOdds[mostSteps + 1];

    public static long BytesFor(int steps) => 2 * HazardTable.BytesFor(steps) + 12L * steps;

    /// <param name="envelope">What it is to hold.</param>
    /// <param name="factor">The envelope's factor in the year.</param>
    /// <param name="fails">Working space, as long as the year.</param>
    /// <param name="returns">The same.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Envelope envelope, StepValues factor, Span<double> fails, Span<double> returns)
    {
        float before = (float)factor[0];
        Steps[0].Factor = before;
        for (int step = 1; step < fails.Length; step++)
        {
            float now = (float)factor[step];
            double up = 1 - envelope.OutageRate * before;
            double failing = envelope.OutageRate * (now - before * (1 - envelope.Return));
            bool isCertain = up <= 0 || envelope.OutageRate * now >= 1;
            double failure = isCertain ? 1 : Math.Clamp(Headroom * failing / up, 0, 1);
            double fall = now < before ? 1 - (double)now / before : 0;
            double repair = double.MinNative(1, Headroom * double.MaxNative(envelope.Return, fall));
            Steps[step] = new StepOdds(now, (float)failure, (float)repair);
            fails[step] = Steps[step].Fails;
            returns[step] = Steps[step].Returns;
            before = now;
        }
        Stays[0].Fill(fails);
        Stays[1].Fill(returns);
    }

    /// <summary>The factor in a step, and the envelope's probabilities as it starts.</summary>
    internal record struct StepOdds(float Factor, float Fails, float Returns);
}
