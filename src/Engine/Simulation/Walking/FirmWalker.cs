using System.Numerics;
using System.Runtime.CompilerServices;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Follows the years of a single area with nothing to dispatch, in which any shortfall is simply lost. It looks only
/// into the blocks where there might be one, and goes from each failure, repair or step to the next.
/// </summary>
internal sealed class FirmWalker(DrawnOutages outages, OutageSlots slots, Clock clock, YearTally tally)
{
    private const int OnlyArea = 0;

    private readonly double hoursPerTick = 1 / clock.TicksPerHour;
    private readonly bool hasRatings = slots.HasRatings(OnlyArea);

    // By lane: its suspect blocks, and how many there are.
    private readonly int[][] suspectBlocks = [.. Enumerable.Range(0, Draws.Lanes).Select(_ => new int[clock.Blocks])];
    private readonly int[] suspectCounts = new int[Draws.Lanes];

    // The year being walked.
    private double[] spareMw = [];
    private int lostUntil;

    /// <summary>Gets ready for the years last drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListSuspects()
    {
        Array.Clear(suspectCounts);
        ushort[] suspectLanes = outages.SuspectLanes;
        for (int block = 0; block < suspectLanes.Length; block++)
        {
            int lanes = suspectLanes[block];
            while (lanes != 0)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                suspectBlocks[lane][suspectCounts[lane]++] = block;

                // This clears the lowest bit that is set.
                lanes &= lanes - 1;
            }
        }
    }

    public void Walk(Conditions conditions, int lane)
    {
        spareMw = conditions.SpareMw[OnlyArea];
        lostUntil = 0;
        int horizon = conditions.Steps << clock.StepShift;
        tally.StartYear(conditions.DailyPeakSteps);
        outages.StartYear(lane);
        foreach (int block in suspectBlocks[lane].AsSpan(0, suspectCounts[lane]))
            WalkBlock(block, Math.Min(horizon, clock.StartOf(block + 1)));
    }

    private void WalkBlock(int block, int end)
    {
        var pending = outages.Read(block, slots);
        int next = 0;
        int tick = clock.StartOf(block);
        while (tick < end)
        {
            while (next < pending.Length && pending[next].Tick == tick)
                slots.Apply(pending[next++]);
            if (tick == 0 && !clock.CountsSteps)
                CarryLossFromLastStep();
            int until = next < pending.Length ? Math.Min(end, pending[next].Tick) : end;
            WalkSteps(tick, until);
            tick = until;
        }
    }

    /// <summary>Walks a time in which no machine fails or returns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WalkSteps(int tick, int until)
    {
        double mostOutMw = slots.MostOutMw(OnlyArea);
        double[] spare = spareMw;
        int lastStep = (until - 1) >> clock.StepShift;
        for (int step = tick >> clock.StepShift; step <= lastStep; step++)
        {
            if (mostOutMw - spare[step] > Milliwatts.LossToleranceMw)
                CountLoss(step, tick, until, mostOutMw);
        }
    }

    private void CountLoss(int step, int tick, int until, double mostOutMw)
    {
        double lostMw = (hasRatings ? slots.OutMw(OnlyArea, step) : mostOutMw) - spareMw[step];
        if (lostMw <= Milliwatts.LossToleranceMw)
            return;
        tick = Math.Max(tick, step << clock.StepShift);

        // Time that was passed over is a stretch with no loss, so it ends any event.
        if (tick != lostUntil)
            tally.NextStretch();
        lostUntil = Math.Min(until, (step + 1) << clock.StepShift);
        tally.NextStretch();
        tally.AddLoss(YearLayout.SystemZone, step, (lostUntil - tick) * hoursPerTick, lostMw);
    }

    /// <summary>
    /// In continuous time the period wraps, so a loss at its first instant is no new event if the same outages would
    /// also have lost load in its last step.
    /// </summary>
    private void CarryLossFromLastStep()
    {
        long milliwatts = slots.Milliwatts[OnlyArea] + slots.Milliwatts[slots.WrapOf(OnlyArea)];
        if (Milliwatts.ToMw(milliwatts) - spareMw[^1] > Milliwatts.LossToleranceMw)
            tally.CarryLoss(YearLayout.SystemZone);
    }
}
