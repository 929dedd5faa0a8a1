using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// When a state is left, if the odds of leaving it differ from step to step. The hazards of the steps are added up, and
/// a stay lasts until they have used up one exponential number. So a stay costs one look-up, however long it is.
/// </summary>
internal sealed class HazardTable(int mostSteps)
{
    /// <summary>No exponential number that <see cref="Draws"/> gives reaches this.</summary>
    private const double Certain = 24;

    private const int SearchWidth = 8;

    // By step, the sum of the hazards so far. After the last step it is infinite.
    private readonly double[] sums = new double[mostSteps + SearchWidth];

    // The range of the sums is cut into equal cells. This is the first step whose sum lies in each, or beyond it.
    private readonly int[] firstStepOfCell = new int[mostSteps / 2 + 2];
    private double cellsPerHazard;
    private double total;

    public static long BytesFor(int steps) => 10L * steps + 200;

    /// <summary>Minus the logarithm of the probability of staying.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double HazardOf(double leaving)
    {
        if (leaving > 0.125)
            return leaving < 1 ? Math.Min(Certain, -PortableMath.Log(1 - leaving)) : Certain;

        // It is 2 artanh(s), and these terms are good to twelve digits, however small the probability is.
        double s = leaving / (2 - leaving);
        double s2 = s * s;
        return s * (2 + s2 * (2.0 / 3 + s2 * (2.0 / 5 + s2 * (2.0 / 7 + s2 * (2.0 / 9)))));
    }

    /// <param name="leaving">By step, the probability of leaving as it starts. The first is not used.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<double> leaving)
    {
        double sum = 0;
        for (int step = 1; step < leaving.Length; step++)
        {
            sum += HazardOf(leaving[step]);
            sums[step] = sum;
        }
        sums.AsSpan(leaving.Length).Fill(double.PositiveInfinity);
        total = sum;
        cellsPerHazard = (firstStepOfCell.Length - 2) / Math.Max(total, 1e-9);

        // Each step marks the cell after its own. A running maximum then fills the cells in which no sum lies.
        Array.Clear(firstStepOfCell);
        for (int step = 0; step < leaving.Length; step++)
            firstStepOfCell[CellOf(sums[step]) + 1] = step + 1;
        int first = 0;
        foreach (ref int step in firstStepOfCell.AsSpan())
        {
            first = Math.Max(first, step);
            step = first;
        }
    }

    /// <returns>The step that starts with the state left; or the year's length, if the stay outlasts it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOfStay(int firstStep, double exponential)
    {
        double spent = double.MinNative(sums[firstStep] + exponential, total);
        var limit = Vector512.Create(spent);
        int step = firstStepOfCell[CellOf(spent)];
        while (true)
        {
            ulong areWithin = Vector512
                .LessThanOrEqual(Vector512.Create(sums, step), limit)
                .ExtractMostSignificantBits();
            int count = BitOperations.PopCount(areWithin);
            step += count;
            if (count < SearchWidth)
                return step;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(double sum) => double.ConvertToIntegerNative<int>(sum * cellsPerHazard);
}
