using System.Runtime.InteropServices;
using GenBatch.Engine;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Years;

/// <summary>Makes weather years of a table's columns, or cuts one long series into them.</summary>
internal sealed class WeatherYears(StepRows steps, Timeline timeline, Findings findings)
{
    /// <param name="columns">The value columns, which name the years if there is a track for each.</param>
    public List<WeatherYear> Make(IReadOnlyList<Column> columns, int headerLine)
    {
        var cuts = YearCuts.Find(steps, timeline, findings);
        bool spansYears = cuts.Count > 1;
        if (steps.Mw.Length == 1)
            return spansYears ? FromCuts(cuts) : [OnePeriod()];
        if (spansYears)
        {
            string message = "`years` makes each column one weather year, but the rows themselves span several years";
            throw findings.Fatal(headerLine, message);
        }
        return FromColumns(columns, headerLine);
    }

    private List<WeatherYear> FromColumns(IReadOnlyList<Column> columns, int headerLine)
    {
        foreach (var (name, times) in columns.CountBy(column => column.Name))
        {
            if (times > 1)
                throw findings.Fatal(headerLine, name, "two weather years have this heading; give each its own");
        }

        var years = new List<WeatherYear>();
        for (int track = 0; track < columns.Count; track++)
        {
            string name = columns[track].Name;
            var mw = steps.Mw[track];

            // Only a day that is spare can still be empty.
            if (mw.Exists(double.IsNaN))
            {
                string message = "one day is empty, so this is read as a year of 365 days beside those of 366";
                findings.WarnOfRow(headerLine, name, message);
                mw = mw.FindAll(value => !double.IsNaN(value));
            }
            years.Add(Year(name, [.. mw], timeline.Start));
        }
        return years;
    }

    private WeatherYear OnePeriod()
    {
        if (steps.Count > timeline.StepsInLeapYear)
        {
            double hours = steps.Count * ((double)timeline.StepMinutes / Minutes.PerHour);
            string message = $"the series is one study period of {hours:0.##} hours, so indices are not per year";
            if (timeline.Start is null)
                message += "; if that is not meant, set `step_minutes` or add time stamps";
            findings.Warn(0, message);
        }
        return Year("1", [.. steps.Mw[0]], timeline.Start);
    }

    private List<WeatherYear> FromCuts(List<YearCut> cuts)
    {
        findings.Warn(0, $"the series is cut into {cuts.Count} weather years, {cuts[0].Name} to {cuts[^1].Name}");
        int used = cuts[^1].FirstStep + cuts[^1].Steps;
        if (used < steps.Count)
        {
            string rest = Minutes.Describe((long)(steps.Count - used) * timeline.StepMinutes);
            string message = $"the last {rest}, from here on, make no whole year and are left out";
            findings.Warn(steps.Stamps[used].Line, message);
        }
        return cuts.ConvertAll(FromCut);
    }

    private WeatherYear FromCut(YearCut cut)
    {
        var mw = CollectionsMarshal.AsSpan(steps.Mw[0]).Slice(cut.FirstStep, cut.Steps);
        return Year($"{cut.Name}", mw.ToArray(), cut.Start);
    }

    private WeatherYear Year(string name, double[] mw, DateTime? start)
    {
        int leapDay = mw.Length == timeline.StepsInLeapYear ? LeapDays.PlaceAfter(start) : LeapDays.UsualPlace;
        return new WeatherYear(name, mw, leapDay);
    }
}
