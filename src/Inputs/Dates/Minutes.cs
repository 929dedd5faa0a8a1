namespace GenBatch.Inputs.Dates;

/// <summary>Lengths of time in minutes, the unit of every stamp and step.</summary>
public static class Minutes
{
    public const int PerHour = 60;
    public const int PerDay = 24 * PerHour;
    public const int PerWeek = 7 * PerDay;

    /// <summary>A length in the largest unit that divides it, such as "2 days" or "90 minutes".</summary>
    public static string Describe(long minutes)
    {
        if (minutes % PerDay == 0)
            return Count(minutes / PerDay, "day");
        if (minutes % PerHour == 0)
            return Count(minutes / PerHour, "hour");
        return Count(minutes, "minute");
    }

    /// <summary>Such as "13:30". The hours may run past 24.</summary>
    public static string AsClock(int minutes) => $"{minutes / PerHour:00}:{minutes % PerHour:00}";

    /// <summary>Such as "UTC" or "UTC-05:00".</summary>
    public static string AsZone(int offsetMinutes) =>
        offsetMinutes switch
        {
            0 => "UTC",
            < 0 => $"UTC-{AsClock(-offsetMinutes)}",
            > 0 => $"UTC+{AsClock(offsetMinutes)}",
        };

    /// <summary>The minutes from midnight to a time written with no colon, such as 1330.</summary>
    public static double FromHhmm(double hhmm) => PerHour * Math.Floor(hhmm / 100) + hhmm % 100;

    private static string Count(long count, string unit) => count == 1 ? $"1 {unit}" : $"{count} {unit}s";
}
