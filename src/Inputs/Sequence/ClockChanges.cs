namespace GenBatch.Inputs.Sequence;

/// <summary>
/// When clocks change in Europe, North America, Australia and New Zealand. Files do not name their zone,
/// so an hour may be skipped or repeated on any of these nights, and on no other.
/// </summary>
internal static class ClockChanges
{
    /// <summary>No summer time in these places has lasted longer.</summary>
    public const int LongestSummerDays = 245;

    /// <summary>Nor has the standard time between two summers, which is longer in the south.</summary>
    public static int LongestWinterDays(bool isNorthern) => isNorthern ? 190 : 231;

    public static bool IsSpringDay(DateOnly date) =>
        date.DayOfWeek == DayOfWeek.Sunday
        && date switch
        {
            { Month: 3, Day: >= 25 } or { Month: 3, Day: >= 8 and <= 14, Year: >= 2007 } => true,
            { Month: 4, Day: <= 7, Year: <= 2022 } or { Month: 4, Day: >= 24, Year: <= 1986 } => true,
            { Month: 9, Day: >= 24, Year: >= 2007 }
            or { Month: 10, Day: <= 7 }
            or { Month: 10, Day: >= 25, Year: <= 2007 } => true,
            _ => false,
        };

    public static bool IsAutumnDay(DateOnly date) =>
        date.DayOfWeek == DayOfWeek.Sunday
        && date switch
        {
            { Month: 10, Day: >= 25 }
            or { Month: 10, Day: >= 22, Year: <= 1995 }
            or { Month: 9, Day: >= 24, Year: <= 1995 } => true,
            { Month: 11, Day: <= 7, Year: >= 2007 } => true,
            { Month: 4, Day: <= 7, Year: >= 2006 } or { Month: 3, Day: >= 15, Year: <= 2007 } => true,
            _ => false,
        };

    /// <summary>From 01:00 in Britain to the hour ending 04:00 in eastern Europe.</summary>
    public static bool IsAtNight(int minuteOfDay) => minuteOfDay is >= 60 and <= 4 * 60;
}
