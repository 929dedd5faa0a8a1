namespace GenBatch.Inputs.Dates;

/// <summary>
/// Reads a date, a time of day or both, in the forms that operators and spreadsheets write. Of an interval it takes the start.
/// </summary>
internal ref struct StampText(ReadOnlySpan<char> text)
{
    private ReadOnlySpan<char> rest = text;

    public static bool TryParse(ReadOnlySpan<char> text, out Stamp stamp)
    {
        stamp = default;
        if (text.Length is < 3 or > 100)
            return false;
        var reader = new StampText(text.TrimStart('['));
        if (reader.Date(ref stamp))
        {
            bool isFileName = reader.rest is ['_', _, _, '-', _, _] or ['_', _, _, '-', _, _, '-', _, _];
            reader.Skip(" ,T_:\u00A0");
            var afterDate = reader;
            if (!reader.Time(ref stamp, isAfterDate: true, colon: isFileName ? '-' : ':'))
                reader = afterDate;
        }
        else
        {
            stamp = default;
            reader = new StampText(text);
            if (!reader.Time(ref stamp, isAfterDate: false))
                return false;
        }
        return reader.Ending(ref stamp);
    }

    private bool Date(ref Stamp stamp)
    {
        var word = Word();
        if (MonthNames.IsWeekday(word))
        {
            Skip(" ,.");
            word = Word();
        }
        int year,
            month,
            day;
        if (!word.IsEmpty)
        {
            month = MonthNames.Number(word);
            if (!Skip(" .-/") || Number(out day) is not (1 or 2) || !Skip(" ,-/") || !Year(out year))
                return false;
        }
        else
        {
            int digits = Number(out int first);
            if (digits == 8 && rest is ['T' or ' ', >= '0' and <= '9', >= '0' and <= '9' or ':', ..])
                return Set(ref stamp, first / 10000, first / 100 % 100, first % 100);
            char separator = rest.IsEmpty ? '\0' : rest[0];
            Skip(" .-/");
            word = Word();
            if (!word.IsEmpty)
                month = MonthNames.Number(word);
            else if (Number(out month) is not (1 or 2) || separator == ' ' || !rest.StartsWith(separator))
                return false;
            Skip(" ,.-/");
            if (digits == 4)
                return Number(out day) is 1 or 2 && Set(ref stamp, first, month, day);
            if (digits is not (1 or 2) || !Year(out year))
                return false;
            (day, stamp.IsOrderOpen) = (first, word.IsEmpty);
        }
        return Set(ref stamp, year, month, day);
    }

    private static bool Set(ref Stamp stamp, int year, int month, int day)
    {
        (stamp.Year, stamp.Month, stamp.Day) = ((short)year, (byte)month, (short)day);
        return year > 0 && month > 0 && day > 0;
    }

    private bool Year(out int year)
    {
        int digits = Number(out year);
        if (digits == 2)
            year += year < 70 ? 2000 : 1900;
        return digits is 2 or 4;
    }

    private bool Time(ref Stamp stamp, bool isAfterDate, char colon = ':')
    {
        int digits = Number(out int hour),
            minute = 0,
            second = 0;
        bool hasMinutes = digits is 1 or 2 && (Take(colon) || (isAfterDate && Take('.')) || TakeHourSign());
        if (isAfterDate && digits is 4 or 6)
        {
            (hour, minute, second) =
                digits == 4 ? (hour / 100, hour % 100, 0) : (hour / 10000, hour / 100 % 100, hour % 100);
        }
        else if (digits is not (1 or 2) || (hasMinutes && Number(out minute) != 2))
        {
            return false;
        }

        if (hasMinutes && Take(colon) && Number(out second) != 2)
            return false;
        if (hasMinutes && (Take('.') || Take(',')))
            rest = rest.TrimStart("0123456789");

        rest = rest.TrimStart();
        int half =
            rest is not ['a' or 'A' or 'p' or 'P', ..] ? 0
            : rest is [_, 'm' or 'M', ..] ? 2
            : rest is [_, '.', 'm' or 'M', '.', ..] ? 4
            : 0;
        if (half > 0)
        {
            if (hour > 12)
                return false;
            hour = hour % 12 + (rest[0] is 'p' or 'P' ? 12 : 0);
            rest = rest[half..];
        }

        // Spreadsheets that add 1/24 row after row drift to 00:59:59.
        (stamp.Tick, stamp.HasTime) = (60 * hour + minute + (second >= 30 ? 1 : 0), true);
        return (hasMinutes || half > 0 || isAfterDate) && minute < 60 && second <= 60 && stamp.Tick <= 25 * 60;
    }

    private bool Ending(ref Stamp stamp)
    {
        Skip(" (*");
        var zone = Word();
        if (zone is "Z" or "z" or "UTC")
            stamp.HasOffset = true;
        else if (zone is not ("" or "to" or "h" or "A" or "B" or "X" or "Uhr" or [_, _, 'T'] or [_, _, _, 'T']))
            return false;

        // After a time alone, "-01:00" is the end of an interval. After a date it is an offset, unless it is the end a step later.
        if (stamp is { HasDate: true, HasTime: true } && rest is ['+' or '-', >= '0' and <= '9', ..])
        {
            var ahead = this;
            int sign = rest[0] == '-' ? -1 : 1;
            ahead.rest = rest[1..];
            int digits = ahead.Number(out int hours),
                minutes = 0;
            if (digits == 4)
                (hours, minutes) = Math.DivRem(hours, 100);
            else if (ahead.Take(':'))
                ahead.Number(out minutes);
            if (
                digits <= 4
                && hours <= 24
                && minutes < 60
                && ahead.rest is [] or [' ' or ')' or '[', ..] or ['/', _, _, _, _, '-', ..]
            )
            {
                (stamp.HasOffset, stamp.OffsetMinutes) = (true, (short)(sign * (60 * hours + minutes)));
                rest = ahead.rest;
            }
        }
        Skip(" )*");
        return rest.IsEmpty || zone is "to" || (rest[0] is '-' or '–' or '/' or ',' or '[' && rest.Length > 4);
    }

    /// <returns>The number of digits.</returns>
    private int Number(out int value)
    {
        int digits = 0;
        for (value = 0; digits < 9 && digits < rest.Length && char.IsAsciiDigit(rest[digits]); digits++)
            value = 10 * value + (rest[digits] - '0');
        rest = rest[digits..];
        return digits;
    }

    private ReadOnlySpan<char> Word()
    {
        int length = 0;
        while (length < rest.Length && char.IsAsciiLetter(rest[length]))
            length++;
        var word = rest[..length];
        rest = rest[length..];
        return word;
    }

    private bool Take(char c)
    {
        bool found = rest.StartsWith(c);
        rest = found ? rest[1..] : rest;
        return found;
    }

    /// <summary>The h of "13h45" or "13 h 45".</summary>
    private bool TakeHourSign()
    {
        if (
            rest.TrimStart() is not ['h' or 'H', .. var after]
            || after.TrimStart() is not [>= '0' and <= '9', ..] minutes
        )
        {
            return false;
        }

        rest = minutes;
        return true;
    }

    private bool Skip(string any)
    {
        int before = rest.Length;
        rest = rest.TrimStart(any);
        return rest.Length < before;
    }
}
