using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// When a state is left, if the odds of leaving it differ from step to step. The hazards of the steps are added up, and
/// a stay lasts until they have used up its budget, an exponential number. So a stay costs two look-ups, however long.
/// </summary>
/// <remarks>
/// The sums are whole numbers that rise from about −2³⁰ to zero at the year's end. Each is rounded from the exact sum,
/// so rounding does not build up: in a usual year it moves no probability by more than 10⁻⁶.
/// </remarks>
internal sealed class HazardTable(int mostSteps)
{
    /// <summary>A stay that starts here may be over as the year starts.</summary>
    public const int BeforeFirstStep = -1;

    /// <summary>No exponential number that <see cref="Draws"/> gives reaches this.</summary>
    private const double Certain = 24;

    private const int MostRange = 1 << 30;
    private const int CellsPerStep = 3;
    private const int Crowded = int.MinValue;

    // By step, from BeforeFirstStep to the one after the last: the sum of the hazards so far.
    private readonly int[] sums = new int[mostSteps + 2];

    // The range of the sums is cut into equal cells. Add a cell's entry to any sum that lies in it, and the high bits
    // are the first step whose sum is greater. That works while at most one step's sum lies in the cell. The entry of a
    // cell with more has its sign bit set, and gives only a step from which to search.
    private readonly int[] cells = new int[LastCell(mostSteps) + Vector512<int>.Count + 1];
    private readonly int cellShift = BitOperations.Log2((uint)(MostRange / LastCell(mostSteps)));

    /// <summary>What an exponential number is multiplied by, to be set against the sums.</summary>
    private float scale;

    public static long BytesFor(int steps) => sizeof(int) * (CellsPerStep + 1L) * steps + 200;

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

    /// <param name="leaving">By step, the probability of leaving as it starts. They are overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> leaving)
    {
        double sum = 0;
        foreach (ref double value in leaving)
        {
            sum += HazardOf(value);
            value = sum;
        }
        double range = (LastCell(mostSteps) - 1) << cellShift;
        scale = MathF.BitDecrement((float)(range / Math.Max(sum, 1e-9)));
        int total = double.ConvertToIntegerNative<int>(sum * scale + 0.5);
        sums[0] = -total;
        for (int step = 0; step < leaving.Length; step++)
            sums[step + 1] = double.ConvertToIntegerNative<int>(leaving[step] * scale + 0.5) - total;
        sums[leaving.Length + 1] = 0;
        FillCells(leaving.Length);
    }

    /// <param name="firstStep">From <see cref="BeforeFirstStep"/> to the year's length.</param>
    /// <param name="exponential">A number of mean 1.</param>
    /// <returns>The step that starts with the state left; or the year's length, if the stay outlasts it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOfStay(int firstStep, float exponential)
    {
        int budget = float.ConvertToIntegerNative<int>(float.MinNative(exponential * scale, MostRange));
        int spent = sums[firstStep + 1] + budget;

        // This stops at zero, with no branch for a lane at the year's end to defeat.
        spent &= spent >> 31;
        int found = cells[LastCell(mostSteps) + (spent >> cellShift)] + spent;
        return found >= 0 ? found >> cellShift : Search(found, spent);
    }

    /// <summary>
    /// As <see cref="EndOfStay"/>, for many stays at once. Each has a random word, which is overwritten.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndStays(ReadOnlySpan<Vector512<int>> firstSteps, Span<Vector512<int>> words, Span<Vector512<int>> ends)
    {
        ends = ends[..firstSteps.Length];
        var spent = words[..ends.Length];
        int shift = cellShift;
        var mostBudgets = Vector512.Create((float)MostRange);
        LookUps.Read(sums, origin: 1, firstSteps, ends);
        for (int i = 0; i < ends.Length; i++)
        {
            var budgets = Vector512.MinNative(Draws.Exponential(spent[i].AsUInt32()) * scale, mostBudgets);
            var sum = Vector512.Min(ends[i] + Vector512.ConvertToInt32Native(budgets), Vector512<int>.Zero);
            spent[i] = sum;
            ends[i] = sum >> shift;
        }
        LookUps.Read(cells, LastCell(mostSteps), ends, ends);
        for (int i = 0; i < ends.Length; i++)
        {
            var found = ends[i] + spent[i];
            ends[i] = found >> shift;
            ulong crowdedLanes = found.ExtractMostSignificantBits();
            if (crowdedLanes != 0)
                SearchLanes(crowdedLanes, LookUps.LanesOf(spent.Slice(i, 1)), LookUps.LanesOf(ends.Slice(i, 1)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SearchLanes(ulong lanes, ReadOnlySpan<int> spent, Span<int> ends)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            ends[lane] = Search(ends[lane] << cellShift, spent[lane]);
        }
    }

    /// <summary>It ends within the year, since the last cell is never crowded and the last sum is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Search(int found, int spent)
    {
        int step = (found & ~Crowded) >> cellShift;
        while (sums[step + 1] <= spent)
            step++;
        return step;
    }

    private static int LastCell(int steps) => CellsPerStep * steps + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCells(int steps)
    {
        int lastCell = LastCell(mostSteps);
        int shift = cellShift;
        int filled = (sums[0] - 1) >> shift;
        int entry = -sums[0];
        cells[lastCell + filled] = entry;
        for (int step = 0; step < steps; step++)
        {
            // The cells short of this step's sum all give this step. Any that are written beyond it are written again.
            int sum = sums[step + 1];
            int cell = (sum - 1) >> shift;
            int next = filled + 1;
            do
            {
                var entries = (Vector512.Create(step - next) - Vector512<int>.Indices) << shift;
                entries.CopyTo(cells, lastCell + next);
                next += Vector512<int>.Count;
            } while (next < cell);
            entry = cell > filled ? ((step + 1) << shift) - sum : entry | Crowded;
            cells[lastCell + cell] = entry;
            filled = cell;
        }
        cells[lastCell] = steps << shift;
    }
}
