using System.Globalization;
using GenBatch.Contracts;
using Quartz;

namespace GenBatch.Scheduler.Calendar;

/// <summary>When a campaign starts, and when its jobs may.</summary>
/// <param name="StartsAt">The next start; null to start at once.</param>
internal sealed record Timing(
    TimeZoneInfo Zone,
    DateTimeOffset? StartsAt = null,
    string? Cron = null,
    DailyWindow? Window = null
)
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
    private static readonly TimeSpan Lateness = TimeSpan.FromMinutes(5);

    /// <summary>Five fields are Unix cron. Six or seven are Quartz's own, which start with the seconds.</summary>
    public CronExpression? Recurrence =>
        Cron is null
            ? null
            : CronExpression
                .Parse(
                    Cron,
                    Cron.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length > 5
                        ? CronFormat.Quartz
                        : CronFormat.Unix
                )
                .WithTimeZone(Zone);

    /// <exception cref="SettingException">Something cannot be read, or names no time to come.</exception>
    public static Timing Parse(string? at, string? cron, string? window, string? timeZone, TimeProvider time)
    {
        if (at is not null && cron is not null)
            throw new SettingException("Give either a time to start at or a cron expression, not both.");
        var zone = time.LocalTimeZone;
        if (timeZone is not null && !TimeZoneInfo.TryFindSystemTimeZoneById(timeZone, out zone))
        {
            throw new SettingException(
                $"\"{timeZone}\" is not a time zone that the scheduler knows. Use a name such as Europe/Zurich or UTC."
            );
        }

        var timing = new Timing(zone, null, cron, window is null ? null : DailyWindow.Parse(window));
        var now = time.GetUtcNow();
        return timing with
        {
            StartsAt =
                at is not null ? StartOf(at, zone, now)
                : cron is not null ? timing.FirstAfter(now)
                : null,
        };
    }

    public DateTimeOffset? NextAfter(DateTimeOffset time) => Recurrence?.GetNextValidTimeAfter(time);

    public bool IsOpen(DateTimeOffset now) => Window?.IsOpen(now, Zone) ?? true;

    private static DateTimeOffset StartOf(string text, TimeZoneInfo zone, DateTimeOffset now)
    {
        if (DailyWindow.TimeOf(text) is { } clock)
        {
            var today = TimeZoneInfo.ConvertTime(now, zone).Date + clock.ToTimeSpan();
            return Instant(today, zone) > now ? Instant(today, zone) : Instant(today.AddDays(1), zone);
        }
        if (
            !DateTime.TryParseExact(
                text,
                DateFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal,
                out var date
            ) || date.Year is < 2000 or > 2999
        )
        {
            throw new SettingException(
                $"\"{text}\" is not a time to start at. Write it as 22:00, 2031-03-14T22:00 or 2031-03-14T22:00+01:00."
            );
        }
        var start = date.Kind == DateTimeKind.Utc ? new DateTimeOffset(date) : Instant(date, zone);
        return start >= now - Lateness
            ? start.AddTicks(-(start.Ticks % TimeSpan.TicksPerSecond))
            : throw new SettingException($"{text} is in the past. Leave the time out to start at once.");
    }

    /// <summary>A time that the clocks skip is the moment when they do; one that they repeat is its first passing.</summary>
    private static DateTimeOffset Instant(DateTime wallClock, TimeZoneInfo zone)
    {
        while (zone.IsInvalidTime(wallClock))
            wallClock = wallClock.AddMinutes(1);
        var offset = zone.IsAmbiguousTime(wallClock)
            ? zone.GetAmbiguousTimeOffsets(wallClock).Max()
            : zone.GetUtcOffset(wallClock);
        return new DateTimeOffset(wallClock, offset);
    }

    private DateTimeOffset FirstAfter(DateTimeOffset now)
    {
        try
        {
            return NextAfter(now)
                ?? throw new SettingException($"The cron expression \"{Cron}\" names no time to come.");
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw new SettingException(
                $"\"{Cron}\" is not a cron expression. Give the minute, hour, day, month and weekday, as in \"0 22 * * 1-5\"."
            );
        }
    }
}
