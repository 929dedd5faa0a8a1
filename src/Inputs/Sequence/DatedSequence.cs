using System.Globalization;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks that dated rows are consecutive steps, but for clock changes and a 29 February left out whole.</summary>
internal sealed class DatedSequence(StepRows steps, TimeColumns time, Ticks ticks, Findings findings)
{
    private readonly SummerTime summerTime = new(time.Name, findings);
    private readonly HashSet<int> yearsWithoutLeapDay = [];
    private int stepMinutes;
    private bool isLocalTime;

    /// <summary>A market that numbers its periods shows a clock change as a day that ends early or late.</summary>
    private bool IsNumbered => ticks != Ticks.Clock;

    public Timeline Check(int? givenStepMinutes)
    {
        DropIntervalEnds();
        if (Timeline.IsNewestFirst(steps.Count, Position))
            PutOldestFirst();
        long shownMinutes = DayPeriods.ToMinutes(steps.Stamps, ticks, time.PeriodMinutes ?? givenStepMinutes);
        if (shownMinutes == 0)
            shownMinutes = Timeline.UsualMove(steps.Count, i => steps.Stamps[i].Minutes);
        stepMinutes = Timeline.Step(
            shownMinutes,
            givenStepMinutes,
            steps.Stamps[Math.Min(1, steps.Count - 1)].Line,
            time.Name,
            findings
        );
        isLocalTime = time.HasYears && !time.IsUtc && !steps.Stamps[0].HasOffset && 60 % stepMinutes == 0;
        if (isLocalTime)
            DropEmptySpringHours();

        var stamps = steps.Stamps;
        for (int i = 0; i < stamps.Length; i++)
        {
            if (stamps[i].Tick >= Timeline.DayMinutes + (IsNumbered ? 0 : 1) && !IsLongDay(stamps[i]))
            {
                findings.Error(
                    stamps[i].Line,
                    time.Name,
                    $"the row lies past the end of its day, in steps of {Timeline.Describe(stepMinutes)}"
                );
            }
            else if (i > 0)
            {
                CheckMove(stamps[i - 1], stamps[i]);
            }
        }
        findings.StopIfFailed();
        summerTime.Report(stamps[0].Date, stamps[^1].Date);
        return new Timeline(stepMinutes, stamps[0].Date.ToDateTime(default).AddMinutes(stamps[0].Tick))
        {
            HasRealYears = time.HasYears,
            YearsWithoutLeapDay = yearsWithoutLeapDay,
            StartOffsetMinutes =
                stamps[0].HasOffset ? stamps[0].OffsetMinutes
                : time.IsUtc ? 0
                : null,

            // A few rows under one date may be any part of it.
            IsStepShown = ticks != Ticks.None || stepMinutes != 60 || !stamps[0].IsSameDay(stamps[^1]),
        };
    }

    private long Position(int step) => steps.Stamps[step].Date.DayNumber * 100_000L + steps.Stamps[step].Tick;

    private void PutOldestFirst()
    {
        var first = steps.Stamps[0];
        if (ticks == Ticks.None && first.IsSameDay(steps.Stamps[1]))
        {
            throw findings.Fatal(
                first.Line,
                time.Name,
                "the days run newest first, and nothing shows which way their rows run; add the hour"
            );
        }

        steps.Reverse();
    }

    /// <summary>"2024-01-31 05:00-06:00" reads like an offset, but an offset does not move with every row.</summary>
    private void DropIntervalEnds()
    {
        var stamps = steps.Stamps;
        int sampled = Math.Min(stamps.Length, 100),
            moves = 0;
        for (int i = 1; i < sampled; i++)
            moves += stamps[i].OffsetMinutes != stamps[i - 1].OffsetMinutes ? 1 : 0;
        if (moves < 2 || 2 * moves < sampled)
            return;
        foreach (ref var stamp in stamps)
            (stamp.HasOffset, stamp.OffsetMinutes) = (false, 0);
    }

    private bool IsLongDay(Stamp stamp) =>
        isLocalTime
        && stamp.Tick < Timeline.DayMinutes + 60 + (IsNumbered ? 0 : 1)
        && ClockChanges.IsAutumnDay(stamp.Date);

    /// <summary>Only a run of exactly one hour goes. Any other empty cell stays, to be refused as what it is.</summary>
    private void DropEmptySpringHours()
    {
        var dropped = new HashSet<int>();
        for (int start = 0, end; start < steps.Count; start = end + 1)
        {
            for (end = start; end < steps.Count && steps.IsEmpty(end); )
                end++;
            var first = steps.Stamps[start];
            if (
                start > 0
                && end < steps.Count
                && (end - start) * stepMinutes == 60
                && IsSpringHour(first.Date, first.Tick)
            )
            {
                dropped.UnionWith(Enumerable.Range(start, end - start));
                findings.WarnOfRow(
                    first.Line,
                    null,
                    "the empty hour is left out, as the one that the clocks skip in spring"
                );
            }
        }
        steps.Remove(dropped);
    }

    private bool IsSpringHour(DateOnly date, int minute) =>
        ClockChanges.IsSpringDay(date) && (ClockChanges.IsAtNight(minute) || (IsNumbered && minute == 23 * 60));

    private void CheckMove(in Stamp before, in Stamp stamp)
    {
        long skipped = stamp.Minutes - before.Minutes - stepMinutes;
        if (stamp.HasOffset != before.HasOffset)
        {
            findings.Error(
                stamp.Line,
                time.Name,
                $"only one of this stamp and that on line {before.Line} has an offset from UTC; write them alike"
            );
        }
        else if (skipped == 0)
        {
            return;
        }
        else if (skipped == 60 && isLocalTime && IsSpringHour(before.Date, before.Tick + stepMinutes))
        {
            summerTime.Note(before.Date, stamp.Line, isSpring: true);
        }
        else if (skipped == -60 && isLocalTime && IsAutumnHour(before, stamp))
        {
            summerTime.Note(before.Date, stamp.Line, isSpring: false);
        }
        else if (skipped == Timeline.DayMinutes && SkipsLeapDay(stamp))
        {
            NoteLeapDayLeftOut(stamp);
        }
        else
        {
            findings.Error(stamp.Line, time.Name, Fault(before, stamp, skipped));
        }
    }

    private static bool IsAutumnHour(Stamp before, Stamp stamp) =>
        ClockChanges.IsAutumnDay(before.Date)
        && (stamp.IsSameDay(before) ? ClockChanges.IsAtNight(stamp.Tick) : before.Tick >= Timeline.DayMinutes);

    private bool SkipsLeapDay(Stamp stamp) =>
        stamp is { Month: 3, Day: 1 } && stamp.Tick <= stepMinutes && DateTime.IsLeapYear(stamp.Year);

    private void NoteLeapDayLeftOut(Stamp stamp)
    {
        if (yearsWithoutLeapDay.Count == 0 && time.HasYears)
        {
            findings.Warn(
                stamp.Line,
                time.Name,
                $"29 February {stamp.Year} is missing; this and any later year without it count 365 days"
            );
        }

        yearsWithoutLeapDay.Add(stamp.Year);
    }

    private string Fault(Stamp before, Stamp stamp, long skipped)
    {
        string move = $"{Show(stamp)} follows {Show(before)} (line {before.Line})";
        if (skipped == -stepMinutes)
            return $"{Show(stamp)} repeats line {before.Line}; remove one, or use `where` if the file holds several series";
        if (skipped < -stepMinutes)
            return $"the rows are out of order: {move}; sort them by time";
        if (skipped % stepMinutes != 0)
            return $"{move}, but the step elsewhere is {Timeline.Describe(stepMinutes)}";
        return $"there is a gap of {Timeline.Describe(skipped)}: {move}; add the missing rows"
            + (
                skipped == 60 && isLocalTime
                    ? " (if the clocks changed then, give the stamps in UTC or with offsets)"
                    : ""
            );
    }

    private string Show(Stamp stamp) =>
        stamp.Date.ToString(time.HasYears ? "yyyy-MM-dd" : "d MMM", CultureInfo.InvariantCulture)
        + (
            stepMinutes == Timeline.DayMinutes ? ""
            : IsNumbered ? $" period {stamp.Tick / stepMinutes + 1}"
            : $" {stamp.Tick / 60:00}:{stamp.Tick % 60:00}"
        );
}
