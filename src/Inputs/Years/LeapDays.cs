using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Years;

/// <summary>Finds 29 February in a year that may start on any day.</summary>
internal static class LeapDays
{
    /// <summary>Its place, from 0, in a year that starts on 1 January.</summary>
    public const int UsualPlace = 59;

    /// <summary>The day, from 0, that is 29 February in the 366 days from a start.</summary>
    public static int PlaceAfter(DateTime? start)
    {
        if (start is { } from && NoonBetween(from, from.AddDays(366)) is { } noon)
            return (int)(noon - from).TotalDays;
        return UsualPlace;
    }

    /// <summary>The noon of a 29 February in a span. Going by noon makes hour-ending stamps and UTC agree.</summary>
    public static DateTime? NoonBetween(DateTime from, DateTime to)
    {
        for (int year = from.Year; year <= to.Year; year++)
        {
            if (!DateTime.IsLeapYear(year))
                continue;
            var noon = new DateTime(year, 2, 29, 12, 0, 0);
            if (noon >= from && noon < to)
                return noon;
        }
        return null;
    }

    /// <summary>
    /// Whether a run of empty steps makes its column a year of 365 days beside those of 366: it is 29 February, or
    /// else the last day.
    /// </summary>
    public static bool IsSpareDay(int firstEmpty, int emptySteps, int allSteps, Timeline timeline)
    {
        int perDay = timeline.StepsPerDay;
        if (allSteps != timeline.StepsInLeapYear || emptySteps != perDay)
            return false;
        return firstEmpty == timeline.StepsInCommonYear || firstEmpty == PlaceAfter(timeline.Start) * perDay;
    }
}
