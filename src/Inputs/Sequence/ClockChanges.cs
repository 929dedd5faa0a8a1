using GenBatch.Inputs.Dates;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// When clocks change in Europe, North America, Australia and New Zealand. Files do not name their zone,
/// so an hour may be skipped or repeated on any of these nights, and on no other.
/// </summary>
internal static class ClockChanges
{
    /// <summary>No summer time in these places has lasted longer.</summary>
    public const int LongestSummerDays = 245;

    /// <summary>The longest standard time between two summers, which is longer in the south.</summary>
    public static int LongestWinterDays(bool isNorthern) => isNorthern ? 190 : 231;

    /// <summary>Whether clocks go forward on this day in any of these places.</summary>
    public static bool IsSpringDay(DateOnly date) =>
        date.DayOfWeek == DayOfWeek.Sunday
        && date switch
        {
            { Month: 3, Day: >= 25 } => true, // Europe
            { Month: 3, Day: >= 8 and <= 14, Year: >= 2007 } => true, // The United States and Canada
            { Month: 4, Day: <= 7, Year: <= 2022 } => true, // Those until 2006, and Mexico
            { Month: 4, Day: >= 24, Year: <= 1986 } => true, // The United States and Canada
            { Month: 9, Day: >= 24, Year: >= 2007 } => true, // New Zealand
            { Month: 10, Day: <= 7 } => true, // Australia, and New Zealand until 2006
            { Month: 10, Day: >= 25, Year: <= 2007 } => true, // Australia
            _ => false,
        };

    /// <summary>Whether clocks go back on this day in any of these places.</summary>
    public static bool IsAutumnDay(DateOnly date) =>
        date.DayOfWeek == DayOfWeek.Sunday
        && date switch
        {
            { Month: 10, Day: >= 25 } => true, // Europe, and North America until 2006
            { Month: 10, Day: >= 22, Year: <= 1995 } => true, // Britain and Ireland
            { Month: 9, Day: >= 24, Year: <= 1995 } => true, // The rest of Europe
            { Month: 11, Day: <= 7, Year: >= 2007 } => true, // The United States and Canada
            { Month: 4, Day: <= 7, Year: >= 2006 } => true, // Australia and New Zealand
            { Month: 3, Day: >= 15, Year: <= 2007 } => true, // Australia and New Zealand
            _ => false,
        };

    /// <summary>Whether the hour that starts at this minute of the day may be the one that is skipped.</summary>
    /// <param name="isNumbered">
    /// A market that numbers its periods, as Britain's does, ends the day an hour early.
    /// </param>
    public static bool MaySkip(DateOnly date, int minute, bool isNumbered)
    {
        bool isLastHour = minute == Minutes.PerDay - Minutes.PerHour;
        return IsSpringDay(date) && (IsAtNight(minute) || (isNumbered && isLastHour));
    }

    /// <summary>Whether time may go back an hour between two stamps: at night, or after a day of 25 hours.</summary>
    public static bool MayRepeat(Stamp before, Stamp stamp)
    {
        if (!IsAutumnDay(before.Date))
            return false;
        return stamp.IsSameDay(before) ? IsAtNight(stamp.Tick) : before.Tick >= Minutes.PerDay;
    }

    /// <summary>From 01:00 in Britain to the hour ending 04:00 in eastern Europe.</summary>
    private static bool IsAtNight(int minuteOfDay) => minuteOfDay is >= Minutes.PerHour and <= 4 * Minutes.PerHour;
}
