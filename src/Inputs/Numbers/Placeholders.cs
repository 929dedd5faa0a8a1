using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Numbers;

/// <summary>What people and spreadsheets write where there is no number.</summary>
internal static class Placeholders
{
    public const string UncalculatedFormula = "#FORMULA!";

    private static readonly string[] Missing = ["-", "--", "–", "—", "NA", "N/A", "N.A.", "n/e", "NaN", "null", "none"];

    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return true;
        if (cell.Length > 4 || char.IsAsciiDigit(cell[0]))
            return false;
        foreach (string word in Missing)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return false;
    }

    /// <summary>#REF!, #NAME?, #N/A and their translations, or the #### of a column that was too narrow.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> cell) =>
        cell is ['#', >= 'A' and <= 'Z' or '¡' or '¿', .., '!' or '?'] or "#N/A" or "#NV" or "#N/D" or "#N/B"
        || (cell.Length > 2 && !cell.ContainsAnyExcept('#'));

    public static string DescribeError(ReadOnlySpan<char> cell) =>
        cell is UncalculatedFormula
            ? "the cell is a formula with no saved result; open the workbook in a spreadsheet and save it again"
            : $"the cell holds the spreadsheet error {Findings.Quote(cell)}; mend it in the spreadsheet";
}
