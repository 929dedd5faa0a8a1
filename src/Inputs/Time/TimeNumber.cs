using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Time;

/// <summary>Reads the number in a column of hours, periods, days, months or years.</summary>
internal static class TimeNumber
{
    public static double? Parse(ReadOnlySpan<char> cell, TimeRole role)
    {
        if (role == TimeRole.Month && MonthNames.Number(cell) is > 0 and int month)
            return month;

        // Operators write "HE02", and mark the repeated autumn hour "02X", "2*", "2B" or "2 DST".
        if (
            role is TimeRole.Hour or TimeRole.Period
            && cell is [not (>= '0' and <= '9'), ..] or [.., not (>= '0' and <= '9')]
        )
        {
            cell = cell.TrimStart("HEBhe ").TrimEnd("ABXabx*DST ");
        }

        // An interval of hours, "00 - 01", counts by its start.
        if (
            role is TimeRole.Hour or TimeRole.Period or TimeRole.DateAndTime
            && cell.Length <= 7
            && cell.IndexOf('-') is > 0 and int dash
        )
        {
            cell = cell[..dash].TrimEnd();
        }

        bool isNumber = Numeral.TryParse(cell, '.', out double value) || Numeral.TryParse(cell, ',', out value);
        return isNumber && value is >= 0 and <= 3e7 ? value : null;
    }
}
