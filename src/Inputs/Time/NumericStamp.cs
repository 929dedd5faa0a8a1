using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Time;

/// <summary>Reads a date written as one number. Only a heading or a steady step tells these from values.</summary>
internal static class NumericStamp
{
    /// <summary>
    /// Takes 20240131, 2024013123, 202401312330, a spreadsheet's serial day from 1954 on, and Unix seconds or milliseconds.
    /// </summary>
    /// <param name="isUnix">From 2030 on, Unix seconds start with 19 or 20, as a date would.</param>
    public static bool TryParse(ReadOnlySpan<char> cell, out Stamp stamp, bool isUnix = false)
    {
        stamp = default;
        if (!Numeral.TryParse(cell, '.', out double number) && !Numeral.TryParse(cell, ',', out number))
            return false;
        bool startsWithYear = cell.Length is 8 or 10 or 12 or 14 && cell is ['1', '9', ..] or ['2', '0', ..];
        if (startsWithYear && !isUnix && !cell.ContainsAnyExceptInRange('0', '9'))
            return StampText.TryParse($"{cell[..4]}-{cell[4..6]}-{cell[6..8]} {cell[8..]}", out stamp);

        bool isSerial = number is >= 20_000 and < 110_000;
        double? minutes =
            isSerial ? number * 1440
            : number is >= 1e8 and < 5e9 ? number / 60
            : number is >= 1e11 and < 5e12 ? number / 60_000
            : null;
        if (minutes is null)
            return false;
        var time = (isSerial ? new DateTime(1899, 12, 30) : DateTime.UnixEpoch).AddMinutes(Math.Round(minutes.Value));
        stamp = new Stamp
        {
            Year = (short)time.Year,
            Month = (byte)time.Month,
            Day = (short)time.Day,
            Tick = 60 * time.Hour + time.Minute,
            HasTime = true,
            HasOffset = !isSerial,
        };
        return true;
    }

    /// <summary>Whether cells are seconds that move by whole minutes, which the digits of a date never do.</summary>
    public static bool AreUnixSeconds(List<string> cells) =>
        Cadence.SteadyMove([
            .. cells
                .Select(cell => Numeral.RoughValue(cell))
                .OfType<double>()
                .Where(number => number is >= 1e8 and < 5e9),
        ])
            is > 0
                and var seconds
        && seconds % 60 == 0;

    /// <summary>Whether size and step alone show cells to be stamps. Serial days look like load unless they move by minutes.</summary>
    public static bool AreSteady(List<string> cells)
    {
        if (!TryParse(cells[0], out _, isUnix: true) && !TryParse(cells[0], out _))
            return false;
        bool isUnix = AreUnixSeconds(cells);
        var minutes = new List<double>();
        foreach (string cell in cells)
        {
            if (TryParse(cell, out var stamp, isUnix) && stamp.IsRealDate)
                minutes.Add(stamp.Minutes);
        }
        double step = 10 * minutes.Count >= 9 * cells.Count ? Cadence.SteadyMove(minutes) : 0;
        return step > 0 && (Numeral.RoughValue(cells[0]) >= 1e7 ? Minutes.PerDay : 60) % step == 0;
    }
}
