using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// A step's fleet with the probability of each outage x multiplied by e^(tilt·x) and scaled back to sum to 1 (Esscher).
/// The rare outage that just loses load then becomes the usual one, and keeps its digits through a transform.
/// </summary>
internal sealed class TiltedFleet(StepFleet fleet)
{
    private const int MostAttempts = 8;
    private const int MostMultiplied = 12;

    // The tilt is at least this many over the deviation, since the transform has a pole at no tilt.
    private const double LeastTilt = 2;

    private readonly double[] up = new double[fleet.Up.Length];
    private readonly double[] probability = fleet.Layout.NewByLevel();

    // By level: the machines, times the probability of the level, times that of nothing out.
    private readonly double[] unrest = fleet.Layout.NewByLevel();

    /// <summary>Negative for a reserve under the mean outage, where it is serving the load that is rare.</summary>
    public double TiltPerMw { get; private set; }

    /// <summary>The logarithm of the mean of e^(tilt·outage).</summary>
    public double LogMoment { get; private set; }

    public Spread Spread { get; private set; }

    /// <returns>False if single machines are too large beside the rest for a tilt to reach the reserve.</returns>
    public bool AimAt(double reserveMw, Spread plain)
    {
        double leastPerMw = LeastTilt / plain.DeviationMw;
        double mostPerMw = Lanes.MostExponent / plain.LargestMw;
        if (!(leastPerMw <= mostPerMw))
            return false;
        double excessMw = reserveMw - plain.MeanMw;
        if (excessMw < 0)
        {
            TiltBy(-leastPerMw);
            return true;
        }

        // The first guess is right for rare outages of one size, and Newton's rule improves it.
        double perMw = PortableMath.Log(1 + plain.UsualMw * excessMw / plain.VarianceMw2) / plain.UsualMw;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            TiltBy(Math.Clamp(perMw, leastPerMw, mostPerMw));
            double missMw = reserveMw - Spread.MeanMw;
            if (Math.Abs(missMw) <= Spread.DeviationMw || (missMw < 0 && TiltPerMw == leastPerMw))
                return true;
            if (Spread.VarianceMw2 == 0)
                return false;
            perMw = TiltPerMw + missMw / Spread.VarianceMw2;
        }
        return false;
    }

    /// <summary>The characteristic function at eight frequencies: the product of those of the machines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Phasors Transform(Vector512<double> turnsPerMw)
    {
        int[] firstLevel = fleet.Layout.FirstLevel;
        int[] counts = fleet.Counts;
        double[] lostMw = fleet.LostMw;
        var product = Phasors.Of(1);
        for (int kind = 0; kind < counts.Length; kind++)
        {
            var factor = Phasors.Of(up[kind]);
            for (int level = firstLevel[kind]; level < firstLevel[kind + 1]; level++)
                factor = factor.Plus(probability[level], Phasors.AtTurns(turnsPerMw * lostMw[level]));
            for (int power = counts[kind]; power > 0; power /= 2)
            {
                if (power % 2 == 1)
                    product = product.Times(factor);
                if (power > 1)
                    factor = factor.Squared();
            }
        }
        return product;
    }

    /// <summary>
    /// A number D for which the transform at this frequency is no larger than e^(−D), far more quickly found: twice the
    /// sum of unrest × sin²(π × frequency × outage), with a cubic that stays under the sine.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Damping(double turnsPerMw)
    {
        double[] lostMw = fleet.LostMw;
        var sums = Vector512<double>.Zero;
        for (int level = 0; level < lostMw.Length; level += Lanes.Count)
        {
            var turns = Lanes.At(lostMw, level) * turnsPerMw;
            var rest = turns - Vector512.Round(turns);
            var sine = rest * (Vector512.Create(3.0) - rest * rest * 4);
            sums += Lanes.At(unrest, level) * sine * sine;
        }
        return 2 * Lanes.Sum(sums);
    }

    /// <summary>The most by which the root of the true damping changes with the frequency.</summary>
    public double RootDampingSlopeMw() => Math.PI * Math.Sqrt(2 * Spread.VarianceMw2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TiltBy(double perMw)
    {
        for (int level = 0; level < probability.Length; level += Lanes.Count)
        {
            var growth = Lanes.Exp(Lanes.At(fleet.LostMw, level) * perMw);
            (Lanes.At(fleet.Probability, level) * growth).CopyTo(probability, level);
        }
        int[] firstLevel = fleet.Layout.FirstLevel;
        double moment = 1;
        LogMoment = 0;
        for (int kind = 0; kind < up.Length; kind++)
        {
            int count = fleet.Counts[kind];
            double sum = fleet.Up[kind];
            for (int level = firstLevel[kind]; level < firstLevel[kind + 1]; level++)
                sum += probability[level];
            double scale = 1 / sum;
            up[kind] = fleet.Up[kind] * scale;
            for (int level = firstLevel[kind]; level < firstLevel[kind + 1]; level++)
            {
                probability[level] *= scale;
                unrest[level] = count * up[kind] * probability[level];
            }

            // Logarithms are slow, so the factors are multiplied up for as long as they cannot overflow.
            if (count > MostMultiplied)
                LogMoment += count * PortableMath.Log(sum);
            for (int copy = 0; copy < count && count <= MostMultiplied; copy++)
                moment *= sum;
            if (moment is > 1e100 or < 1e-100)
            {
                LogMoment += PortableMath.Log(moment);
                moment = 1;
            }
        }
        LogMoment += PortableMath.Log(moment);
        TiltPerMw = perMw;
        Spread = Spread.Of(fleet, up, probability);
    }
}
