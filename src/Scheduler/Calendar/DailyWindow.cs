using System.Globalization;
using GenBatch.Contracts;

namespace GenBatch.Scheduler.Calendar;

/// <summary>
/// The hours of each day in which jobs may start. It follows the wall clock, so a night with a clock change is longer or shorter.
/// </summary>
internal sealed record DailyWindow(TimeOnly Opens, TimeOnly Closes)
{
    private static readonly string[] Formats = ["H:mm", "H:mm:ss"];

    public static DailyWindow Parse(string text)
    {
        if (
            text.Split('-', StringSplitOptions.TrimEntries) is not [var from, var to]
            || TimeOf(from) is not { } opens
            || TimeOf(to) is not { } closes
        )
        {
            throw new SettingException($"\"{text}\" is not a window. Write it as 20:00-06:00.");
        }

        return opens != closes
            ? new DailyWindow(opens, closes)
            : throw new SettingException($"The window {text} closes as it opens. Leave it out to run at any hour.");
    }

    public static TimeOnly? TimeOf(string text) =>
        text == "24:00" ? TimeOnly.MinValue
        : TimeOnly.TryParseExact(text, Formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? time
        : null;

    public bool IsOpen(DateTimeOffset now, TimeZoneInfo zone) =>
        TimeOnly.FromTimeSpan(TimeZoneInfo.ConvertTime(now, zone).TimeOfDay).IsBetween(Opens, Closes);

    public override string ToString() => $"{Text(Opens)}-{Text(Closes)}";

    private static string Text(TimeOnly time) =>
        time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);
}
