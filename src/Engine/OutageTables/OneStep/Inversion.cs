using System.Runtime.Intrinsics;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// Reads one row of a large fleet's table without building it. A convolution is a product of transforms, and the row
/// is a sum over their frequencies. With many machines nearly all of those cancel, and are passed over by a bound.
/// The ones that are left are the lowest few, and those at which round capacities fall in step.
/// </summary>
internal sealed class Inversion(StepFleet fleet)
{
    // With fewer machines in doubt than this, few frequencies cancel.
    private const double LeastUnrest = 3;
    private const int FirstFrequencies = 2 * Lanes.Count;

    // Terms this much larger than their sum would leave it too few digits.
    private const double MostCancelling = 1e3;

    private readonly TiltedFleet tilted = new(fleet);
    private readonly double transformNs = 200 + fleet.Layout.Kinds.Sum(NanosecondsToTransform);
    private readonly double dampingNs = 20 + fleet.Layout.Levels * 0.1;

    // The grid of the outages, the least of its cells that loses load, and the range over which the sum repeats.
    private double spacingMw;
    private double firstLossMw;
    private double periodMw;
    private double lastFrequency;

    // Of the tilt over half a cell.
    private double sinh;

    // Chernoff's bound on the row, which is the scale of every term.
    private double bound;
    private double probability;
    private double excessMw;

    /// <summary>The finest detail of the table that the last answer took in.</summary>
    public double ResolutionMw { get; private set; }

    /// <returns>Null if the outage is too lumpy for this to keep to the allowance in the time given.</returns>
    public Loss? At(double reserveMw, Allowance allowance, double mostNs, CancellationToken cancellation)
    {
        var plain = fleet.Spread();
        spacingMw = Math.Max(Milliwatts.ToMw(1), fleet.SpacingMw());
        firstLossMw = LossRule.FirstCell(reserveMw, 1 / spacingMw) * spacingMw;
        if (plain.Unrest < LeastUnrest || !tilted.AimAt(firstLossMw, plain))
            return null;
        Start(plain, allowance);
        for (int frequency = 0; frequency < FirstFrequencies; frequency += Lanes.Count)
            AddFrequencies(frequency);
        if (!IsSound() || !AddHigherFrequencies(allowance.For(probability), mostNs, cancellation) || !IsSound())
            return null;
        return new Loss(Math.Min(1, probability), excessMw + probability * (firstLossMw - reserveMw));
    }

    private static double NanosecondsToTransform(KindShape kind) =>
        8 * kind.LostMilliwatts.Length + 5 * Math.ILogB(kind.Machines);

    /// <summary>By its series, which keeps the digits of a small number.</summary>
    private static double HyperbolicSine(double x)
    {
        double series = 1;
        for (int power = 81; power > 1; power -= 2)
            series = 1 + series * x * x / (power * (power - 1));
        return x * series;
    }

    private bool IsSound() => probability * MostCancelling >= bound && excessMw >= 0;

    /// <summary>
    /// Outages a whole period away are mistaken for those at the reserve. The period is long enough for the tilt to
    /// weigh them down on one side, and for Bernstein's bound to rule them out on the other.
    /// </summary>
    private void Start(Spread plain, Allowance allowance)
    {
        var spread = tilted.Spread;
        double perMw = tilted.TiltPerMw;
        double logBound = tilted.LogMoment - perMw * firstLossMw;
        double digits = 10 - PortableMath.Log(allowance.Share);
        double nearMw = (digits + (perMw > 0 ? 3 - logBound : 0)) / Math.Abs(perMw);
        double lumpMw = spread.LargestMw * digits / 3;
        double farMw = lumpMw + Math.Sqrt(lumpMw * lumpMw + 2 * digits * spread.VarianceMw2);
        farMw += Math.Sign(perMw) * (spread.MeanMw - firstLossMw);
        lastFrequency = Math.Ceiling(Math.Max(nearMw, farMw) / spacingMw / 2);
        periodMw = (2 * lastFrequency + 1) * spacingMw;
        bound = PortableMath.Exp(logBound);
        sinh = HyperbolicSine(perMw * spacingMw / 2);

        // A negative tilt gives what is to be taken from certain loss.
        probability = perMw > 0 ? 0 : 1;
        excessMw = perMw > 0 ? 0 : plain.MeanMw - firstLossMw;
    }

    /// <summary>
    /// Goes on until detail is resolved that holds no more probability than is allowed, and then by octaves until one
    /// shows no single outage that holds as much; or to the end of the grid, where nothing is left out.
    /// </summary>
    private bool AddHigherFrequencies(double allowed, double mostNs, CancellationToken cancellation)
    {
        double densityPerMw = bound / (2.5 * tilted.Spread.DeviationMw);
        double end = Math.Max(2 * FirstFrequencies, periodMw * densityPerMw / (2 * allowed));
        double rootNeeded = Math.Sqrt(PortableMath.Log(Math.Max(2, 10 * bound / allowed)));
        double stride = periodMw / tilted.RootDampingSlopeMw();
        double frequencies = Math.Min(end, lastFrequency);
        double leftNs = Math.Min(mostNs, GridTable.Nanoseconds(fleet.Layout.Whole.Passes, 2 * frequencies + 2000));
        if (tilted.Spread.Unrest < rootNeeded * rootNeeded && frequencies / Lanes.Count * transformNs > leftNs)
            return false;
        for (double next = FirstFrequencies; leftNs > 0; end *= 2)
        {
            double inLastOctave = 0;
            while (next < end && next <= lastFrequency && leftNs > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                double spare = Math.Sqrt(tilted.Damping(next / periodMw)) - rootNeeded;
                leftNs -= dampingNs;
                if (spare >= 0)
                {
                    next += 1 + Math.Floor(spare * stride);
                    continue;
                }
                double size = AddFrequencies(next);
                inLastOctave += next >= end / 2 ? size : 0;
                leftNs -= transformNs;
                next += Lanes.Count;
            }
            ResolutionMw = Math.Max(spacingMw, periodMw / next);
            if (next > lastFrequency || (next >= end && inLastOctave <= 0.4 * allowed))
                return true;
        }
        return false;
    }

    /// <summary>Adds the terms of eight frequencies, in turns to a period, and of their negatives.</summary>
    /// <returns>The sum of their sizes.</returns>
    private double AddFrequencies(double first)
    {
        var frequencies = Vector512.Create(first) + Vector512<double>.Indices;
        var turnsPerMw = frequencies / periodMw;
        var weights = Vector512.Min(frequencies + Vector512<double>.One, Vector512.Create(2.0)) * (bound / periodMw);
        weights &= Vector512.LessThanOrEqual(frequencies, Vector512.Create(lastFrequency));

        // With s = tilt + i·angular frequency, summing over the cells in loss divides by (2/grid)·sinh(s·grid/2).
        var halfCell = Phasors.AtTurns(turnsPerMw * (spacingMw / 2));
        double cosh = Math.Sqrt(1 + sinh * sinh);
        var divisor = new Phasors(halfCell.Real * (2 * sinh / spacingMw), halfCell.Imaginary * (2 * cosh / spacingMw));
        var summed = tilted.Transform(turnsPerMw).Times(Phasors.AtTurns(turnsPerMw * -firstLossMw));
        summed = summed.Times(divisor.Inverse());

        probability += (sinh + cosh) * Lanes.Sum(weights * summed.Times(halfCell).Real);
        excessMw += Lanes.Sum(weights * summed.Times(divisor.Inverse()).Real);
        return Lanes.Sum(weights * Vector512.Sqrt(summed.SizeSquared()));
    }
}
