using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Numbers;

/// <summary>What people and spreadsheets write where there is no number.</summary>
internal static class Placeholders
{
    /// <summary>Our own stand-in for a formula that a workbook holds no result for.</summary>
    public const string UncalculatedFormula = "#FORMULA!";

    private const int LongestWordForMissing = 4;
    private static readonly string[] WordsForMissing = "- -- – — NA N/A N.A. n/e NaN null none".Split(' ');

    /// <summary>Whether a cell is empty, or says that it is.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return true;
        if (cell.Length > LongestWordForMissing || char.IsAsciiDigit(cell[0]))
            return false;
        foreach (string word in WordsForMissing)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return false;
    }

    /// <summary>Whether a cell could stand for a missing number, as "EMPTY", "tbd", "*" and "#N/A" could.</summary>
    public static bool MayBeMissing(ReadOnlySpan<char> cell)
    {
        // Digits of any script make a number, even one that cannot be read.
        foreach (char letter in cell)
        {
            if (char.IsNumber(letter))
                return false;
        }
        return cell is not UncalculatedFormula;
    }

    /// <summary>Whether a cell is the dash that a row of units has for a plain number.</summary>
    public static bool IsDash(ReadOnlySpan<char> cell) => cell.Trim("[]() ") is "-" or "–" or "—";

    /// <summary>#REF!, #NAME?, #N/A and their translations, or the #### of a column that was too narrow.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> cell) =>
        cell switch
        {
            ['#', (>= 'A' and <= 'Z') or '¡' or '¿', .., '!' or '?'] => true,
            "#N/A" or "#NV" or "#N/D" or "#N/B" => true,
            _ => cell.Length > 2 && !cell.ContainsAnyExcept('#'),
        };

    public static string DescribeError(ReadOnlySpan<char> cell)
    {
        if (cell is UncalculatedFormula)
            return "the cell is a formula with no saved result; open the workbook in a spreadsheet and save it again";
        return $"the cell holds the spreadsheet error {Findings.Quote(cell)}; mend it in the spreadsheet";
    }
}
