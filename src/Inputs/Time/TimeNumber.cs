using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Time;

/// <summary>Reads the number in a column of hours, periods, days, months or years.</summary>
internal static class TimeNumber
{
    /// <summary>This many hours, as minutes, still fit in <see cref="Stamp.Tick"/>.</summary>
    public const int Largest = 30_000_000;

    /// <summary>The length of "00 - 01". Anything longer with a dash may be a date.</summary>
    private const int LongestInterval = 7;

    /// <summary>The number, from 0 to <see cref="Largest"/>; null if the cell holds none.</summary>
    public static double? Parse(ReadOnlySpan<char> cell, TimeRole role)
    {
        if (role == TimeRole.Month)
        {
            int month = MonthNames.Number(cell);
            if (month > 0)
                return month;
        }
        if (role is TimeRole.Hour or TimeRole.Period)
            cell = WithoutMarks(cell);
        if (role is TimeRole.Hour or TimeRole.Period or TimeRole.DateAndTime)
            cell = StartOfInterval(cell);
        if (Numeral.TryParseEitherMark(cell, out double value) && value is >= 0 and <= Largest)
            return value;
        return null;
    }

    /// <summary>Operators write "HE02", and mark the repeated autumn hour "02X", "2*", "2B" or "2 DST".</summary>
    private static ReadOnlySpan<char> WithoutMarks(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty || (char.IsAsciiDigit(cell[0]) && char.IsAsciiDigit(cell[^1])))
            return cell;
        return cell.TrimStart("HEBhe ").TrimEnd("ABXabx*DST ");
    }

    /// <summary>An interval of hours, such as Nord Pool's "00 - 01", counts by its start.</summary>
    private static ReadOnlySpan<char> StartOfInterval(ReadOnlySpan<char> cell)
    {
        int dashAt = cell.IndexOf('-');
        if (dashAt > 0 && cell.Length <= LongestInterval)
            return cell[..dashAt].TrimEnd();
        return cell;
    }
}
