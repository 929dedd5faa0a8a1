using GenBatch.Engine;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.SeriesLayout;

namespace GenBatch.Inputs.Assembly;

/// <summary>Keeps, of the stamps of a finished series, what pairing it and describing it need.</summary>
internal static class SeriesDating
{
    private const int LongestClockChange = 2 * Minutes.PerHour;

    /// <param name="sums">The rows that the weather years were made of, in their order.</param>
    public static StampedSeries Of(Series series, List<CheckedGroup> sums, SeriesColumns columns, SeriesRequest request)
    {
        var first = sums[0];
        string[] headings = columns.Hours is null ? [.. columns.Values.Select(column => column.Name)] : [];
        if (first.Timeline.Start is not { } written)
            return StampedSeries.Undated(series) with { Columns = headings };

        var timeline = first.Timeline;
        var start = new SeriesStart(written, timeline.StartOffsetMinutes, timeline.StepMinutes, timeline.HasRealYears)
        {
            LateMinutes = timeline.LateMinutes,
            StartsAtUtcMidnight = timeline.StartsAtUtcMidnight,
            LocalClock = request.Time.Zone is null ? columns.LocalClock : null,
            ClockChanges = ChangesIn(first),
            LacksLeapDay = timeline.YearsWithoutLeapDay.Count > 0,
        };
        var (year, step) = StampedSeries.PeakOf(series);
        int lastStep = sums[^1].Steps.Count - 1;
        string peakAt;
        if (sums.Count > 1 || first.Steps.Mw.Length > 1)
        {
            var rows = sums[sums.Count > 1 ? year : 0];
            peakAt =
                $"{rows.WordsFor(PlaceAmongRows(step, rows, sums.Count > 1 ? 0 : year))} of {series.Years[year].Name}";
        }
        else
        {
            peakAt = first.WordsFor(series.Years.Take(year).Sum(earlier => earlier.Mw.Length) + step);
            lastStep = series.Years.Sum(one => one.Mw.Length) - 1;
        }
        return new StampedSeries(series, start, peakAt)
        {
            First = first.WordsFor(0),
            Last = sums[^1].WordsFor(lastStep),
            Columns = headings,
        };
    }

    /// <summary>A column that is a year of 365 days has left a day's rows empty.</summary>
    private static int PlaceAmongRows(int step, CheckedGroup rows, int track)
    {
        int firstEmpty = rows.Steps.Mw[track].FindIndex(double.IsNaN);
        return firstEmpty >= 0 && step >= firstEmpty ? step + rows.Timeline.StepsPerDay : step;
    }

    private static List<ClockChange> ChangesIn(CheckedGroup group)
    {
        var changes = new List<ClockChange>();
        var stamps = group.Steps.Stamps;
        for (int i = 1; i < Math.Min(stamps.Length, group.Timeline.StepsInLeapYear); i++)
        {
            long minutes = stamps[i].WallMinutes - stamps[i - 1].WallMinutes - group.Timeline.StepMinutes;
            if (minutes != 0 && Math.Abs(minutes) <= LongestClockChange)
                changes.Add(new ClockChange(stamps[i].WallTime, (int)minutes));
        }
        return changes;
    }
}
