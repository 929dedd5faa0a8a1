using GenBatch.Contracts;
using GenBatch.Store;
using Quartz;

namespace GenBatch.Scheduler.Calendar;

/// <summary>When a campaign starts, and when its jobs may.</summary>
/// <param name="StartsAt">The next start; null to start at once.</param>
internal sealed record Timing(TimeZoneInfo Zone, DateTimeOffset? StartsAt, string? Cron, DailyWindow? Window)
{
    /// <exception cref="SettingException">Something cannot be read, or names no time to come.</exception>
    public static Timing Parse(string? at, string? cron, string? window, string? timeZone, TimeProvider time)
    {
        if (at is not null && cron is not null)
            throw new SettingException("Give either a time to start at or a cron expression, not both.");
        var zone = timeZone is null ? time.LocalTimeZone : ZoneNamed(timeZone);
        var timing = new Timing(zone, StartsAt: null, cron, WindowOf(window));
        if (at is not null)
            return timing with { StartsAt = StartTime.Parse(at, zone, time.GetUtcNow()) };
        if (cron is not null)
            return timing with { StartsAt = timing.FirstAfter(time.GetUtcNow()) };
        return timing;
    }

    /// <summary>The timing of a stored campaign. A zone that this machine does not know becomes its own.</summary>
    public static Timing Of(BacklogEntry entry, TimeProvider time)
    {
        var stored = entry.Timing;
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(stored.TimeZone ?? "UTC", out var zone))
            zone = time.LocalTimeZone;
        return new Timing(zone, stored.StartsAt, stored.Cron, WindowOf(stored.Window));
    }

    public StoredTiming ToStored() => new(Zone.Id, StartsAt, Cron, Window?.ToString());

    /// <returns>Null if the campaign does not recur after that time.</returns>
    public DateTimeOffset? NextAfter(DateTimeOffset time)
    {
        if (Cron is null)
            return null;
        // Five fields are Unix cron. Six or seven are Quartz's own, which start with the seconds.
        int fields = Cron.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        var format = fields > 5 ? CronFormat.Quartz : CronFormat.Unix;
        return CronExpression.Parse(Cron, format).WithTimeZone(Zone).GetNextValidTimeAfter(time);
    }

    public bool IsOpen(DateTimeOffset now) => Window?.IsOpen(now, Zone) ?? true;

    private static DailyWindow? WindowOf(string? text) => text is null ? null : DailyWindow.Parse(text);

    private static TimeZoneInfo ZoneNamed(string name)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
            return zone;
        throw new SettingException(
            $"\"{name}\" is not a time zone that the scheduler knows. Use a name such as Europe/Zurich or UTC."
        );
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
                $"\"{Cron}\" is not a cron expression. "
                    + "Give the minute, hour, day, month and weekday, as in \"0 22 * * 1-5\"."
            );
        }
    }
}
