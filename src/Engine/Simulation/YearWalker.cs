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
    private readonly double hoursPerTick = 1 / system.Clock.TicksPerHour;
    private readonly uint stepsPerWeek = (uint)system.Period.StepsPerWeek;
    private readonly EdgeList edges = new();

    // By area, at the instant reached.
    private readonly long[] outMilliwatts = new long[system.Fleets.Length];
    private readonly double[] outMw = new double[system.Fleets.Length];
    private readonly double[] balanceMw = new double[system.Fleets.Length];

    // The year being walked.
    private double[][] spareMw = [];
    private int lane;
    private int horizon;
    private int servedUntil;

    private bool IsAtRest => dispatcher is null || dispatcher.IsAtRest;

    /// <summary>Walks a lane's year, given the blocks, ascending, in which some area might be short.</summary>
    public void Walk(Conditions conditions, int yearLane, ReadOnlySpan<int> suspects)
    {
        spareMw = conditions.SpareMw;
        lane = yearLane;
        horizon = conditions.Steps << clock.StepShift;
        servedUntil = 0;
        tally.StartYear(conditions.DailyPeakSteps);
        dispatcher?.StartYear(lane);

        int next = 0;
        for (int block = 0; clock.StartOf(block) < horizon; block++)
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
            SetOutage(area, fleets[area].Ledger.OutAtStart(block, lane));
            fleets[area].Ledger.AddEdges(block, lane, area, edges);
        }
        var pending = edges.InOrder();
        int next = 0;
        int tick = clock.StartOf(block);
        int end = Math.Min(horizon, clock.StartOf(block + 1));
        while (tick < end)
        {
            while (next < pending.Length && pending[next].Tick == tick)
            {
                var edge = pending[next++];
                SetOutage(edge.Area, outMilliwatts[edge.Area] + edge.LostMilliwatts);
            }
            if (tick == 0)
                CarryLossFromLastStep();
            int until = next < pending.Length ? Math.Min(end, pending[next].Tick) : end;
            WalkSteps(tick, until);
            tick = until;
        }
    }

    private void SetOutage(int area, long milliwatts)
    {
        outMilliwatts[area] = milliwatts;
        outMw[area] = Milliwatts.ToMw(milliwatts);
    }

    /// <summary>Walks a time in which no firm machine fails or returns.</summary>
    private void WalkSteps(int tick, int until)
    {
        int shift = clock.StepShift;
        int endStep = ((until - 1) >> shift) + 1;
        while (tick < until)
        {
            int step = tick >> shift;
            if (IsAtRest)
                step = FirstShortStep(step, endStep);
            if (step == endStep)
                return;
            tick = Math.Max(tick, step << shift);
            // Time that was passed over is a stretch with no loss, so it ends any event.
            if (tick != servedUntil)
                tally.NextStretch();
            servedUntil = Math.Min(until, (step + 1) << shift);
            if (dispatcher is null)
            {
                double hours = (servedUntil - tick) * hoursPerTick;
                tally.NextStretch();
                tally.AddLoss(YearLayout.SystemZone, step, hours, outMw[0] - spareMw[0][step]);
            }
            else
            {
                int week = (int)((uint)step / stepsPerWeek);
                dispatcher.MoveTo(tick, week);
                servedUntil = Math.Min(servedUntil, dispatcher.Histories.NextChange);
                long weekEnd = Math.Min(horizon, (week + 1L) * stepsPerWeek << shift);
                Dispatch(dispatcher, step, (servedUntil - tick) * hoursPerTick, (weekEnd - tick) * hoursPerTick);
            }
            tick = servedUntil;
        }
    }

    /// <returns>The first of these steps in which some area is short, or else the end.</returns>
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

    /// <summary>Serves part of a step, with a new stretch each time that dispatch changes.</summary>
    private void Dispatch(Dispatcher dispatcher, int step, double hoursLeft, double weekLeftH)
    {
        for (int area = 0; area < outMw.Length; area++)
            balanceMw[area] = spareMw[area][step] - outMw[area];
        while (hoursLeft > 0)
        {
            double hours = dispatcher.Serve(balanceMw, hoursLeft, weekLeftH);
            hoursLeft -= hours;
            weekLeftH -= hours;
            tally.NextStretch();
            if (dispatcher.IsInLoss)
                CountLoss(dispatcher, step, hours);
        }
    }

    private void CountLoss(Dispatcher dispatcher, int step, double hours)
    {
        double totalMw = 0;
        for (int area = 0; area < outMw.Length; area++)
        {
            double mw = dispatcher.UnservedMw[area];
            totalMw += mw;
            if (system.HasAreas && mw > 0)
                tally.AddLoss(YearLayout.ZoneOf(area), step, hours, mw);
        }
        tally.AddLoss(YearLayout.SystemZone, step, hours, totalMw);
        for (int tie = 0; tie < dispatcher.IsBinding.Length; tie++)
        {
            if (dispatcher.IsBinding[tie])
                tally.AddBinding(tie, hours);
        }
    }

    /// <summary>
    /// The period wraps, so a loss at its first instant is no new event if the same outages would also have lost load
    /// in its last step.
    /// </summary>
    private void CarryLossFromLastStep()
    {
        for (int area = 0; area < outMw.Length; area++)
        {
            long milliwatts = outMilliwatts[area] + fleets[area].WrapMilliwatts(lane);
            balanceMw[area] = spareMw[area][^1] - Milliwatts.ToMw(milliwatts);
        }
        if (dispatcher is null)
        {
            if (-balanceMw[0] > Milliwatts.LossToleranceMw)
                tally.CarryLoss(YearLayout.SystemZone);
            return;
        }

        dispatcher.MoveTo(tick: 0, newWeek: system.Period.Weeks - 1);
        dispatcher.Serve(balanceMw, hours: 0, weekLeftH: system.Period.StepHours);
        if (!dispatcher.IsInLoss)
            return;
        tally.CarryLoss(YearLayout.SystemZone);
        for (int area = 0; area < outMw.Length; area++)
        {
            if (system.HasAreas && dispatcher.UnservedMw[area] > 0)
                tally.CarryLoss(YearLayout.ZoneOf(area));
        }
    }
}
