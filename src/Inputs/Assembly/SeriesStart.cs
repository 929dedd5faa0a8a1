using System.Globalization;
using GenBatch.Inputs.Dates;

namespace GenBatch.Inputs;

/// <summary>A jump of the clock by which a series is stamped.</summary>
/// <param name="At">The first stamp after it.</param>
/// <param name="Minutes">Forward, or if negative back.</param>
public sealed record ClockChange(DateTime At, int Minutes);

/// <summary>The first stamp of a series. It is kept beside the series, whose hash must not depend on it.</summary>
/// <param name="Written">The date and time on the file's own clock.</param>
/// <param name="OffsetMinutes">Minutes ahead of UTC, if the file says.</param>
/// <param name="HasRealYear">False if the file gives months and days only.</param>
public sealed record SeriesStart(DateTime Written, int? OffsetMinutes, int StepMinutes, bool HasRealYear)
{
    private const int CalendarCycleYears = 400;

    /// <summary>How long after its step begins each stamp is: it may mark the middle or the end.</summary>
    public int LateMinutes { get; init; }

    /// <summary>The first stamp is like 01:00+01:00, which need not be the end of its first hour.</summary>
    public bool StartsAtUtcMidnight { get; init; }

    /// <summary>Set if a column of local time stands beside the stamps.</summary>
    public LocalClock? LocalClock { get; init; }

    /// <summary>Those of the first year.</summary>
    public IReadOnlyList<ClockChange> ClockChanges { get; init; } = [];

    /// <summary>Whether the file leaves out a 29 February.</summary>
    public bool LacksLeapDay { get; init; }

    /// <summary>When the first step begins.</summary>
    public DateTime OfFirstStep =>
        Written.AddMinutes(-Math.Min(LateMinutes, (Written - DateTime.MinValue).TotalMinutes));

    /// <summary>A stamp may mark the middle or the end of its step, but then the first is not at midnight.</summary>
    private int MostLateMinutes => Written.TimeOfDay == TimeSpan.Zero ? 0 : StepMinutes;

    /// <summary>Whether both start at the same time of the year, in whichever years.</summary>
    public bool Matches(SeriesStart other) => MatchesInOwnYear(other) || other.MatchesInOwnYear(this);

    public override string ToString()
    {
        string format = HasRealYear ? "yyyy-MM-dd HH:mm" : "d MMM HH:mm";
        string zone = OffsetMinutes is { } offset ? $" {Minutes.AsZone(offset)}" : "";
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
