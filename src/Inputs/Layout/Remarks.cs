using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>Tells comments, footnotes and totals from rows of data.</summary>
internal static class Remarks
{
    private static readonly string[] TotalWords =
    [
        "total",
        "totals",
        "subtotal",
        "sum",
        "summe",
        "gesamt",
        "totale",
        "totaal",
        "suma",
    ];
    private static readonly string[] StatisticWords =
    [
        "average",
        "avg",
        "mean",
        "median",
        "max",
        "maximum",
        "min",
        "minimum",
        "peak",
    ];
    private static readonly string[] Qualifiers =
    [
        "grand",
        "sub",
        "system",
        "all",
        "units",
        "capacity",
        "installed",
        "fleet",
        "annual",
        "mw",
        "mwh",
    ];

    public static bool HasTotalWord(IEnumerable<string> words) => words.Any(TotalWords.Contains);

    public static bool HasStatisticWord(IEnumerable<string> words) => words.Any(StatisticWords.Contains);

    /// <summary>"Total" or "Average", but not "Total Energies 2".</summary>
    public static bool IsSummaryLabel(ReadOnlySpan<char> cell) =>
        cell.Length is >= 3 and <= 40
        && !char.IsAsciiDigit(cell[0])
        && CellText.WordsOf(cell.ToString()).Except(Qualifiers).ToList() is [var word]
        && (TotalWords.Contains(word) || StatisticWords.Contains(word));

    public static bool IsSummary(Row row) => IsSummaryLabel(row[row.FirstFilled]);

    public static bool IsComment(Row row) =>
        row[row.FirstFilled] is ['#', ..] or ['/', '/', ..] or ['`', '`', '`', ..]
        && !Placeholders.IsSpreadsheetError(row[row.FirstFilled]);

    /// <summary>A comment or a sentence, with no number in a cell beside it.</summary>
    public static bool IsNote(Row row)
    {
        var first = row[row.FirstFilled];
        if (first.IsEmpty || char.IsAsciiDigit(first[0]) || Numeral.IsNumber(first) || StampText.TryParse(first, out _))
            return false;
        for (int column = row.FirstFilled + 1; column <= row.LastFilled; column++)
        {
            if (Numeral.IsNumber(row[column]))
                return false;
        }
        if (IsComment(row))
            return first is not ['#', >= '0' and <= '9', ..];
        return row.Filled == 1
            ? first[0] is '*' or '©' || first.Contains(':') || first.Count(' ') >= 3
            : first[^1] == ':';
    }
}
