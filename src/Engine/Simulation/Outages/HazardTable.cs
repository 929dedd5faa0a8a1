using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// When a state is left, if the odds of leaving it differ from step to step. The hazards of the steps are added up, and
/// a stay lasts until they have used up one exponential number. So a stay costs one look-up, however long it is.
/// </summary>
/// <remarks>
/// The sums are whole numbers, scaled so that the year's is about 2³⁰. Each is rounded from the exact sum, so rounding
/// does not build up: in a usual year it moves no probability by more than 10⁻⁶.
/// </remarks>
internal sealed class HazardTable(int mostSteps)
{
    /// <summary>No exponential number that <see cref="Draws"/> gives reaches this.</summary>
    private const double Certain = 24;

    private const int SearchWidth = 16;

    // By step, the sum of the hazards so far. After the last step it is beyond reach.
    private readonly int[] sums = new int[mostSteps + SearchWidth];

    // The range of the sums is cut into equal cells. This is the first step whose sum lies in each, or beyond it.
    private readonly int[] firstStepOfCell = new int[mostSteps / 2 + 2];
    private int cellShift;
    private int total;

    /// <summary>What an exponential number is multiplied by, to be set against the sums.</summary>
    public float Scale { get; private set; }

    public static long BytesFor(int steps) => 6L * steps + 200;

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

    /// <param name="leaving">
    /// By step, the probability of leaving as it starts. The first is not used, and all are overwritten.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> leaving)
    {
        double sum = 0;
        for (int step = 1; step < leaving.Length; step++)
        {
            sum += HazardOf(leaving[step]);
            leaving[step] = sum;
        }
        Scale = (float)((1 << 30) / (sum + Certain));
        for (int step = 1; step < leaving.Length; step++)
            sums[step] = double.ConvertToIntegerNative<int>(leaving[step] * Scale + 0.5);
        sums.AsSpan(leaving.Length).Fill(int.MaxValue);
        total = sums[leaving.Length - 1];
        cellShift = 0;
        while (total >> cellShift > firstStepOfCell.Length - 2)
            cellShift++;

        // Each step marks the cell after its own. A running maximum then fills the cells in which no sum lies.
        Array.Clear(firstStepOfCell);
        for (int step = 0; step < leaving.Length; step++)
            firstStepOfCell[(sums[step] >> cellShift) + 1] = step + 1;
        int first = 0;
        foreach (ref int step in firstStepOfCell.AsSpan())
        {
            first = Math.Max(first, step);
            step = first;
        }
    }

    /// <returns>The step that starts with the state left; or the year's length, if the stay outlasts it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOfStay(int firstStep, float exponential)
    {
        long spent = sums[firstStep] + (long)float.ConvertToIntegerNative<int>(exponential * Scale);
        int limit = (int)Math.Min(spent, total);
        return FirstBeyond(ref sums[0], firstStepOfCell[limit >> cellShift], limit);
    }

    /// <summary>As <see cref="EndOfStay"/>, for sixteen stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void EndStays(ref LaneSteps starts, in Vector512<float> exponentials, ref LaneSteps ends)
    {
        var budgets = default(LaneSteps);
        Vector512.ConvertToInt32Native(exponentials * Scale).CopyTo(budgets);
        ref int sum = ref MemoryMarshal.GetArrayDataReference(sums);
        ref int firstStep = ref MemoryMarshal.GetArrayDataReference(firstStepOfCell);
        int shift = cellShift;
        uint most = (uint)total;
        for (int lane = 0; lane < Draws.Lanes; lane++)
        {
            Debug.Assert((uint)starts[lane] < sums.Length && total >> shift < firstStepOfCell.Length);
            uint spent = (uint)Unsafe.Add(ref sum, (uint)starts[lane]) + (uint)budgets[lane];

            // This is the lesser of the two, with no branch for a lane at the year's end to defeat.
            long over = (long)spent - most;
            uint limit = most + (uint)(over & (over >> 63));
            ends[lane] = FirstBeyond(ref sum, Unsafe.Add(ref firstStep, limit >> shift), (int)limit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstBeyond(ref int sum, int step, int limit)
    {
        var limits = Vector512.Create(limit);
        int count;
        do
        {
            Debug.Assert(step >= 0 && step + SearchWidth <= sums.Length);
            var areWithin = Vector512.LessThanOrEqual(Vector512.LoadUnsafe(ref sum, (uint)step), limits);
            count = BitOperations.PopCount(areWithin.ExtractMostSignificantBits());
            step += count;
        } while (count == SearchWidth);
        return step;
    }
}

/// <summary>A whole number, such as a step, for each of sixteen years.</summary>
[InlineArray(Draws.Lanes)]
internal struct LaneSteps
{
    private int first;
}
