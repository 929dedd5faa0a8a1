using System.Globalization;
using GenBatch.Contracts;

namespace GenBatch.Scheduler.Calendar;

/// <summary>
/// Reads the time at which a campaign is to start: a time of day, or a date with or without an offset.
/// </summary>
internal static class StartTime
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'H:mmK",
        "yyyy-MM-dd'T'H:mm:ss.FFFFFFFK",
        "yyyy-MM-dd H:mmK",
        "yyyy-MM-dd H:mm:ss.FFFFFFFK",
    ];

    // A start for "now" is a little in the past by the time that the study has been read and sent.
    private static readonly TimeSpan MostLateness = TimeSpan.FromMinutes(5);

    /// <exception cref="SettingException">It cannot be read, or is in the past.</exception>
    public static DateTimeOffset Parse(string text, TimeZoneInfo zone, DateTimeOffset now)
    {
        if (DailyWindow.TimeOf(text) is { } timeOfDay)
            return NextAt(timeOfDay, zone, now);

        var date = DateOf(text);
        var start = date.Kind == DateTimeKind.Utc ? new DateTimeOffset(date) : InstantOf(date, zone);
        if (start < now - MostLateness)
            throw new SettingException($"{text} is in the past. Leave the time out to start at once.");
        return start.AddTicks(-(start.Ticks % TimeSpan.TicksPerSecond));
    }

    private static DateTimeOffset NextAt(TimeOnly timeOfDay, TimeZoneInfo zone, DateTimeOffset now)
    {
        var today = TimeZoneInfo.ConvertTime(now, zone).Date + timeOfDay.ToTimeSpan();
        var start = InstantOf(today, zone);
        return start > now ? start : InstantOf(today.AddDays(1), zone);
    }

    /// <returns>A time in UTC if the text has an offset, and otherwise one on the wall clock.</returns>
    private static DateTime DateOf(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        bool isDate = DateTime.TryParseExact(
            text,
            DateFormats,
            culture,
            DateTimeStyles.AdjustToUniversal,
            out var date
        );
        if (isDate && date.Year is >= 2000 and <= 2999)
            return date;
        throw new SettingException(
            $"\"{text}\" is not a time to start at. Write it as 22:00, 2031-03-14T22:00 or 2031-03-14T22:00+01:00."
        );
    }

    /// <summary>
    /// A time that the clocks skip is the moment when they change. One that they repeat is the first.
    /// </summary>
    private static DateTimeOffset InstantOf(DateTime wallClock, TimeZoneInfo zone)
    {
        while (zone.IsInvalidTime(wallClock))
            wallClock = wallClock.AddMinutes(1);
        if (zone.IsAmbiguousTime(wallClock))
            return new DateTimeOffset(wallClock, zone.GetAmbiguousTimeOffsets(wallClock).Max());
        return new DateTimeOffset(wallClock, zone.GetUtcOffset(wallClock));
    }
}
