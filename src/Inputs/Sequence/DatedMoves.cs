using System.Globalization;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// Checks that each dated row is a step after the last, but for clock changes and a whole 29 February.
/// </summary>
/// <param name="steps">Oldest first, with ticks in minutes.</param>
internal sealed class DatedMoves(
    StepRows steps,
    TimeColumns time,
    int stepMinutes,
    SequenceRules rules,
    Findings findings
)
{
    private readonly SummerTime summerTime = new(time.Name, findings);
    private readonly Gaps gaps = new(steps, rules, findings);

    /// <summary>Whether the file numbers its hours or periods, rather than giving times of day.</summary>
    public required bool IsNumbered { get; init; }

    /// <summary>Whether the stamps are local time in a zone that is not known.</summary>
    public required bool MayChangeClocks { get; init; }

    /// <summary>Leap years whose 29 February the file leaves out, as many weather data sets do.</summary>
    public HashSet<int> YearsWithoutLeapDay { get; } = [];

    public void Check()
    {
        foreach (var stamp in steps.Stamps)
        {
            if (!IsWithinItsDay(stamp))
                Refuse(stamp, $"the row lies past the end of its day, in steps of {Minutes.Describe(stepMinutes)}");
        }
        findings.StopIfFailed();
        new Repeats(steps, stepMinutes, rules, MayChangeClocks, findings).Settle(time.Name, Show);

        var stamps = steps.Stamps;
        for (int step = 1; step < stamps.Length; step++)
        {
            long skippedMinutes = stamps[step].TotalMinutes - stamps[step - 1].TotalMinutes - stepMinutes;
            if (skippedMinutes != 0)
                CheckJump(step, skippedMinutes);
        }
        var firstDay = stamps[0].Date;
        var lastDay = stamps[^1].Date;
        foreach (int step in rules.Options.Interpolates ? summerTime.TakeLoneSprings(firstDay, lastDay) : [])
            gaps.Note(step, Minutes.PerHour / stepMinutes);
        gaps.Settle(stepMinutes, time.Name, DescribeGap, stamp => stamp.Plus(stepMinutes));
        summerTime.Report(firstDay, lastDay);
    }

    /// <summary>A clock may show the very end of the day, 24:00, whereas a period must start before it.</summary>
    private bool IsWithinItsDay(in Stamp stamp)
    {
        int lastTick = IsNumbered ? Minutes.PerDay - 1 : Minutes.PerDay;
        if (stamp.Tick <= lastTick)
            return true;
        bool mayBeLong = rules.Options.Zone is not null || (MayChangeClocks && ClockChanges.IsAutumnDay(stamp.Date));
        return mayBeLong && stamp.Tick <= lastTick + Minutes.PerHour;
    }

    private void CheckJump(int step, long skippedMinutes)
    {
        var before = steps.Stamps[step - 1];
        var stamp = steps.Stamps[step];
        switch (skippedMinutes)
        {
            case Minutes.PerHour when MaySkipHourAfter(before):
                summerTime.Note(before.Date, stamp.Line, step, isSpring: true);
                break;
            case -Minutes.PerHour when MayChangeClocks && ClockChanges.MayRepeat(before, stamp):
                summerTime.Note(before.Date, stamp.Line, step, isSpring: false);
                break;
            case Minutes.PerDay when FollowsLeapDay(stamp):
                NoteLeapDayLeftOut(stamp);
                break;
            case > 0 when skippedMinutes % stepMinutes == 0:
                gaps.Note(step, skippedMinutes / stepMinutes);
                break;
            default:
                throw RefuseOddMove(step);
        }
    }

    private bool MaySkipHourAfter(Stamp stamp) =>
        MayChangeClocks && ClockChanges.MaySkip(stamp.Date, stamp.Tick + stepMinutes, IsNumbered);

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

    private ReadingStoppedException RefuseOddMove(int step)
    {
        string fault = $"{DescribeMove(step)}, but the step elsewhere is {Minutes.Describe(stepMinutes)}";
        Remedy[] remedies = time.HasYears ? [StampWords.To(steps.Stamps[step - 1], "to stop before it")] : [];
        return findings.Fatal(steps.Stamps[step].Line, time.Name, fault, remedies);
    }

    private string DescribeGap(int step)
    {
        var before = steps.Stamps[step - 1];
        bool isOneHour = steps.Stamps[step].TotalMinutes - before.TotalMinutes == stepMinutes + Minutes.PerHour;
        bool isAtNight = (before.Tick + stepMinutes) % Minutes.PerDay <= 4 * Minutes.PerHour;
        if (MayChangeClocks && isOneHour && isAtNight)
            return $"{DescribeMove(step)} (if the clocks changed then, name the `time_zone`)";
        return DescribeMove(step);
    }

    private string DescribeMove(int step)
    {
        var before = steps.Stamps[step - 1];
        return $"{Show(steps.Stamps[step])} follows {Show(before)} ({findings.NameLine(before.Line)})";
    }

    private string Show(Stamp stamp)
    {
        string date = stamp.Date.ToString(time.HasYears ? "yyyy-MM-dd" : "d MMM", CultureInfo.InvariantCulture);
        if (stepMinutes == Minutes.PerDay)
            return date;
        if (IsNumbered)
            return $"{date} period {stamp.Tick / stepMinutes + 1}";
        return $"{date} {Minutes.AsClock(stamp.Tick)}";
    }

    private void Refuse(Stamp stamp, string message) => findings.Error(stamp.Line, time.Name, message);
}
