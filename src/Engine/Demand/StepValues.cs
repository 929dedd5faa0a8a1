using System.Runtime.CompilerServices;

namespace GenBatch.Engine.Demand;

/// <summary>
/// A <see cref="Varying"/> quantity in the steps of one weather year. Each value is worked out when it is asked for, so
/// a thousand curves of one temperature take no more memory than the temperature.
/// </summary>
internal sealed class StepValues
{
    private readonly double scale;
    private readonly ArraySegment<double> source;

    // For values by month or by hour: which of the source's few values each step has.
    private readonly ushort[]? slotOfStep;
    private readonly CurvePoint[]? points;

    public StepValues(double constant)
    {
        scale = constant;
        IsConstant = true;
    }

    public StepValues(ArraySegment<double> source, ushort[]? slotOfStep, CurvePoint[]? points, double scale)
    {
        this.source = source;
        this.slotOfStep = slotOfStep;
        this.points = points;
        this.scale = scale;
    }

    public bool IsConstant { get; }

    public double this[int step]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsConstant ? scale : ValueAt(step);
    }

    /// <summary>The sum over the steps from the first up to, but without, the end.</summary>
    public double Sum(int first, int end)
    {
        double sum = 0;
        for (int step = first; step < end; step++)
            sum += this[step];
        return sum;
    }

    private static double OnCurve(CurvePoint[] points, double x)
    {
        if (x <= points[0].X)
            return points[0].Y;
        for (int i = 1; i < points.Length; i++)
        {
            var right = points[i];
            if (x >= right.X)
                continue;
            var left = points[i - 1];
            double y = left.Y + (right.Y - left.Y) * ((x - left.X) / (right.X - left.X));

            // Rounding must not take the value past either end, since bounds on it go by the points.
            return Math.Clamp(y, double.MinNative(left.Y, right.Y), double.MaxNative(left.Y, right.Y));
        }
        return points[^1].Y;
    }

    private double ValueAt(int step)
    {
        double value = source[slotOfStep?[step] ?? step];
        return scale * (points is null ? value : OnCurve(points, value));
    }
}
