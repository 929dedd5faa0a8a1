using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Sequence;

/// <summary>Checks rows that are numbered but not dated: straight through, or starting again each day, week or year.</summary>
internal sealed class CountedSequence(StepRows steps, TimeColumns time, Ticks ticks, Findings findings)
{
    public Timeline Check(int? givenStepMinutes)
    {
        if (ticks == Ticks.None)
            return CheckDaysAlone(givenStepMinutes);
        if (Timeline.IsNewestFirst(steps.Count, i => steps.Stamps[i].Tick))
            steps.Reverse();

        var stamps = steps.Stamps;
        long stride = ticks == Ticks.Periods ? 1 : Timeline.UsualMove(steps.Count, i => steps.Stamps[i].Tick);
        int least = int.MaxValue,
            most = 0;
        foreach (var stamp in stamps)
            (least, most) = (Math.Min(least, stamp.Tick), Math.Max(most, stamp.Tick));
        long cycle = most - least + stride;
        bool isDaily = ticks == Ticks.Periods ? cycle is 24 or 48 or 96 or 288 : cycle == Timeline.DayMinutes;
        bool isWeekly = cycle == (ticks == Ticks.Periods ? 168 : 168 * 60),
            hasWrapped = false;
        for (int i = 1; i < stamps.Length; i++)
        {
            Stamp before = stamps[i - 1],
                stamp = stamps[i];
            long move = stamp.Tick - before.Tick;
            bool wraps =
                (isDaily || isWeekly) ? move == stride - cycle : stamp.Tick == least && stamp.Year != before.Year;
            wraps |= ticks == Ticks.Clock && move == stride - Timeline.DayMinutes;
            hasWrapped |= wraps;
            if ((move != stride || move == 0) && !wraps)
            {
                findings.Error(stamp.Line, time.Name, Fault(before, stamp, stride));
            }
            else if (time.HasDayNumbers && isDaily && wraps == (stamp.Day == before.Day))
            {
                findings.Error(
                    stamp.Line,
                    time.DateName,
                    $"day {stamp.Day} {(wraps ? "starts again" : "starts late")}; rows must be consecutive"
                );
            }
            else
            {
                CheckDay(before, stamp);
            }
        }
        findings.StopIfFailed();

        long shownMinutes =
            ticks != Ticks.Periods
                ? stride
                : time.PeriodMinutes ?? (isDaily && hasWrapped && !time.IsRowNumber ? Timeline.DayMinutes / cycle : 0);

        // People head a plain count of steps "hour" whatever the step, so here the study has the last word.
        if (ticks == Ticks.Hours && stride == 60 && !hasWrapped)
            shownMinutes = 0;
        return Finish(
            Timeline.Step(shownMinutes, givenStepMinutes, stamps[^1].Line, time.Name, findings),
            isShown: shownMinutes > 0
        );
    }

    private Timeline CheckDaysAlone(int? givenStepMinutes)
    {
        bool isDaily = time.HasDayNumbers && steps.Count > 1;
        for (int i = 1; i < steps.Count; i++)
        {
            CheckDay(steps.Stamps[i - 1], steps.Stamps[i]);
            isDaily &= steps.Stamps[i].Day != steps.Stamps[i - 1].Day;
        }
        findings.StopIfFailed();
        if (isDaily && givenStepMinutes is null)
        {
            findings.Warn(
                0,
                time.DateName,
                "each row is taken as one day of 24 hours; set `step_minutes` if it is not"
            );
        }

        return Finish(givenStepMinutes ?? (isDaily ? Timeline.DayMinutes : 60), isShown: isDaily);
    }

    /// <summary>A day number may start again after a week, a month or a year.</summary>
    private void CheckDay(Stamp before, Stamp stamp)
    {
        bool startsAgain =
            stamp.Day <= 1 && before.Day - stamp.Day + 1 is 7 or (>= 28 and <= 31) or (>= 364 and <= 366);
        if (stamp.Day - before.Day is not (0 or 1) && !startsAgain && stamp.Year == before.Year)
        {
            findings.Error(
                stamp.Line,
                time.DateName,
                $"day {stamp.Day} follows day {before.Day} (line {before.Line}); rows must be consecutive"
            );
        }
    }

    private Timeline Finish(int stepMinutes, bool isShown)
    {
        var years = new List<(int, int)>();
        for (int i = 0; i < steps.Count && time.HasYears; i++)
        {
            if (i == 0 || steps.Stamps[i].Year != steps.Stamps[i - 1].Year)
                years.Add((steps.Stamps[i].Year, i));
        }
        return new Timeline(stepMinutes) { NumberedYears = years, IsStepShown = isShown };
    }

    private string Fault(Stamp before, Stamp stamp, long stride)
    {
        string move = $"{Show(stamp)} follows {Show(before)} (line {before.Line})";
        return stamp.Tick == before.Tick
                ? $"{Show(stamp)} repeats line {before.Line}; remove one, or use `where` if the file holds several series"
            : stamp.Tick > before.Tick + stride ? $"there is a gap: {move}; add the missing rows"
            : $"there is a gap, or the rows are out of order: {move}";
    }

    private string Show(Stamp stamp) =>
        ticks switch
        {
            Ticks.Periods => $"{stamp.Tick}",
            Ticks.Hours => $"hour {stamp.Tick / 60.0:0.##}",
            _ => $"{stamp.Tick / 60:00}:{stamp.Tick % 60:00}",
        };
}
