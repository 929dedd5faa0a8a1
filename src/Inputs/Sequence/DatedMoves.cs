using System.Globalization;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// Checks that each dated row is a step after the last, but for clock changes and a whole 29 February.
/// </summary>
/// <param name="isNumbered">Whether the file numbers its hours or periods, rather than giving times of day.</param>
internal sealed class DatedMoves(
    TimeColumns time,
    int stepMinutes,
    bool isNumbered,
    bool mayChangeClocks,
    Findings findings
)
{
    private readonly SummerTime summerTime = new(time.Name, findings);

    /// <summary>Leap years whose 29 February the file leaves out, as many weather data sets do.</summary>
    public HashSet<int> YearsWithoutLeapDay { get; } = [];

    /// <param name="stamps">Oldest first, with ticks in minutes.</param>
    public void Check(ReadOnlySpan<Stamp> stamps)
    {
        for (int i = 0; i < stamps.Length; i++)
        {
            if (!IsWithinItsDay(stamps[i]))
                Refuse(stamps[i], $"the row lies past the end of its day, in steps of {Minutes.Describe(stepMinutes)}");
            else if (i > 0)
                CheckMove(stamps[i - 1], stamps[i]);
        }
        findings.StopIfFailed();
        summerTime.Report(stamps[0].Date, stamps[^1].Date);
    }

    /// <summary>A clock may show the very end of the day, 24:00, whereas a period must start before it.</summary>
    private bool IsWithinItsDay(in Stamp stamp)
    {
        int lastTick = isNumbered ? Minutes.PerDay - 1 : Minutes.PerDay;
        if (stamp.Tick <= lastTick)
            return true;
        return mayChangeClocks && stamp.Tick <= lastTick + Minutes.PerHour && ClockChanges.IsAutumnDay(stamp.Date);
    }

    private void CheckMove(in Stamp before, in Stamp stamp)
    {
        long skippedMinutes = stamp.TotalMinutes - before.TotalMinutes - stepMinutes;
        if (stamp.HasOffset != before.HasOffset)
            RefuseMixedOffsets(before, stamp);
        else if (skippedMinutes != 0)
            CheckJump(before, stamp, skippedMinutes);
    }

    private void CheckJump(Stamp before, Stamp stamp, long skippedMinutes)
    {
        switch (skippedMinutes)
        {
            case Minutes.PerHour when MaySkipHourAfter(before):
                summerTime.Note(before.Date, stamp.Line, isSpring: true);
                break;
            case -Minutes.PerHour when mayChangeClocks && ClockChanges.MayRepeat(before, stamp):
                summerTime.Note(before.Date, stamp.Line, isSpring: false);
                break;
            case Minutes.PerDay when FollowsLeapDay(stamp):
                NoteLeapDayLeftOut(stamp);
                break;
            default:
                Refuse(stamp, DescribeJump(before, stamp, skippedMinutes));
                break;
        }
    }

    private bool MaySkipHourAfter(Stamp stamp) =>
        mayChangeClocks && ClockChanges.MaySkip(stamp.Date, stamp.Tick + stepMinutes, isNumbered);

    private bool FollowsLeapDay(Stamp stamp) =>
        stamp is { Month: 3, Day: 1 } && stamp.Tick <= stepMinutes && DateTime.IsLeapYear(stamp.Year);

    private void NoteLeapDayLeftOut(Stamp stamp)
    {
        if (YearsWithoutLeapDay.Count == 0 && time.HasYears)
        {
            string message = $"29 February {stamp.Year} is missing; this and any later year without it count 365 days";
            findings.Warn(stamp.Line, time.Name, message);
        }
        YearsWithoutLeapDay.Add(stamp.Year);
    }

    private string DescribeJump(Stamp before, Stamp stamp, long skippedMinutes)
    {
        if (skippedMinutes == -stepMinutes)
            return Spacing.DescribeRepeat(Show(stamp), before.Line);
        string move = $"{Show(stamp)} follows {Show(before)} (line {before.Line})";
        if (skippedMinutes < -stepMinutes)
            return $"the rows are out of order: {move}; sort them by time";
        if (skippedMinutes % stepMinutes != 0)
            return $"{move}, but the step elsewhere is {Minutes.Describe(stepMinutes)}";
        string gap = $"there is a gap of {Minutes.Describe(skippedMinutes)}: {move}; add the missing rows";
        if (skippedMinutes == Minutes.PerHour && mayChangeClocks)
            return $"{gap} (if the clocks changed then, give the stamps in UTC or with offsets)";
        return gap;
    }

    private string Show(Stamp stamp)
    {
        string date = stamp.Date.ToString(time.HasYears ? "yyyy-MM-dd" : "d MMM", CultureInfo.InvariantCulture);
        if (stepMinutes == Minutes.PerDay)
            return date;
        if (isNumbered)
            return $"{date} period {stamp.Tick / stepMinutes + 1}";
        return $"{date} {Minutes.AsClock(stamp.Tick)}";
    }

    private void RefuseMixedOffsets(Stamp before, Stamp stamp) =>
        Refuse(
            stamp,
            $"only one of this stamp and that on line {before.Line} has an offset from UTC; write them alike"
        );

    private void Refuse(Stamp stamp, string message) => findings.Error(stamp.Line, time.Name, message);
}
