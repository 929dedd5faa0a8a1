using System.Runtime.CompilerServices;
using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Odds of failing and of returning that are, in every step, at least those of any machine that follows a factor with
/// no higher outage rate and no quicker repair. A thousand machines with rates of their own then need only a few
/// tables.
/// </summary>
/// <param name="Factor">What multiplies the outage rate.</param>
/// <param name="OutageRate">The highest rate that it covers.</param>
/// <param name="Return">The highest usual probability of returning in a step that it covers.</param>
internal sealed record Envelope(Varying Factor, double OutageRate, double Return)
{
    // A larger ratio between one envelope and the next makes fewer tables, and more draws that come to nothing.
    private const double Ratio = 1.5;

    public static Envelope Covering(OwnOdds odds) =>
        new(odds.Factor, RoundedUp(odds.OutageRate, from: 1 << 20), RoundedUp(odds.Return, from: 1));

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
    public const int PerStep = 3;

    // Where the first step's numbers are in Odds.
    public const int FactorBefore = 0;
    public const int Factor = PerStep;
    public const int Fails = Factor + 1;
    public const int Returns = Factor + 2;

    // This keeps the odds above a machine's own, which are worked out in single precision.
    private const double Headroom = 1.0001;

    public HazardTable Up { get; } = new(mostSteps);

    public HazardTable Down { get; } = new(mostSteps);

    /// <summary>
    /// <see cref="PerStep"/> numbers for each step, from the one before the first to the one after the last: its
    /// factor, and the envelope's probabilities of failing and of returning as it starts.
    /// </summary>
    public float[] Odds { get; } = new float[PerStep * (mostSteps + 2)];

    public static long BytesFor(int steps) => 2 * HazardTable.BytesFor(steps) + sizeof(float) * PerStep * (long)steps;

    /// <param name="envelope">What it is to hold.</param>
    /// <param name="factor">The envelope's factor in the year.</param>
    /// <param name="fails">Working space, as long as the year.</param>
    /// <param name="returns">The same.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Envelope envelope, StepValues factor, Span<double> fails, Span<double> returns)
    {
        // Nothing is out before the year, so the first step's failures give just its probability of being out.
        float before = 0;
        for (int step = 0; step < fails.Length; step++)
        {
            float now = (float)factor[step];
            double up = 1 - envelope.OutageRate * before;
            double failing = envelope.OutageRate * (now - before * (1 - envelope.Return));
            bool isCertain = up <= 0 || envelope.OutageRate * now >= 1;
            float failure = isCertain ? 1 : (float)Math.Clamp(Headroom * failing / up, 0, 1);
            double fall = now < before ? 1 - (double)now / before : 0;
            float repair = (float)double.MinNative(1, Headroom * double.MaxNative(envelope.Return, fall));
            Odds[PerStep * step + Factor] = now;
            Odds[PerStep * step + Fails] = failure;
            Odds[PerStep * step + Returns] = repair;
            fails[step] = failure;
            returns[step] = repair;
            before = now;
        }
        Up.Fill(fails);
        Down.Fill(returns);
    }
}
