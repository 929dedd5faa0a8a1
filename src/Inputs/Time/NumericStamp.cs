using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Time;

/// <summary>
/// Reads a date written as one number: 20240131, 2024013123, 202401312330, a spreadsheet's serial day, or Unix seconds
/// or milliseconds. Only a heading or a steady step tells these from values.
/// </summary>
internal static class NumericStamp
{
    /// <summary>Numbers from here up are too large to be load in MW.</summary>
    private const double BeyondAnyLoad = 1e7;

    private static readonly DateTime SerialDayZero = new(1899, 12, 30);

    /// <param name="isUnix">From 2030 on, Unix seconds start with 19 or 20, as a date would.</param>
    public static bool TryParse(ReadOnlySpan<char> cell, out Stamp stamp, bool isUnix = false)
    {
        stamp = default;
        if (!Numeral.TryParseEitherMark(cell, out double number))
            return false;
        if (!isUnix && IsDigitsOfDate(cell))
            return StampText.TryParse($"{cell[..4]}-{cell[4..6]}-{cell[6..8]} {cell[8..]}", out stamp);

        if (IsSerialDay(number))
            stamp = After(SerialDayZero, minutes: number * Minutes.PerDay, isUtc: false);
        else if (IsUnixSeconds(number))
            stamp = After(DateTime.UnixEpoch, minutes: number / 60, isUtc: true);
        else if (IsUnixMilliseconds(number))
            stamp = After(DateTime.UnixEpoch, minutes: number / 60_000, isUtc: true);
        return stamp.HasDate;
    }

    /// <summary>Whether cells are seconds that move by whole minutes, which the digits of a date never do.</summary>
    public static bool AreUnixSeconds(List<string> cells)
    {
        double stepSeconds = Cadence.SteadyMove(Cadence.NumbersIn(cells).FindAll(IsUnixSeconds));
        return stepSeconds > 0 && stepSeconds % 60 == 0;
    }

    /// <summary>Whether size and step alone show cells to be stamps. Nine in ten must be real dates.</summary>
    public static bool AreSteady(List<string> cells)
    {
        if (!TryParse(cells[0], out _, isUnix: true) && !TryParse(cells[0], out _))
            return false;
        bool isUnix = AreUnixSeconds(cells);
        var minutes = new List<double>();
        foreach (string cell in cells)
        {
            if (TryParse(cell, out var stamp, isUnix) && stamp.IsRealDate)
                minutes.Add(stamp.TotalMinutes);
        }
        if (10 * minutes.Count < 9 * cells.Count)
            return false;

        // Serial days are the size of a large system's load, so they must move by an hour or less.
        bool couldBeLoad = Numeral.RoughValue(cells[0]) is not >= BeyondAnyLoad;
        int longestStep = couldBeLoad ? Minutes.PerHour : Minutes.PerDay;
        double stepMinutes = Cadence.SteadyMove(minutes);
        return stepMinutes > 0 && longestStep % stepMinutes == 0;
    }

    /// <summary>yyyyMMdd, with or without hours, minutes and seconds.</summary>
    private static bool IsDigitsOfDate(ReadOnlySpan<char> cell) =>
        cell.Length is 8 or 10 or 12 or 14 && cell[..2] is "19" or "20" && !cell.ContainsAnyExceptInRange('0', '9');

    /// <summary>From 1954 to 2201.</summary>
    private static bool IsSerialDay(double number) => number is >= 20_000 and < 110_000;

    /// <summary>From 1973 to 2128.</summary>
    private static bool IsUnixSeconds(double number) => number is >= 1e8 and < 5e9;

    private static bool IsUnixMilliseconds(double number) => number is >= 1e11 and < 5e12;

    private static Stamp After(DateTime epoch, double minutes, bool isUtc)
    {
        var time = epoch.AddMinutes(Math.Round(minutes));
        return new Stamp
        {
            Year = (short)time.Year,
            Month = (byte)time.Month,
            Day = (short)time.Day,
            Tick = Minutes.PerHour * time.Hour + time.Minute,
            HasTime = true,
            HasOffset = isUtc,
        };
    }
}
