namespace GenBatch.Engine.Simulation;

/// <summary>
/// Passes what dispatch leaves unserved to the year's tally: as it comes in continuous time, and otherwise gathered
/// into whole steps.
/// </summary>
internal sealed class LossCounter(Dispatcher dispatcher, YearTally tally, bool hasAreas, bool countsSteps, double stepH)
{
    // What the step at hand has gathered: by area, and by tie.
    private readonly double[] unservedMwh = new double[dispatcher.UnservedMw.Length];
    private readonly bool[] hasBound = new bool[dispatcher.IsBinding.Length];
    private bool hasLoss;

    private int servedUntil;

    /// <summary>The latest step of the year in which dispatch left anything unserved; -1 if there is none.</summary>
    public int LastShortStep { get; private set; }

    public void StartYear(Conditions conditions)
    {
        servedUntil = 0;
        LastShortStep = -1;
        tally.StartYear(conditions.DailyPeakSteps);
    }

    /// <summary>Says which ticks are served next. Any that were passed over had no loss, and so end an event.</summary>
    public void Enter(int tick, int until)
    {
        if (tick != servedUntil)
            tally.NextStretch();
        servedUntil = until;
    }

    /// <summary>Takes what the dispatcher has just served.</summary>
    public void Add(int step, double hours)
    {
        if (!countsSteps)
            tally.NextStretch();
        if (!dispatcher.IsInLoss)
            return;
        LastShortStep = step;
        if (!countsSteps)
        {
            Count(step, hours, dispatcher.UnservedMw, dispatcher.IsBinding);
            return;
        }
        hasLoss = true;
        for (int area = 0; area < unservedMwh.Length; area++)
            unservedMwh[area] += hours * dispatcher.UnservedMw[area];
        for (int tie = 0; tie < hasBound.Length; tie++)
            hasBound[tie] |= dispatcher.IsBinding[tie];
    }

    /// <summary>Counts a step that has been served whole, with the debts that fall due at its end.</summary>
    public void EndStep(int step)
    {
        tally.NextStretch();
        hasLoss |= dispatcher.EndStep(unservedMwh);
        if (!hasLoss)
            return;

        // The energies become the step's mean power, which has the same tolerance as any other.
        double[] meanMw = unservedMwh;
        foreach (ref double mw in meanMw.AsSpan())
            mw = mw / stepH > Milliwatts.LossToleranceMw ? mw / stepH : 0;
        if (meanMw.AsSpan().ContainsAnyExcept(0))
            Count(step, stepH, meanMw, hasBound);
        Array.Clear(unservedMwh);
        Array.Clear(hasBound);
        hasLoss = false;
    }

    /// <summary>Notes the zones that the dispatcher has in loss, without counting anything.</summary>
    public void CarryLoss()
    {
        if (!dispatcher.IsInLoss)
            return;
        tally.CarryLoss(YearLayout.SystemZone);
        for (int area = 0; area < unservedMwh.Length; area++)
        {
            if (hasAreas && dispatcher.UnservedMw[area] > 0)
                tally.CarryLoss(YearLayout.ZoneOf(area));
        }
    }

    private void Count(int step, double hours, double[] unservedMw, bool[] isBinding)
    {
        double totalMw = 0;
        for (int area = 0; area < unservedMw.Length; area++)
        {
            double mw = unservedMw[area];
            totalMw += mw;
            if (hasAreas && mw > 0)
                tally.AddLoss(YearLayout.ZoneOf(area), step, hours, mw);
        }
        tally.AddLoss(YearLayout.SystemZone, step, hours, totalMw);
        for (int tie = 0; tie < isBinding.Length; tie++)
        {
            if (isBinding[tie])
                tally.AddBinding(tie, hours);
        }
    }
}
