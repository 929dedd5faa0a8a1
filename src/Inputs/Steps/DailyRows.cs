using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Steps;

/// <summary>Checks the time of a table that has one row a day.</summary>
internal static class DailyRows
{
    public static Timeline Check(
        StepRows steps,
        TimeColumns time,
        HourColumns hours,
        SeriesRequest request,
        int headerLine,
        Findings findings
    )
    {
        int stepMinutes = Timeline.Step(
            Timeline.DayMinutes / hours.PerDay,
            request.StepMinutes,
            headerLine,
            null,
            findings
        );
        if (!time.HasDates)
        {
            return new CountedSequence(steps, time, Ticks.Periods, findings).Check(stepMinutes) with
            {
                IsStepShown = true,
            };
        }

        DateSettling.Settle(steps.Stamps, time, request.Source.DateOrder, findings);
        if (steps.Stamps[0].Date > steps.Stamps[^1].Date)
            PutOldestFirst(steps);
        return new DatedSequence(steps, time, Ticks.Periods, findings).Check(stepMinutes);
    }

    /// <summary>The days turn round; the hours within each do not.</summary>
    private static void PutOldestFirst(StepRows steps)
    {
        steps.Reverse();
        for (int start = 0, end = 0; start < steps.Count; start = end)
        {
            while (end < steps.Count && steps.Stamps[end].Line == steps.Stamps[start].Line)
                end++;
            steps.Reverse(start, end - start);
        }
    }
}
