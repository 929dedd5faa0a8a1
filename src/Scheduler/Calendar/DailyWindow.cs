using System.Globalization;
using GenBatch.Contracts;

namespace GenBatch.Scheduler.Calendar;

/// <summary>
/// The hours of each day in which jobs may start. It follows the wall clock, so a night with a clock change is longer
/// or shorter.
/// </summary>
internal sealed record DailyWindow(TimeOnly Opens, TimeOnly Closes)
{
    private static readonly string[] Formats = ["H:mm", "H:mm:ss"];

    /// <exception cref="SettingException">It is not a window.</exception>
    public static DailyWindow Parse(string text)
    {
        var times = text.Split('-', StringSplitOptions.TrimEntries).Select(TimeOf).ToList();
        if (times is not [{ } opens, { } closes])
            throw new SettingException($"\"{text}\" is not a window. Write it as 20:00-06:00.");
        if (opens == closes)
            throw new SettingException($"The window {text} closes as it opens. Leave it out to run at any hour.");
        return new DailyWindow(opens, closes);
    }

    /// <returns>Null if the text is not a time of day.</returns>
    public static TimeOnly? TimeOf(string text)
    {
        if (text == "24:00")
            return TimeOnly.MinValue;
        if (TimeOnly.TryParseExact(text, Formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
            return time;
        return null;
    }

    public bool IsOpen(DateTimeOffset now, TimeZoneInfo zone)
    {
        var wallClock = TimeOnly.FromTimeSpan(TimeZoneInfo.ConvertTime(now, zone).TimeOfDay);
        return wallClock.IsBetween(Opens, Closes);
    }

    public override string ToString() => $"{Text(Opens)}-{Text(Closes)}";

    private static string Text(TimeOnly time) =>
        time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);
}
