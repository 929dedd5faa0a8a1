namespace GenBatch.Engine.Simulation;

/// <summary>
/// Follows one year through the blocks where something can happen, from each failure, repair or step to the next.
/// It passes over any time in which every area serves itself and every store is full.
/// </summary>
internal sealed class YearWalker(SimulatedSystem system, YearTally tally)
{
    private readonly Clock clock = system.Clock;
    private readonly FirmFleet[] fleets = system.Fleets;
    private readonly Dispatcher? dispatcher = system.Dispatcher;
    private readonly EdgeList edges = new();
    private readonly long[] outMilliwatts = new long[system.Fleets.Length];
    private readonly double[] outMw = new double[system.Fleets.Length],
        balanceMw = new double[system.Fleets.Length];
    private readonly double hoursPerTick = 1 / system.Clock.TicksPerHour;
    private readonly uint stepsPerWeek = (uint)system.Period.StepsPerWeek;
    private double[][] spareMw = [];
    private int lane,
        horizon,
        servedUntil;

    private bool IsAtRest => dispatcher is null || dispatcher.IsAtRest;

    /// <param name="suspects">The blocks, ascending, in which some area might be short.</param>
    public void Walk(Conditions conditions, int yearLane, ReadOnlySpan<int> suspects)
    {
        (spareMw, lane, horizon, servedUntil) = (conditions.SpareMw, yearLane, conditions.Steps << clock.StepShift, 0);
        tally.StartYear(conditions);
        dispatcher?.StartYear(lane);
        for (int block = 0, next = 0; block << clock.BlockShift < horizon; block++)
        {
            if (IsAtRest)
            {
                while (next < suspects.Length && suspects[next] < block)
                    next++;
                if (next == suspects.Length)
                    return;
                block = suspects[next];
            }
            WalkBlock(block);
        }
    }

    private void WalkBlock(int block)
    {
        edges.Clear();
        for (int area = 0; area < fleets.Length; area++)
        {
            outMw[area] = Milliwatts.ToMw(outMilliwatts[area] = fleets[area].Ledger.OutAtStart(block, lane));
            fleets[area].Ledger.AddEdges(block, lane, area, edges);
        }
        var pending = edges.InOrder();
        int end = Math.Min(horizon, (block + 1) << clock.BlockShift);
        for (int tick = block << clock.BlockShift, next = 0, until; tick < end; tick = until)
        {
            for (; next < pending.Length && pending[next].Tick == tick; next++)
            {
                outMw[pending[next].Area] = Milliwatts.ToMw(
                    outMilliwatts[pending[next].Area] += pending[next].LostMilliwatts
                );
            }

            if (tick == 0)
                CarryLossFromLastStep();
            until = next < pending.Length ? Math.Min(end, pending[next].Tick) : end;
            WalkSteps(tick, until);
        }
    }

    /// <summary>Walks a time in which no firm machine fails or returns.</summary>
    private void WalkSteps(int tick, int until)
    {
        int shift = clock.StepShift,
            endStep = ((until - 1) >> shift) + 1;
        while (tick < until)
        {
            int step = IsAtRest ? FirstShortStep(tick >> shift, endStep) : tick >> shift;
            if (step == endStep)
                return;
            tick = Math.Max(tick, step << shift);
            if (tick != servedUntil)
                tally.NextStretch();
            servedUntil = Math.Min(until, (step + 1) << shift);
            if (dispatcher is null)
            {
                tally.NextStretch();
                tally.AddLoss(0, step, (servedUntil - tick) * hoursPerTick, outMw[0] - spareMw[0][step]);
            }
            else
            {
                dispatcher.MoveTo(tick, (int)((uint)step / stepsPerWeek));
                servedUntil = Math.Min(servedUntil, dispatcher.Histories.NextChange);
                Dispatch(dispatcher, step, (servedUntil - tick) * hoursPerTick);
            }
            tick = servedUntil;
        }
    }

    private int FirstShortStep(int first, int end)
    {
        for (int area = 0; area < outMw.Length; area++)
        {
            double[] spare = spareMw[area];
            double mw = outMw[area];
            int step = first;
            while (step < end && mw - spare[step] <= Milliwatts.LossToleranceMw)
                step++;
            end = step;
        }
        return end;
    }

    private void Dispatch(Dispatcher with, int step, double hoursLeft)
    {
        for (int area = 0; area < outMw.Length; area++)
            balanceMw[area] = spareMw[area][step] - outMw[area];
        while (hoursLeft > 0)
        {
            double hours = with.Serve(balanceMw, hoursLeft),
                totalMw = 0;
            hoursLeft -= hours;
            tally.NextStretch();
            if (!with.IsInLoss)
                continue;
            for (int area = 0; area < outMw.Length; area++)
            {
                totalMw += with.UnservedMw[area];
                if (system.HasAreas && with.UnservedMw[area] > 0)
                    tally.AddLoss(1 + area, step, hours, with.UnservedMw[area]);
            }
            tally.AddLoss(0, step, hours, totalMw);
            for (int tie = 0; tie < with.IsBinding.Length; tie++)
                tally.Values[tally.Layout.Tie(tie)] += with.IsBinding[tie] ? hours : 0;
        }
    }

    /// <summary>The period wraps: a loss at the first instant is no new event if that state could not have carried the last step.</summary>
    private void CarryLossFromLastStep()
    {
        for (int area = 0; area < outMw.Length; area++)
        {
            balanceMw[area] =
                spareMw[area][^1] - Milliwatts.ToMw(outMilliwatts[area] + fleets[area].WrapMilliwatts(lane));
        }

        dispatcher?.MoveTo(0, system.Period.Weeks - 1);
        dispatcher?.Serve(balanceMw, hours: 0);
        if (dispatcher?.IsInLoss ?? -balanceMw[0] > Milliwatts.LossToleranceMw)
            tally.CarryLoss(0);
        for (int area = 0; system.HasAreas && area < outMw.Length; area++)
        {
            if (dispatcher?.UnservedMw[area] > 0)
                tally.CarryLoss(1 + area);
        }
    }
}
