using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks the time of a table that has one row a day, and a column for each hour or period.</summary>
internal static class DailyRows
{
    /// <param name="steps">The cells of each row in turn, with their periods as ticks.</param>
    /// <param name="rules">Their step is that of the columns.</param>
    public static Timeline Check(StepRows steps, TimeColumns time, SequenceRules rules, Findings findings)
    {
        if (!time.HasDates)
            return new CountedSequence(steps, time, Ticks.Periods, rules, findings).Check() with { IsStepShown = true };

        DateSettling.Settle(steps.Stamps, time, rules.DateOrder, findings);
        if (steps.Stamps[0].Date > steps.Stamps[^1].Date)
            PutOldestFirst(steps);
        return new DatedSequence(steps, time, Ticks.Periods, rules, findings).Check();
    }

    /// <summary>The days turn round; the hours within each do not.</summary>
    private static void PutOldestFirst(StepRows steps)
    {
        steps.Reverse();
        int dayStart = 0;
        for (int step = 1; step <= steps.Count; step++)
        {
            if (step < steps.Count && steps.Stamps[step].Line == steps.Stamps[dayStart].Line)
                continue;
            steps.Reverse(dayStart, step - dayStart);
            dayStart = step;
        }
    }
}
