namespace GenBatch.Inputs.Dates;

/// <summary>Reads a time of day, to the nearest minute: 13:45, 13:45:00.000, 13h45 or 1:45 PM.</summary>
internal static class ClockText
{
    /// <summary>Hour-ending stamps run to 24:00, and to 25:00 on the day that the clocks go back.</summary>
    private const int LatestMinute = 25 * Minutes.PerHour;

    /// <param name="isAfterDate">
    /// After a date, 13, 13.45, 1345 and 134500 are times too. Alone, they are numbers.
    /// </param>
    /// <param name="colon">What stands between hours, minutes and seconds.</param>
    public static bool TryTake(ref TextCursor text, ref Stamp stamp, bool isAfterDate, char colon = ':')
    {
        int digits = text.TakeDigits(out int hour);
        int minute = 0;
        int second = 0;
        bool hasMinutes = false;
        if (digits is 1 or 2)
        {
            hasMinutes = text.Take(colon) || (isAfterDate && text.Take('.')) || TakeHourSign(ref text);
            if (hasMinutes && !TryTakeMinutesAndSeconds(ref text, colon, out minute, out second))
                return false;
        }
        else if (isAfterDate && digits is 4 or 6)
        {
            if (digits == 6)
                hour = Math.DivRem(hour, 100, out second);
            hour = Math.DivRem(hour, 100, out minute);
        }
        else
        {
            return false;
        }

        bool hasAmOrPm = TakeAmOrPm(ref text, out int hoursToAdd);
        if (hasAmOrPm)
        {
            if (hour > 12)
                return false;
            hour = hour % 12 + hoursToAdd;
        }

        // Spreadsheets that add 1/24 row after row drift to 00:59:59, so seconds are rounded.
        stamp.Tick = Minutes.PerHour * hour + minute;
        if (second >= 30)
            stamp.Tick++;
        stamp.HasTime = true;
        bool isBareNumber = !hasMinutes && !hasAmOrPm && !isAfterDate;
        return !isBareNumber && minute < 60 && second <= 60 && stamp.Tick <= LatestMinute;
    }

    /// <summary>Any fraction after them is passed over.</summary>
    private static bool TryTakeMinutesAndSeconds(ref TextCursor text, char colon, out int minute, out int second)
    {
        second = 0;
        if (text.TakeDigits(out minute) != 2)
            return false;
        if (text.Take(colon) && text.TakeDigits(out second) != 2)
            return false;
        if (text.Take('.') || text.Take(','))
            text.Skip("0123456789");
        return true;
    }

    /// <summary>The h of the French "13h45" or "13 h 45".</summary>
    private static bool TakeHourSign(ref TextCursor text)
    {
        if (text.Rest.TrimStart() is not ['h' or 'H', .. var afterSign])
            return false;
        var minutes = afterSign.TrimStart();
        if (minutes.IsEmpty || !char.IsAsciiDigit(minutes[0]))
            return false;
        text.Rest = minutes;
        return true;
    }

    /// <summary>Takes any white space, and then "PM" or "p.m." if it is there.</summary>
    private static bool TakeAmOrPm(ref TextCursor text, out int hoursToAdd)
    {
        hoursToAdd = 0;
        text.Rest = text.Rest.TrimStart();
        int length = text.Rest switch
        {
            ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..] => 2,
            ['a' or 'A' or 'p' or 'P', '.', 'm' or 'M', '.', ..] => 4,
            _ => 0,
        };
        if (length == 0)
            return false;
        if (text.Rest[0] is 'p' or 'P')
            hoursToAdd = 12;
        text.Rest = text.Rest[length..];
        return true;
    }
}
