using System.Globalization;

namespace GenBatch.Studies.Nodes;

/// <summary>The start of a series as a study writes it: a date, and a time if that is not midnight.</summary>
internal static class StartText
{
    private const string Date = "yyyy-MM-dd";
    private const string DateAndTime = "yyyy-MM-dd HH:mm";

    public static string Of(DateTime start) =>
        start.ToString(start == start.Date ? Date : DateAndTime, CultureInfo.InvariantCulture);

    /// <returns>Null if the text is no such date.</returns>
    public static DateTime? Parse(string? text)
    {
        string[] formats = [Date, DateAndTime, $"{DateAndTime}:00"];
        string? spaced = text?.Trim().Replace('T', ' ');
        bool isDate = DateTime.TryParseExact(spaced, formats, CultureInfo.InvariantCulture, default, out var start);
        return isDate ? start : null;
    }
}
