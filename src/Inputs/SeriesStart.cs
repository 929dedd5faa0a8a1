using System.Globalization;
using GenBatch.Inputs.Dates;

namespace GenBatch.Inputs;

/// <summary>The first stamp of a series. It is kept beside the series, whose hash must not depend on it.</summary>
/// <param name="Written">The date and time on the file's own clock.</param>
/// <param name="OffsetMinutes">Minutes ahead of UTC, if the file says.</param>
/// <param name="HasRealYear">False if the file gives months and days only.</param>
public sealed record SeriesStart(DateTime Written, int? OffsetMinutes, int StepMinutes, bool HasRealYear)
{
    private const int CalendarCycleYears = 400;

    /// <summary>
    /// When the first step begins. A stamp at the middle or the end of a day's first step means midnight.
    /// </summary>
    public DateTime OfFirstStep => Written.TimeOfDay.TotalMinutes <= StepMinutes ? Written.Date : Written;

    /// <summary>A stamp may mark the middle or the end of its step, but then the first is not at midnight.</summary>
    private int MostLateMinutes => Written.TimeOfDay == TimeSpan.Zero ? 0 : StepMinutes;

    /// <summary>Whether both start at the same time of the year, in whichever years.</summary>
    public bool Matches(SeriesStart other) => MatchesInOwnYear(other) || other.MatchesInOwnYear(this);

    public override string ToString()
    {
        string format = HasRealYear ? "yyyy-MM-dd HH:mm" : "d MMM HH:mm";
        string zone = OffsetMinutes switch
        {
            null => "",
            0 => " UTC",
            < 0 => $" UTC-{Minutes.AsClock(-OffsetMinutes.Value)}",
            > 0 => $" UTC+{Minutes.AsClock(OffsetMinutes.Value)}",
        };
        return Written.ToString(format, CultureInfo.InvariantCulture) + zone;
    }

    /// <summary>
    /// Moves the other start into this one's year, and into those beside it for starts around New Year.
    /// </summary>
    private bool MatchesInOwnYear(SeriesStart other)
    {
        bool inUtc = OffsetMinutes is not null && other.OffsetMinutes is not null;
        var own = Comparable(inUtc);
        var theirs = other.Comparable(inUtc);
        int yearsApart = own.Year - theirs.Year;
        for (int years = yearsApart - 1; years <= yearsApart + 1; years++)
        {
            double lateMinutes = (own - theirs.AddYears(years)).TotalMinutes;
            if (lateMinutes <= MostLateMinutes && -lateMinutes <= other.MostLateMinutes)
                return true;
        }
        return false;
    }

    /// <summary>
    /// The calendar repeats, so moving into the cycle from 2000 keeps the arithmetic clear of year 1.
    /// </summary>
    private DateTime Comparable(bool inUtc)
    {
        int year = 2000 + Written.Year % CalendarCycleYears;
        var moved = Written.AddYears(year - Written.Year);
        return inUtc ? moved.AddMinutes(-(OffsetMinutes ?? 0)) : moved;
    }
}
