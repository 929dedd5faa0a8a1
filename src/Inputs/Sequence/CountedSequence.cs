using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks that rows which are numbered but not dated are consecutive, and finds their step.</summary>
internal sealed class CountedSequence(StepRows steps, TimeColumns time, Ticks ticks, Findings findings)
{
    public Timeline Check(int? givenStepMinutes)
    {
        if (ticks == Ticks.None)
            return CheckDaysAlone(givenStepMinutes);
        if (Spacing.IsNewestFirst(steps, stamp => stamp.Tick))
            steps.Reverse();

        var cycle = new TickCycle(steps, ticks);
        var stamps = steps.Stamps;
        bool hasWrapped = false;
        for (int i = 1; i < stamps.Length; i++)
        {
            bool wraps = cycle.Wraps(stamps[i - 1], stamps[i]);
            hasWrapped |= wraps;
            CheckMove(stamps[i - 1], stamps[i], cycle, wraps);
        }
        findings.StopIfFailed();

        long shownMinutes = StepShown(cycle, hasWrapped);
        var lastRow = findings.At(stamps[^1].Line, time.Name);
        int stepMinutes = Spacing.SettleStep(shownMinutes, givenStepMinutes, lastRow, findings);
        return new Timeline(stepMinutes) { NumberedYears = YearStarts(), IsStepShown = shownMinutes > 0 };
    }

    /// <summary>A day number may start again, at 0 or 1, after a week, a month or a year.</summary>
    private static bool DaysStartAgain(Stamp before, Stamp stamp)
    {
        int daysCounted = before.Day - stamp.Day + 1;
        return stamp.Day <= 1 && daysCounted is 7 or (>= 28 and <= 31) or (>= 364 and <= 366);
    }

    /// <summary>The minutes between rows, or 0 if the numbering does not show them.</summary>
    private long StepShown(TickCycle cycle, bool hasWrapped)
    {
        // People head a plain count of steps "hour" whatever the step, so there the user has the last word.
        if (ticks == Ticks.Hours && cycle.Stride == Minutes.PerHour && !hasWrapped)
            return 0;
        if (ticks != Ticks.Periods)
            return cycle.Stride;
        if (time.PeriodMinutes is { } named)
            return named;
        if (cycle.IsDaily && hasWrapped && !time.IsRowNumber)
            return Minutes.PerDay / cycle.Length;
        return 0;
    }

    /// <summary>
    /// With no time within the day, the rows are days if each has its own day number, and otherwise hours.
    /// </summary>
    private Timeline CheckDaysAlone(int? givenStepMinutes)
    {
        var stamps = steps.Stamps;
        bool areDays = time.HasDayNumbers && stamps.Length > 1;
        for (int i = 1; i < stamps.Length; i++)
        {
            CheckDay(stamps[i - 1], stamps[i]);
            areDays &= stamps[i].Day != stamps[i - 1].Day;
        }
        findings.StopIfFailed();
        if (areDays && givenStepMinutes is null)
        {
            string message = "each row is taken as one day of 24 hours; set `step_minutes` if it is not";
            findings.Warn(0, time.DateName, message);
        }
        int assumedMinutes = areDays ? Minutes.PerDay : Minutes.PerHour;
        return new Timeline(givenStepMinutes ?? assumedMinutes) { NumberedYears = YearStarts(), IsStepShown = areDays };
    }

    private void CheckMove(Stamp before, Stamp stamp, TickCycle cycle, bool wraps)
    {
        // A day's number must change just where its hours start again, or a whole day could be lost unseen.
        bool daysFollowTicks = time.HasDayNumbers && cycle.IsDaily;
        bool isNewDay = stamp.Day != before.Day;
        if (!wraps && !cycle.MovesOn(before, stamp))
            findings.Error(stamp.Line, time.Name, DescribeJump(before, stamp, cycle.Stride));
        else if (daysFollowTicks && wraps && !isNewDay)
            RefuseDay(stamp, "starts again");
        else if (daysFollowTicks && isNewDay && !wraps)
            RefuseDay(stamp, "starts late");
        else
            CheckDay(before, stamp);
    }

    private void CheckDay(Stamp before, Stamp stamp)
    {
        bool isSameOrNext = stamp.Day - before.Day is 0 or 1;
        if (!isSameOrNext && stamp.Year == before.Year && !DaysStartAgain(before, stamp))
            RefuseDay(stamp, $"follows day {before.Day} (line {before.Line})");
    }

    private void RefuseDay(Stamp stamp, string fault) =>
        findings.Error(stamp.Line, time.DateName, $"day {stamp.Day} {fault}; rows must be consecutive");

    private List<(int Year, int FirstStep)> YearStarts()
    {
        if (!time.HasYears)
            return [];
        var stamps = steps.Stamps;
        var starts = new List<(int, int)>();
        for (int i = 0; i < stamps.Length; i++)
        {
            if (i == 0 || stamps[i].Year != stamps[i - 1].Year)
                starts.Add((stamps[i].Year, i));
        }
        return starts;
    }

    private string DescribeJump(Stamp before, Stamp stamp, long stride)
    {
        if (stamp.Tick == before.Tick)
            return Spacing.DescribeRepeat(Show(stamp), before.Line);
        string move = $"{Show(stamp)} follows {Show(before)} (line {before.Line})";
        if (stamp.Tick > before.Tick + stride)
            return $"there is a gap: {move}; add the missing rows";
        return $"there is a gap, or the rows are out of order: {move}";
    }

    private string Show(Stamp stamp) =>
        ticks switch
        {
            Ticks.Periods => $"{stamp.Tick}",
            Ticks.Hours => $"hour {(double)stamp.Tick / Minutes.PerHour:0.##}",
            _ => Minutes.AsClock(stamp.Tick),
        };
}
