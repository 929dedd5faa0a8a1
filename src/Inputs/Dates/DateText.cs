namespace GenBatch.Inputs.Dates;

/// <summary>Reads the date at the start of a stamp. Whether there is such a day is checked later.</summary>
internal static class DateText
{
    /// <summary>Two-digit years from this one on are in the 1900s, and earlier ones in the 2000s.</summary>
    private const int FirstShortYear = 70;

    public static bool TryTake(ref TextCursor text, ref Stamp stamp)
    {
        var word = text.TakeWord();
        if (MonthNames.IsWeekday(word))
        {
            text.Skip(" ,.");
            word = text.TakeWord();
        }
        if (word.IsEmpty)
            return TryTakeFromNumber(ref text, ref stamp);
        return TryTakeAfterMonth(ref text, MonthNames.Number(word), ref stamp);
    }

    /// <summary>The rest of "January 31, 2024".</summary>
    private static bool TryTakeAfterMonth(ref TextCursor text, int month, ref Stamp stamp)
    {
        if (!text.Skip(" .-/") || text.TakeDigits(out int day) is not (1 or 2))
            return false;
        return text.Skip(" ,-/") && TryTakeYear(ref text, out int year) && TrySet(ref stamp, year, month, day);
    }

    /// <summary>2024-01-31, 31.01.24, 01/31/2024, 31-JAN-2024, or the 20240131 of 20240131T1300.</summary>
    private static bool TryTakeFromNumber(ref TextCursor text, ref Stamp stamp)
    {
        int firstDigits = text.TakeDigits(out int first);

        // Eight digits with no time after them may as well be a value.
        if (firstDigits == 8 && text.Rest is ['T' or ' ', >= '0' and <= '9', (>= '0' and <= '9') or ':', ..])
            return TrySet(ref stamp, year: first / 10000, month: first / 100 % 100, day: first % 100);

        if (!TryTakeMonth(ref text, out int month, out bool isNamed))
            return false;
        text.Skip(" ,.-/");
        if (firstDigits == 4)
            return text.TakeDigits(out int day) is 1 or 2 && TrySet(ref stamp, year: first, month, day);
        if (firstDigits is not (1 or 2) || !TryTakeYear(ref text, out int year))
            return false;
        stamp.IsOrderOpen = !isNamed;
        return TrySet(ref stamp, year, month, day: first);
    }

    /// <summary>
    /// A month in digits needs the same separator on both sides, and not a space, or "1 2 2024" would pass.
    /// </summary>
    private static bool TryTakeMonth(ref TextCursor text, out int month, out bool isNamed)
    {
        char separator = text.Rest.IsEmpty ? '\0' : text.Rest[0];
        text.Skip(" .-/");
        var name = text.TakeWord();
        isNamed = !name.IsEmpty;
        if (isNamed)
        {
            month = MonthNames.Number(name);
            return true;
        }
        return text.TakeDigits(out month) is 1 or 2 && separator != ' ' && text.Rest.StartsWith(separator);
    }

    private static bool TryTakeYear(ref TextCursor text, out int year)
    {
        int digits = text.TakeDigits(out year);
        if (digits == 2)
            year += year < FirstShortYear ? 2000 : 1900;
        return digits is 2 or 4;
    }

    private static bool TrySet(ref Stamp stamp, int year, int month, int day)
    {
        stamp.Year = (short)year;
        stamp.Month = (byte)month;
        stamp.Day = (short)day;
        return year > 0 && month > 0 && day > 0;
    }
}
