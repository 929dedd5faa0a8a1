using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Pairing;

/// <summary>A series as it was read, with all that places it in time.</summary>
/// <param name="Name">What messages call it, which is mostly its file.</param>
/// <param name="Location">Where the study names it.</param>
internal sealed record PlacedSeries(Series Series, string Name, Location Location)
{
    /// <summary>A year with no 29 February, for a series that gives none.</summary>
    private const int CommonYear = 2001;

    /// <summary>The first stamp of its file.</summary>
    public SeriesStart? Stamp { get; init; }

    /// <summary>When a series with no stamps is said to begin.</summary>
    public DateTime? GivenStart { get; init; }

    /// <summary>Whether that is the key <c>start</c>, which stays beside the series and is no part of it.</summary>
    public bool HasStartKey { get; init; }

    public Zone? Zone { get; init; }

    public double? ShiftH { get; init; }

    public bool IsDated => Stamp is not null || GivenStart is not null;

    public bool IsYearLong => IsYear(Series.Years[0].Mw.Length, Series.StepMinutes);

    public int LocalAheadMinutes => Stamp?.LocalClock?.AheadMinutes ?? 0;

    /// <summary>How far its clock is ahead of UTC at the start, if that is known.</summary>
    public int? OffsetMinutes => Stamp?.LocalClock is null ? Stamp?.OffsetMinutes ?? Zone?.OffsetOn(Begin) : 0;

    /// <summary>Whether it is known to be in UTC, and nothing says what the local time is.</summary>
    public bool IsOnlyUtc => OffsetMinutes == 0 && Stamp?.LocalClock is null && Zone?.Name is (null or "UTC");

    /// <summary>When its first step begins, on its own clock. An undated series starts on 1 January.</summary>
    public DateTime Begin
    {
        get
        {
            var stamped = Stamp?.StartsAtUtcMidnight == true ? Stamp.Written : Stamp?.OfFirstStep;
            var begin = stamped ?? GivenStart ?? new DateTime(CommonYear, 1, 1);

            // The calendar repeats, so this keeps the arithmetic clear of its ends.
            return begin.Year is < 100 or > 9000 ? begin.AddYears(2000 + begin.Year % 400 - begin.Year) : begin;
        }
    }

    public static bool IsYear(int steps, int stepMinutes) =>
        (long)steps * stepMinutes is 365 * Minutes.PerDay or 366 * Minutes.PerDay;
}
