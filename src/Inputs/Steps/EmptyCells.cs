using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>Refuses the empty cells that no clock change or leap day explains.</summary>
internal static class EmptyCells
{
    public const string Message = "the value is missing; an empty cell is never taken as zero, so fill it in";

    /// <summary>Beside a leap year, a column of 365 days leaves 29 February empty, or else stops a day early.</summary>
    public static bool IsLeapDay(StepRows steps, int track, Timeline timeline)
    {
        var mw = steps.Mw[track];
        int perDay = timeline.StepsPerDay,
            first = mw.FindIndex(double.IsNaN);
        if (steps.Mw.Length == 1 || mw.Count != 366 * perDay || first < 0)
            return false;
        bool isInPlace = first == 365 * perDay || first == WeatherYears.LeapDay(timeline.Start) * perDay;
        return isInPlace && mw.Count(double.IsNaN) == perDay && mw.FindLastIndex(double.IsNaN) == first + perDay - 1;
    }

    public static void Refuse(StepRows steps, SeriesColumns columns, Timeline timeline, Findings findings)
    {
        for (int track = 0; track < steps.Mw.Length; track++)
        {
            if (IsLeapDay(steps, track, timeline))
                continue;
            var mw = steps.Mw[track];
            for (int step = mw.FindIndex(double.IsNaN); step >= 0; step = mw.FindIndex(step + 1, double.IsNaN))
            {
                var stamp = steps.Stamps[step];
                int column =
                    columns.Hours is null ? track
                    : columns.Time.HasDates ? stamp.Tick / timeline.StepMinutes
                    : stamp.Tick - 1;
                string name = columns.Values[Math.Min(column, columns.Values.Count - 1)].Name;
                if (steps.Mw.Length > 1 && mw.FindIndex(step, value => !double.IsNaN(value)) < 0)
                {
                    findings.Error(
                        stamp.Line,
                        name,
                        $"the values stop here: this year has {step} steps and the table {mw.Count}, "
                            + "but weather years must be of equal length, a leap day aside"
                    );
                    break;
                }
                findings.Error(stamp.Line, name, Message);
            }
        }
        findings.StopIfFailed();
    }
}
