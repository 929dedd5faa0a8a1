using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Simulated time in whole ticks, as fine as 32-bit vector lanes allow: about a tenth of a second in an hourly year.
/// Steps are grouped in blocks, and a block is looked into only if its outages could reach its smallest margin.
/// </summary>
internal sealed class Clock
{
    /// <summary>No period is longer, and no stay needs to be.</summary>
    public const int MostTicks = 1 << 29;

    /// <summary>
    /// Rounding to ticks biases a mean stay of this length by under 0.05%, and a usual one by under 1e-12.
    /// </summary>
    public const int LeastTicksPerStay = 30;

    // This length was the quickest when measured. It changes the speed and never the result.
    private const double BlockH = 16;

    public Clock(Period period, bool countsSteps = false)
    {
        CountsSteps = countsSteps;
        int steps = (int)BitOperations.RoundUpToPowerOf2((uint)period.MostSteps);
        StepShift = BitOperations.Log2((uint)(MostTicks / steps));
        TicksPerHour = (1 << StepShift) / period.StepHours;
        StepsPerBlock = 1 << BitOperations.Log2((uint)Math.Clamp(BlockH / period.StepHours, 1, steps));
        BlockShift = StepShift + BitOperations.Log2((uint)StepsPerBlock);
        Blocks = (period.MostSteps - 1) / StepsPerBlock + 1;
    }

    /// <summary>Whether machines change state only between steps.</summary>
    public bool CountsSteps { get; }

    /// <summary>A tick shifted right by this is its step.</summary>
    public int StepShift { get; }

    /// <summary>A tick shifted right by this is its block.</summary>
    public int BlockShift { get; }

    public int StepsPerBlock { get; }

    public int Blocks { get; }

    public double TicksPerHour { get; }

    /// <summary>The end of the last block. Later times are cut back to this tick.</summary>
    public int End => StartOf(Blocks);

    public int StartOf(int block) => block << BlockShift;

    /// <summary>
    /// The ticks at which steps start. Those beyond the year go to the end, where no block counts them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<int> TicksOf(Vector512<int> steps, int yearSteps)
    {
        var isWithin = Vector512.LessThan(steps, Vector512.Create(yearSteps));
        return Vector512.ConditionalSelect(isWithin, steps << StepShift, Vector512.Create(End));
    }
}
