using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Pairing;

/// <summary>
/// Says what, in their stamps, suggests that two series are out of step when they are paired row by row.
/// </summary>
internal static class StartWarnings
{
    private static readonly Remedy ByCalendar = new("align: calendar", "to pair them by date and time")
    {
        IsAtTop = true,
        IsLikely = true,
    };

    /// <returns>Null if nothing does.</returns>
    public static Problem? About(PlacedSeries series, PlacedSeries lead)
    {
        long laterMinutes = Clocks.MinutesLater(series, lead);
        double shiftMinutes = Minutes.PerHour * ((series.ShiftH ?? 0) - (lead.ShiftH ?? 0));

        // One who shifts a series has looked at its hours, but perhaps not at its months.
        bool isShifted = (series.ShiftH ?? lead.ShiftH) is not null;
        if (isShifted && Math.Abs(laterMinutes - shiftMinutes) <= Minutes.PerDay)
            return null;
        if (!SeemApart(series, lead, laterMinutes))
            return AboutZones(series, lead);

        string gap = Minutes.Describe(
            Math.Abs(laterMinutes) < 3 * Minutes.PerDay ? Math.Abs(laterMinutes) : WholeDays(laterMinutes)
        );
        string fault =
            $"{StartOf(series)}, but {StartOf(lead)}. Series are paired row by row, so they are {gap} out of step";
        var remedies = new List<Remedy>();
        if (series.IsYearLong)
            remedies.Add(ByCalendar);
        double laterH = (double)laterMinutes / Minutes.PerHour;
        if (Math.Abs(laterH) <= 24 && Resampling.IsWholeSteps(laterH, series.Series))
        {
            remedies.AddRange([
                new($"shift_h: {laterH}", "to move this one"),
                new("shift_h: 0", "if they are in step"),
            ]);
        }
        return Problem.Offering(series.Location, fault, [.. remedies]);
    }

    /// <summary>Stamps in UTC beside stamps in no known zone, which are mostly local time.</summary>
    public static Problem? AboutZones(PlacedSeries series, PlacedSeries lead)
    {
        var inUtc = series.IsOnlyUtc ? series : lead;
        var other = series.IsOnlyUtc ? lead : series;
        if (
            !inUtc.IsOnlyUtc
            || other is not { Stamp: not null, OffsetMinutes: null }
            || (series.ShiftH ?? lead.ShiftH) is not null
        )
        {
            return null;
        }
        string fault = $"{inUtc.Name} is in UTC, but {other.Name} gives no time zone, so they may be hours out of step";
        var same = new Remedy(
            "time_zone: UTC",
            "if it is in UTC too, and otherwise its own zone, such as Europe/Berlin"
        );
        return Problem.Offering(other.Location, fault, same);
    }

    private static long WholeDays(long minutes) =>
        (long)Math.Round(Math.Abs((double)minutes) / Minutes.PerDay) * Minutes.PerDay;

    private static bool SeemApart(PlacedSeries series, PlacedSeries lead, long laterMinutes)
    {
        bool areStepsApart = 2 * Math.Abs(laterMinutes) > Math.Max(series.Series.StepMinutes, lead.Series.StepMinutes);
        if (!series.IsDated || !lead.IsDated)
        {
            // Only a whole year is likely to start on 1 January. A local year in UTC starts some hours from midnight.
            var undated = series.IsDated ? lead : series;
            var dated = series.IsDated ? series : lead;
            bool mayBeLocalYear = dated.IsOnlyUtc && undated.Zone is null && Math.Abs(laterMinutes) < Minutes.PerDay;
            return dated.Stamp is not null && undated.IsYearLong && areStepsApart && !mayBeLocalYear;
        }
        bool areClocksKnown =
            (series.Zone ?? lead.Zone) is not null || (series.Stamp?.LocalClock ?? lead.Stamp?.LocalClock) is not null;
        if (!areClocksKnown && series.Stamp is { } own && lead.Stamp is { } leads)
            return !own.Matches(leads);
        return (series.Stamp ?? lead.Stamp) is not null && areStepsApart;
    }

    private static string StartOf(PlacedSeries series)
    {
        if (!series.IsDated)
            return $"{series.Name} has no dates, and so seems to start on 1 January";
        if (series.Stamp is not { } stamp)
            return $"{series.Name} starts at {series.Begin:yyyy-MM-dd HH:mm}";
        if (stamp.LocalClock is not { AheadMinutes: not 0 } local)
            return $"{series.Name} starts at {stamp}";
        var localStart = series.Begin.AddMinutes(local.AheadMinutes);
        return $"{series.Name} starts at {stamp} ({localStart:d MMM HH:mm} by its column \"{local.Heading}\")";
    }
}
