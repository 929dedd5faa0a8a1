using System.Text;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Rows;

/// <summary>Finds what separates the cells of a text table, without taking a decimal comma for it.</summary>
internal static class Delimiters
{
    private const string RareInText = "\t;|";

    /// <summary>In order of trust: a comma turns up in numbers and titles, a tab hardly ever.</summary>
    private const string Candidates = RareInText + ",";

    private const string Declaration = "sep=";
    private const string Declarable = Candidates + ": ";
    private const int LinesJudged = 400;

    /// <summary>
    /// A count of hours must rise by 1 in more than this share of the rows. It may start again each day.
    /// </summary>
    private const double LeastShareRising = 0.8;

    /// <summary>The delimiter that a first line such as Excel's <c>sep=;</c> declares; else null.</summary>
    public static char? DeclaredIn(ReadOnlySpan<char> head)
    {
        var start = head.TrimStart('"');
        if (start.Length <= Declaration.Length || !start.StartsWith(Declaration, StringComparison.OrdinalIgnoreCase))
            return null;
        char declared = start[Declaration.Length];
        return Declarable.Contains(declared) ? declared : null;
    }

    /// <summary>The delimiter that the start of a file shows; null for a single column.</summary>
    public static char? Detect(ReadOnlySpan<char> head, char? decimalMark)
    {
        var lines = LinesWithoutQuotedText(head);

        // The longest run of lines decides, so that titles and footnotes have no say. A tie goes to the more trusted.
        char best = Candidates.MaxBy(candidate => LongestRun(lines, candidate));
        if (LongestRun(lines, best) == 0)
        {
            // "1 400", "2 450", "3 500" are hours and values, which would otherwise pass for thousands.
            var numbered = lines.FindAll(line => char.IsAsciiDigit(line[0]));
            return StartWithCount(numbered, ' ') ? ' ' : null;
        }
        if (best == ',' && IsOneColumnOfNumbers(lines, decimalMark))
            return null;
        return best;
    }

    /// <summary>The first lines that are not blank, with each quoted text cut down to one quote.</summary>
    private static List<string> LinesWithoutQuotedText(ReadOnlySpan<char> text)
    {
        var lines = new List<string>();
        while (!text.IsEmpty && lines.Count < LinesJudged)
        {
            string line = TakeLine(ref text);
            if (!string.IsNullOrWhiteSpace(line))
                lines.Add(line);
        }
        return lines;
    }

    private static string TakeLine(ref ReadOnlySpan<char> text)
    {
        var line = new StringBuilder();
        while (!text.IsEmpty)
        {
            char c = text[0];
            text = text[1..];
            if (c == '\n')
                break;
            if (c == '"' && QuoteWouldOpen(line) && text.Contains('"'))
                text = text[(text.IndexOf('"') + 1)..];
            line.Append(c);
        }
        return line.ToString();
    }

    /// <summary>A quote in the middle of a cell, as in 12" pipe, is only a character.</summary>
    private static bool QuoteWouldOpen(StringBuilder line) =>
        line.Length == 0 || line[^1] == '"' || Candidates.Contains(line[^1]);

    private static int LongestRun(List<string> lines, char candidate)
    {
        int longest = 0;
        int run = 0;
        foreach (string line in lines)
        {
            run = Separates(line, candidate) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }
        return longest;
    }

    /// <summary>
    /// On a line that holds another candidate, as "1;2,5" does, a comma between digits does not count.
    /// </summary>
    private static bool Separates(string line, char candidate)
    {
        if (candidate != ',' || !line.AsSpan().Trim().ContainsAny(RareInText))
            return line.Contains(candidate);
        for (int i = 0; i < line.Length; i++)
        {
            if (line[i] == ',' && !IsBetweenDigits(line, i))
                return true;
        }
        return false;
    }

    private static bool IsBetweenDigits(string line, int at) =>
        at > 0 && at + 1 < line.Length && char.IsDigit(line[at - 1]) && char.IsDigit(line[at + 1]);

    /// <summary>"2,5" is one number if the heading above it is one cell, or the user names the decimal mark.</summary>
    private static bool IsOneColumnOfNumbers(List<string> lines, char? decimalMark)
    {
        int firstNumber = lines.FindIndex(line => Numeral.IsNumber(line));
        if (firstNumber < 0)
            return false;
        var withCommas = lines[firstNumber..].FindAll(line => line.Contains(',') && !char.IsLetter(line[0]));
        if (withCommas.Count == 0 || !withCommas.TrueForAll(line => Numeral.IsNumber(line)))
            return false;
        string? heading = lines.ElementAtOrDefault(firstNumber - 1);
        if (heading is not null && heading.Contains(',') && !heading.StartsWith('#'))
            return false;
        if (decimalMark is { } mark)
            return withCommas.TrueForAll(line => Numeral.TryParse(line, mark, out _));

        // Under a title, "1,40", "2,45", "3,50" are hours and values.
        return heading is not null && !StartWithCount(withCommas, ',');
    }

    /// <summary>Whether the first cells count up from 0 or 1, if the lines are split at the delimiter.</summary>
    private static bool StartWithCount(List<string> lines, char delimiter)
    {
        var counts = lines.ConvertAll(line => LeadingCount(line, delimiter));
        if (counts.Count < 2 || counts[0] is not (0 or 1))
            return false;
        int rises = counts.Zip(counts.Skip(1)).Count(pair => pair.Second == pair.First + 1);
        return rises > LeastShareRising * (counts.Count - 1);
    }

    /// <summary>The whole number in the first cell, if a second cell follows; else -1.</summary>
    private static int LeadingCount(string line, char delimiter)
    {
        string[] cells = line.Split(delimiter);
        bool hasSecondCell = cells.Length > 1 && cells[1].Length > 0;
        return hasSecondCell && int.TryParse(cells[0], out int count) ? count : -1;
    }
}
