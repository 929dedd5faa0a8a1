using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// Puts dated rows oldest first, finds their step, and has <see cref="DatedMoves"/> check every move.
/// </summary>
internal sealed class DatedSequence(StepRows steps, TimeColumns time, Ticks ticks, Findings findings)
{
    private const int OffsetsJudged = 100;

    /// <summary>More than the ticks of any day, so that the date decides the order before the tick does.</summary>
    private const long TicksPerDate = 100_000;

    private bool IsNumbered => ticks != Ticks.Clock;

    public Timeline Check(int? givenStepMinutes)
    {
        DropIntervalEnds();
        if (Spacing.IsNewestFirst(steps, stamp => stamp.Date.DayNumber * TicksPerDate + stamp.Tick))
            PutOldestFirst();
        int stepMinutes = FindStep(givenStepMinutes);

        // Clock changes are looked for only in local time, in real years, and in steps that divide the hour.
        bool isLocalTime = !time.IsUtc && !steps.Stamps[0].HasOffset;
        bool mayChangeClocks = isLocalTime && time.HasYears && Minutes.PerHour % stepMinutes == 0;
        if (mayChangeClocks)
            DropEmptySpringHours(stepMinutes);
        var moves = new DatedMoves(time, stepMinutes, IsNumbered, mayChangeClocks, findings);
        moves.Check(steps.Stamps);

        var first = steps.Stamps[0];
        var start = first.Date.ToDateTime(TimeOnly.MinValue).AddMinutes(first.Tick);

        // A few rows under one date, with no time, may be any part of that day.
        bool isHourAssumed = ticks == Ticks.None && stepMinutes == Minutes.PerHour && first.IsSameDay(steps.Stamps[^1]);
        return new Timeline(stepMinutes, start)
        {
            HasRealYears = time.HasYears,
            YearsWithoutLeapDay = moves.YearsWithoutLeapDay,
            StartOffsetMinutes = OffsetOf(first),
            IsStepShown = !isHourAssumed,
        };
    }

    private int? OffsetOf(Stamp stamp)
    {
        if (stamp.HasOffset)
            return stamp.OffsetMinutes;
        return time.IsUtc ? 0 : null;
    }

    /// <summary>"2024-01-31 05:00-06:00" reads like an offset, but an offset does not move with every row.</summary>
    private void DropIntervalEnds()
    {
        var stamps = steps.Stamps;
        int judged = Math.Min(stamps.Length, OffsetsJudged);
        int changes = 0;
        for (int i = 1; i < judged; i++)
        {
            if (stamps[i].OffsetMinutes != stamps[i - 1].OffsetMinutes)
                changes++;
        }

        // A single change is a clock change, however few the rows.
        if (changes < 2 || 2 * changes < judged)
            return;
        foreach (ref var stamp in stamps)
            stamp.DropOffset();
    }

    private void PutOldestFirst()
    {
        var first = steps.Stamps[0];
        if (ticks == Ticks.None && first.IsSameDay(steps.Stamps[1]))
        {
            string message = "the days run newest first, and nothing shows which way their rows run; add the hour";
            throw findings.Fatal(first.Line, time.Name, message);
        }
        steps.Reverse();
    }

    /// <summary>Finds the step, and leaves every tick in minutes from midnight.</summary>
    private int FindStep(int? givenStepMinutes)
    {
        long shownMinutes = DayPeriods.ToMinutes(steps.Stamps, ticks, time.PeriodMinutes ?? givenStepMinutes);
        if (shownMinutes == 0)
            shownMinutes = Spacing.UsualMove(steps, stamp => stamp.TotalMinutes);
        int secondLine = steps.Stamps[Math.Min(1, steps.Count - 1)].Line;
        return Spacing.SettleStep(shownMinutes, givenStepMinutes, findings.At(secondLine, time.Name), findings);
    }

    /// <summary>
    /// ENTSO-E keeps a row, with no value, for the hour that the clocks skip. Only a run of exactly that hour goes.
    /// Any other empty cell stays, to be refused as what it is.
    /// </summary>
    private void DropEmptySpringHours(int stepMinutes)
    {
        var dropped = new HashSet<int>();
        foreach (var (start, count) in EmptyRunsBetweenValues())
        {
            var first = steps.Stamps[start];
            if (count * stepMinutes == Minutes.PerHour && ClockChanges.MaySkip(first.Date, first.Tick, IsNumbered))
            {
                dropped.UnionWith(Enumerable.Range(start, count));
                findings.WarnOfRow(first.Line, "the empty hour is left out, as the one that the clocks skip in spring");
            }
        }
        steps.Remove(dropped);
    }

    private IEnumerable<(int Start, int Count)> EmptyRunsBetweenValues()
    {
        int runStart = 0;
        for (int step = 0; step < steps.Count; step++)
        {
            if (steps.IsEmpty(step))
                continue;
            if (runStart > 0 && step > runStart)
                yield return (runStart, step - runStart);
            runStart = step + 1;
        }
    }
}
