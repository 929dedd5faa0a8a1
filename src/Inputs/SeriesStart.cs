using System.Globalization;

namespace GenBatch.Inputs;

/// <summary>The first stamp of a series. It is kept beside the series, whose hash must not depend on it.</summary>
/// <param name="OffsetMinutes">Minutes ahead of UTC, if the file says.</param>
/// <param name="HasRealYear">False if the file gives months and days only.</param>
public sealed record SeriesStart(DateTime Written, int? OffsetMinutes, int StepMinutes, bool HasRealYear)
{
    /// <summary>Whether both start at the same time of the year, in whichever years.</summary>
    public bool Matches(SeriesStart other) => MatchesInOwnYear(other) || other.MatchesInOwnYear(this);

    public override string ToString() =>
        Written.ToString(HasRealYear ? "yyyy-MM-dd HH:mm" : "d MMM HH:mm", CultureInfo.InvariantCulture)
        + OffsetMinutes switch
        {
            null => "",
            0 => " UTC",
            int minutes => $" UTC{(minutes < 0 ? '-' : '+')}{Math.Abs(minutes) / 60:00}:{Math.Abs(minutes) % 60:00}",
        };

    /// <summary>A stamp may mark the middle or the end of its step, but a series so stamped does not start at midnight.</summary>
    private int MostLateMinutes => Written.TimeOfDay == TimeSpan.Zero ? 0 : StepMinutes;

    private bool MatchesInOwnYear(SeriesStart other)
    {
        bool isInUtc = OffsetMinutes is not null && other.OffsetMinutes is not null;
        DateTime own = InCycle(isInUtc),
            theirs = other.InCycle(isInUtc);
        return Enumerable
            .Range(own.Year - theirs.Year - 1, 3)
            .Select(years => (own - theirs.AddYears(years)).TotalMinutes)
            .Any(lateMinutes => lateMinutes <= MostLateMinutes && -lateMinutes <= other.MostLateMinutes);
    }

    /// <summary>The calendar repeats every 400 years; moving into one cycle keeps the arithmetic clear of year 1.</summary>
    private DateTime InCycle(bool isInUtc) =>
        Written.AddYears(2000 + Written.Year % 400 - Written.Year).AddMinutes(isInUtc ? -(OffsetMinutes ?? 0) : 0);
}
