using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>Tells headings from values, in the rows around the top of a series.</summary>
internal static class HeaderCells
{
    /// <summary>
    /// Weather years may be a selection, such as every fifth, but loads seldom climb in such small steps.
    /// </summary>
    private const int MostYearsApart = 10;

    private const int FewestYears = 2;
    private const int FewestCountedColumns = 3;
    private const int FewestTimesOfDay = 24;

    /// <summary>A stamp has up to two letters, T and Z. More make a word.</summary>
    private const int FewestLettersOfWord = 3;

    /// <summary>Whether a cell is a number or a time.</summary>
    public static bool IsDatum(ReadOnlySpan<char> cell) => Numeral.IsNumber(cell) || StampText.TryParse(cell, out _);

    public static bool IsYear(string cell) =>
        cell.Length == 4 && int.TryParse(cell, out int year) && year is >= 1900 and <= 2100;

    /// <summary>Whether text was meant as a value: "n/a", "1O00", "about 40" or "2020-13-45T00:00".</summary>
    public static bool IsBrokenValue(string cell)
    {
        if (Placeholders.IsMissing(cell) || Placeholders.IsSpreadsheetError(cell))
            return true;
        if (char.IsAsciiDigit(cell[0]) || cell[0] is '-' or '~' or '<' or '>' or '?')
            return !IsYearAndWord(cell);
        return CellText.WordsOf(cell) switch
        {
            ["inf" or "infinity" or "missing" or "error"] => true,
            ["about" or "approx" or "ca" or "circa" or "est", var amount, ..] => char.IsAsciiDigit(amount[0]),
            _ => false,
        };
    }

    /// <summary>Whether numbers name columns: years in order, 1, 2, 3 and so on, or the times of a day.</summary>
    public static bool AreNumericHeadings(List<string> cells)
    {
        if (cells.Count >= FewestTimesOfDay && cells.TrueForAll(IsTimeOfDay))
            return true;
        var numbers = cells.ConvertAll(cell => int.TryParse(cell, out int number) ? number : -1.0);
        var moves = Cadence.MovesOf(numbers);
        if (cells.Count >= FewestYears && cells.TrueForAll(IsYear))
            return moves.TrueForAll(move => move is > 0 and <= MostYearsApart) || moves.TrueForAll(move => move == -1);
        return cells.Count >= FewestCountedColumns && numbers[0] is 0 or 1 && moves.TrueForAll(move => move == 1);
    }

    /// <summary>A heading such as "2020 load".</summary>
    private static bool IsYearAndWord(string cell) =>
        cell.Length > 5 && IsYear(cell[..4]) && cell.Count(char.IsLetter) >= FewestLettersOfWord;

    private static bool IsTimeOfDay(string cell) => StampText.TryParse(cell, out var stamp) && !stamp.HasDate;
}
