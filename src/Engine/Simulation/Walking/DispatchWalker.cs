using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Dispatches the episodes of one year, from each failure, repair or step to the next. Within them it passes over any
/// time in which there is no shortfall and nothing asks for power.
/// </summary>
internal sealed class DispatchWalker(
    Dispatcher dispatcher,
    LossCounter losses,
    OutageSlots slots,
    Clock clock,
    Period period
)
{
    private readonly double hoursPerTick = 1 / clock.TicksPerHour;
    private readonly uint stepsPerWeek = (uint)period.StepsPerWeek;
    private readonly double[] balanceMw = new double[dispatcher.UnservedMw.Length];

    // The year being walked.
    private IOutageSource? outages;
    private double[][] spareMw = [];
    private int steps;
    private int nextStep;

    // Paying a flexible load back draws on the stores in a way that their bounds know nothing of.
    private bool mayBeUnderBounds;

    /// <summary>Turns off all skipping, for the tests that hold the shortcuts to the plain result.</summary>
    public bool VisitsEveryStep { get; set; }

    /// <summary>By step, a bit for each lane that might be short after imports; null if that is not known.</summary>
    public ushort[]? ShortLanes { get; set; }

    public int Lane { get; set; }

    /// <summary>Is told of each step that has been walked.</summary>
    public Action<int>? AfterStep { get; set; }

    /// <inheritdoc cref="LossCounter.LastShortStep"/>
    public int LastShortStep => losses.LastShortStep;

    public void StartYear(Conditions conditions, IOutageSource source)
    {
        outages = source;
        spareMw = conditions.SpareMw;
        steps = conditions.Steps;
        nextStep = 0;
        mayBeUnderBounds = false;
        losses.StartYear(conditions);
    }

    /// <summary>Episodes must come in order of time.</summary>
    public void Walk(Episode episode)
    {
        if (nextStep == 0)
        {
            dispatcher.StartYear();
            mayBeUnderBounds = dispatcher.IsInDebt;
        }
        if (episode.FirstStep > nextStep)
        {
            dispatcher.Storage.FillBefore(episode.FirstStep);
            nextStep = episode.FirstStep;
        }
        WalkTo(episode.EndStep);
        while (mayBeUnderBounds && nextStep < steps)
        {
            WalkTo(Math.Min(steps, (nextStep / clock.StepsPerBlock + 1) * clock.StepsPerBlock));
            mayBeUnderBounds = dispatcher.IsInDebt || !dispatcher.Storage.AreAllFull;
        }
    }

    private bool CanPassOver(int step) =>
        ShortLanes is not null && ((ShortLanes[step] >> Lane) & 1) == 0 && dispatcher.IsAtRest;

    private void WalkTo(int endStep)
    {
        while (nextStep < endStep)
        {
            if (CanPassOver(nextStep))
                nextStep++;
            else
                WalkBlock(nextStep / clock.StepsPerBlock, endStep);
        }
    }

    private void WalkBlock(int block, int endStep)
    {
        var pending = outages!.Read(block, slots);
        dispatcher.NoteOutages();
        endStep = Math.Min(endStep, (block + 1) * clock.StepsPerBlock);
        for (; nextStep < endStep; nextStep++)
        {
            if (!CanPassOver(nextStep))
                WalkStep(nextStep, ref pending);
            AfterStep?.Invoke(nextStep);
        }
    }

    private void WalkStep(int step, ref ReadOnlySpan<Edge> pending)
    {
        int tick = step << clock.StepShift;
        int end = (step + 1) << clock.StepShift;
        while (tick < end)
        {
            while (!pending.IsEmpty && pending[0].Tick <= tick)
            {
                if (slots.Apply(pending[0]))
                    dispatcher.NoteOutages();
                pending = pending[1..];
            }
            if (tick == 0 && !clock.CountsSteps)
                CarryLossFromLastStep();
            int until = pending.IsEmpty ? end : Math.Min(end, pending[0].Tick);
            if (IsAnyShortAlone(step) || !dispatcher.IsAtRest || VisitsEveryStep)
                Dispatch(step, tick, until);
            tick = until;
        }
    }

    /// <summary>This also sets each area's balance.</summary>
    private bool IsAnyShortAlone(int step)
    {
        double leastMw = 0;
        for (int area = 0; area < balanceMw.Length; area++)
        {
            balanceMw[area] = spareMw[area][step] - slots.OutMw(area, step);
            leastMw = double.MinNative(leastMw, balanceMw[area]);
        }
        return leastMw < -Milliwatts.LossToleranceMw;
    }

    /// <summary>
    /// Serves a time in which nothing fails or returns, in a new stretch each time that dispatch changes.
    /// </summary>
    private void Dispatch(int step, int tick, int until)
    {
        dispatcher.MoveTo(step);
        losses.Enter(tick, until);
        long weekEndStep = Math.Min(steps, ((uint)step / stepsPerWeek + 1L) * stepsPerWeek);
        double weekLeftH = ((weekEndStep << clock.StepShift) - tick) * hoursPerTick;
        double hoursLeft = clock.CountsSteps ? period.StepHours : (until - tick) * hoursPerTick;
        while (hoursLeft > 0)
        {
            double hours = dispatcher.Serve(balanceMw, hoursLeft, weekLeftH);
            hoursLeft -= hours;
            weekLeftH -= hours;
            losses.Add(step, hours);
        }
        if (!clock.CountsSteps)
            return;
        losses.EndStep(step);
        mayBeUnderBounds |= dispatcher.IsInDebt;
    }

    /// <summary>
    /// In continuous time the period wraps, so a loss at its first instant is no new event if the same outages would
    /// also have lost load in its last step.
    /// </summary>
    private void CarryLossFromLastStep()
    {
        for (int area = 0; area < balanceMw.Length; area++)
        {
            long milliwatts = slots.Milliwatts[area] + slots.Milliwatts[slots.WrapOf(area)];
            balanceMw[area] = spareMw[area][^1] - Milliwatts.ToMw(milliwatts);
        }
        dispatcher.UseLimitsOf(steps - 1);
        dispatcher.Serve(balanceMw, hours: 0, weekLeftH: period.StepHours);
        losses.CarryLoss();
    }
}
