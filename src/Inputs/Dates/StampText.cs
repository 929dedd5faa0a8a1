namespace GenBatch.Inputs.Dates;

/// <summary>
/// Reads a date, a time of day or both, in the forms that operators and spreadsheets write. Of an interval, such as
/// ENTSO-E's "31.01.2024 23:00 - 01.02.2024 00:00", it takes the start.
/// </summary>
internal static class StampText
{
    private const int Shortest = 3;
    private const int Longest = 100;

    /// <summary>
    /// A separator and a time such as "6:00". Anything shorter after a stamp is not an interval's end.
    /// </summary>
    private const int ShortestIntervalEnd = 5;

    public static bool TryParse(ReadOnlySpan<char> cell, out Stamp stamp)
    {
        stamp = default;
        if (cell.Length is < Shortest or > Longest)
            return false;
        var text = new TextCursor(cell.TrimStart('['));
        if (DateText.TryTake(ref text, ref stamp))
        {
            TakeTimeAfterDate(ref text, ref stamp);
        }
        else
        {
            stamp = default;
            text = new TextCursor(cell);
            if (!ClockText.TryTake(ref text, ref stamp, isAfterDate: false))
                return false;
        }
        return TryTakeEnding(ref text, ref stamp);
    }

    private static void TakeTimeAfterDate(ref TextCursor text, ref Stamp stamp)
    {
        // Stamps made for file names have no colons: 2024-01-31_13-45.
        bool isFileName = text.Rest is ['_', _, _, '-', _, _] or ['_', _, _, '-', _, _, '-', _, _];
        text.Skip(" ,T_:\u00A0");
        var afterDate = text;
        if (!ClockText.TryTake(ref text, ref stamp, isAfterDate: true, colon: isFileName ? '-' : ':'))
            text = afterDate;
    }

    /// <summary>Takes a zone or an offset, and tells whether what is left can be passed over.</summary>
    private static bool TryTakeEnding(ref TextCursor text, ref Stamp stamp)
    {
        text.Skip(" (*");
        var word = text.TakeWord();
        if (word is "Z" or "z" or "UTC")
            stamp.HasOffset = true;
        else if (!MayFollowTime(word))
            return false;

        // After a time alone, "-01:00" is the end of an interval. After a date too, it is taken as an offset for now,
        // and the check of the sequence drops offsets that move with every row.
        if (stamp.HasDate && stamp.HasTime)
            TakeOffset(ref text, ref stamp);
        text.Skip(" )*");
        if (text.Rest.IsEmpty || word is "to")
            return true;
        return text.Rest[0] is '-' or '–' or '/' or ',' or '[' && text.Rest.Length >= ShortestIntervalEnd;
    }

    /// <summary>
    /// A, B and X mark the repeated autumn hour. The name of a zone, such as CET or CEST, is passed over, because such
    /// names are not unique.
    /// </summary>
    private static bool MayFollowTime(ReadOnlySpan<char> word) =>
        word is "" or "to" or "h" or "Uhr" or "A" or "B" or "X" or [_, _, 'T'] or [_, _, _, 'T'];

    /// <summary>Takes +01:00, +0100 or +1, but not the "-01.02.2024" that ends an interval.</summary>
    private static void TakeOffset(ref TextCursor text, ref Stamp stamp)
    {
        if (text.Rest is not ['+' or '-', >= '0' and <= '9', ..])
            return;
        int sign = text.Rest[0] == '-' ? -1 : 1;
        var ahead = new TextCursor(text.Rest[1..]);
        int digits = ahead.TakeDigits(out int hours);
        int minutes = 0;
        if (digits == 4)
            hours = Math.DivRem(hours, 100, out minutes);
        else if (ahead.Take(':'))
            ahead.TakeDigits(out minutes);

        // An ISO interval goes on with a slash and the year of its end.
        bool endsCleanly = ahead.Rest is [] or [' ' or ')' or '[', ..] or ['/', _, _, _, _, '-', ..];
        if (digits > 4 || hours > 24 || minutes >= 60 || !endsCleanly)
            return;
        stamp.HasOffset = true;
        stamp.OffsetMinutes = (short)(sign * (Minutes.PerHour * hours + minutes));
        text = ahead;
    }
}
