using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks that rows which are numbered but not dated are consecutive, and finds their step.</summary>
internal sealed class CountedSequence(
    StepRows steps,
    TimeColumns time,
    Ticks ticks,
    SequenceRules rules,
    Findings findings
)
{
    private readonly Gaps gaps = new(steps, rules, findings);

    public Timeline Check()
    {
        int? givenStepMinutes = rules.StepMinutes;
        if (ticks == Ticks.None)
            return CheckDaysAlone(givenStepMinutes);
        if (Spacing.IsNewestFirst(steps, stamp => stamp.Tick))
            steps.Reverse();
        SortIfOnlyShuffled();

        var cycle = new TickCycle(steps, ticks);
        var stamps = steps.Stamps;
        bool hasWrapped = false;
        for (int i = 1; i < stamps.Length; i++)
        {
            bool wraps = cycle.Wraps(stamps[i - 1], stamps[i]);
            hasWrapped |= wraps;
            if (!wraps && AbsentBefore(i, cycle) is > 0 and var absent)
                gaps.Note(i, absent);
            else
                CheckMove(stamps[i - 1], stamps[i], cycle, wraps);
        }
        findings.StopIfFailed();

        long shownMinutes = StepShown(cycle, hasWrapped);
        var lastRow = findings.At(stamps[^1].Line, time.Name);
        int stepMinutes = Spacing.SettleStep(shownMinutes, givenStepMinutes, lastRow, findings);
        gaps.Settle(stepMinutes, time.Name, DescribeMove, stamp =>
            stamp with
            {
                Tick = stamp.Tick + (int)cycle.Stride,
            }
        );
        return new Timeline(stepMinutes) { NumberedYears = YearStarts(), IsStepShown = shownMinutes > 0 };
    }

    /// <summary>A day number may start again, at 0 or 1, after a week, a month or a year.</summary>
    private static bool DaysStartAgain(Stamp before, Stamp stamp)
    {
        int daysCounted = before.Day - stamp.Day + 1;
        return stamp.Day <= 1 && daysCounted is 7 or (>= 28 and <= 31) or (>= 364 and <= 366);
    }

    /// <summary>Hours or periods that run straight through are sorted, if that leaves none missing.</summary>
    private void SortIfOnlyShuffled()
    {
        var cycle = new TickCycle(steps, ticks);
        var early = Enumerable
            .Range(1, steps.Count - 1)
            .Where(step => GoesBack(steps.Stamps[step - 1], steps.Stamps[step]))
            .ToList();
        if (early.Count == 0 || time.HasDayNumbers || time.HasYears || time.IsRowNumber)
            return;
        var sorted = Enumerable.Range(0, steps.Count).Select(step => steps.Stamps[step].Tick).Order().ToList();
        if (sorted.Zip(sorted.Skip(1), (first, second) => second - first).Distinct().ToList() is not [> 0])
            return;
        foreach (int step in early)
            TimeOrder.CountOutOfOrder(steps.Stamps[step].Line, time.Name, findings);
        TimeOrder.Sort(steps, stamp => stamp.Tick);

        bool GoesBack(Stamp before, Stamp stamp) => stamp.Tick < before.Tick && !cycle.Wraps(before, stamp);
    }

    /// <summary>How many whole steps the count leaps over, within one day or year; 0 for any other move.</summary>
    private long AbsentBefore(int step, TickCycle cycle)
    {
        var before = steps.Stamps[step - 1];
        var stamp = steps.Stamps[step];
        long move = stamp.Tick - before.Tick;
        bool isLeap = stamp.IsSameDay(before) && cycle.Stride > 0 && move > 0 && move % cycle.Stride == 0;
        return isLeap ? move / cycle.Stride - 1 : 0;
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
            const string Message = "each row is taken as one day of 24 hours; set `step_minutes` if it is not";
            findings.Warn(0, time.DateName, Message);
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
            RefuseJump(before, stamp);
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

    /// <summary>A table in long format goes wrong on every row, so once is enough to say so.</summary>
    private void RefuseJump(Stamp before, Stamp stamp)
    {
        string fault = $"there is a gap, or the rows are out of order: {DescribeMove(before, stamp)}";
        if (stamp.Tick == before.Tick)
            fault = $"{Show(stamp)} repeats line {before.Line}";
        var remedies = stamp.Tick <= before.Tick ? rules.TellApart(before.Line, stamp.Line) : [];
        throw findings.Fatal(stamp.Line, time.Name, fault, remedies);
    }

    private string DescribeMove(int step) => DescribeMove(steps.Stamps[step - 1], steps.Stamps[step]);

    private string DescribeMove(Stamp before, Stamp stamp) =>
        $"{Show(stamp)} follows {Show(before)} (line {before.Line})";

    private string Show(Stamp stamp) =>
        ticks switch
        {
            Ticks.Periods => $"{stamp.Tick}",
            Ticks.Hours => $"hour {(double)stamp.Tick / Minutes.PerHour:0.##}",
            _ => Minutes.AsClock(stamp.Tick),
        };
}
