using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>Tells comments, footnotes and totals from rows of data.</summary>
internal static class Remarks
{
    private const int ShortestLabel = 3;
    private const int LongestLabel = 40;

    /// <summary>A lone cell with fewer spaces may be a unit's name, or a damaged value.</summary>
    private const int FewestSpacesInSentence = 3;

    private static readonly WordList TotalWords = new("total totals subtotal sum summe gesamt totale totaal suma");
    private static readonly WordList StatisticWords = new("average avg mean median max maximum min minimum peak");

    /// <summary>Words that leave a total a total, as in "Grand total" or "Total installed capacity".</summary>
    private static readonly WordList Qualifiers = new(
        "grand sub system all units capacity installed fleet annual mw mwh"
    );

    public static bool HasTotalWord(IEnumerable<string> words) => TotalWords.ContainsAny(words);

    public static bool HasStatisticWord(IEnumerable<string> words) => StatisticWords.ContainsAny(words);

    /// <summary>"Total" or "Annual average", but not "Total Energies 2".</summary>
    public static bool IsSummaryLabel(ReadOnlySpan<char> cell)
    {
        if (cell.Length is < ShortestLabel or > LongestLabel || char.IsAsciiDigit(cell[0]))
            return false;
        var words = CellText.WordsOf(cell.ToString());
        words.RemoveAll(Qualifiers.Contains);
        return (HasTotalWord(words) || HasStatisticWord(words)) && words.Distinct().Count() == 1;
    }

    public static bool IsSummary(Row row) => IsSummaryLabel(row.Label);

    /// <summary>Whether the row starts with #, // or the ``` of a pasted code block. #N/A is a broken value.</summary>
    public static bool IsComment(Row row) =>
        row.Label is ['#', ..] or ['/', '/', ..] or ['`', '`', '`', ..] && !Placeholders.IsSpreadsheetError(row.Label);

    /// <summary>
    /// Whether the row is a comment, a footnote or a line such as "Source:,our meters", with no number.
    /// </summary>
    public static bool IsNote(Row row)
    {
        var label = row.Label;
        if (label.IsEmpty || char.IsAsciiDigit(label[0]) || HasNumber(row) || StampText.TryParse(label, out _))
            return false;
        if (IsComment(row))
        {
            // "#1" names a unit.
            return label is not ['#', >= '0' and <= '9', ..];
        }
        if (row.Filled > 1)
            return label.EndsWith(':');
        return label[0] is '*' or '©' || label.Contains(':') || label.Count(' ') >= FewestSpacesInSentence;
    }

    private static bool HasNumber(Row row)
    {
        for (int column = row.FirstFilled; column <= row.LastFilled; column++)
        {
            if (Numeral.IsNumber(row[column]))
                return true;
        }
        return false;
    }
}
