using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Years;

namespace GenBatch.Inputs.Steps;

/// <summary>Refuses the empty cells that no clock change or leap day explains.</summary>
internal static class EmptyCells
{
    public const string Message = "the value is missing; an empty cell is never taken as zero, so fill it in";

    public static void Refuse(StepRows steps, SeriesColumns columns, Timeline timeline, Findings findings)
    {
        for (int track = 0; track < steps.Mw.Length; track++)
        {
            if (!LeapDays.IsLeftEmpty(steps, track, timeline))
                RefuseInTrack(steps, track, columns, timeline, findings);
        }
        findings.StopIfFailed();
    }

    private static void RefuseInTrack(
        StepRows steps,
        int track,
        SeriesColumns columns,
        Timeline timeline,
        Findings findings
    )
    {
        var mw = steps.Mw[track];
        int lastFilled = mw.FindLastIndex(value => !double.IsNaN(value));
        for (int step = 0; step < mw.Count; step++)
        {
            if (!double.IsNaN(mw[step]))
                continue;
            var stamp = steps.Stamps[step];
            string column = ColumnOf(stamp, track, columns, timeline).Name;
            bool isYearCutShort = steps.Mw.Length > 1 && step > lastFilled;
            if (isYearCutShort)
            {
                string fault = $"the values stop here: this year has {step} steps and the table {mw.Count}";
                findings.Error(stamp.Line, column, $"{fault}, but {YearCuts.EqualLengthRule}");
                return;
            }
            findings.Error(stamp.Line, column, Message);
        }
    }

    /// <summary>With one row a day, the tick gives the column. Beside dates it is in minutes by now.</summary>
    private static Column ColumnOf(Stamp stamp, int track, SeriesColumns columns, Timeline timeline)
    {
        if (columns.Hours is null)
            return columns.Values[track];
        int place = columns.Time.HasDates ? stamp.Tick / timeline.StepMinutes : stamp.Tick - 1;
        return columns.Values[Math.Min(place, columns.Values.Count - 1)];
    }
}
