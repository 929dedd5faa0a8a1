using System.Text;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Rows;

/// <summary>Finds what separates the cells of a text table, without taking a decimal comma for it.</summary>
internal static class Delimiters
{
    // In order of trust: a comma turns up in numbers and titles, a tab hardly ever.
    private const string Candidates = "\t;|,";
    private const int MostLines = 400;

    /// <returns>The delimiter (null for a single column), and whether a <c>sep=</c> line declares it.</returns>
    public static (char? Delimiter, bool IsDeclared) Detect(ReadOnlySpan<char> head, char? decimalMark)
    {
        var lines = OutsideQuotes(head);
        int firstEnd = head.IndexOf('\n');
        var first = (firstEnd < 0 ? head : head[..firstEnd]).TrimStart('"');
        if (
            first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && first.Length > 4
            && $"{Candidates}: ".Contains(first[4])
        )
        {
            return (first[4], true);
        }

        char? best = null;
        int bestRun = 0;
        foreach (char candidate in Candidates)
        {
            int run = 0;
            foreach (string line in lines)
            {
                run = Separates(line, candidate) ? run + 1 : 0;
                if (run > bestRun)
                    (best, bestRun) = (candidate, run);
            }
        }
        // "1 400" "2 450" "3 500" would otherwise pass for thousands.
        if (best is null && CountsUp(lines.FindAll(line => char.IsAsciiDigit(line[0])), ' '))
            return (' ', false);
        return (best == ',' && IsOneColumnOfNumbers(lines, decimalMark) ? null : best, false);
    }

    private static List<string> OutsideQuotes(ReadOnlySpan<char> head)
    {
        var lines = new List<string>();
        var line = new StringBuilder();
        for (int i = 0; i <= head.Length && lines.Count < MostLines; i++)
        {
            bool opensCell = line.Length == 0 || Candidates.Contains(line[^1]) || line[^1] == '"';
            if (i < head.Length && head[i] == '"' && opensCell && head[(i + 1)..].IndexOf('"') is >= 0 and int inside)
            {
                line.Append('"');
                i += inside + 1;
            }
            else if (i < head.Length && head[i] != '\n')
            {
                line.Append(head[i]);
            }
            else
            {
                if (line.ToString() is var text && !string.IsNullOrWhiteSpace(text))
                    lines.Add(text);
                line.Clear();
            }
        }
        return lines;
    }

    private static bool Separates(string line, char candidate)
    {
        if (candidate != ',' || line.AsSpan().Trim().IndexOfAny(Candidates.AsSpan(..^1)) < 0)
            return line.Contains(candidate);
        for (int i = 0; i < line.Length; i++)
        {
            if (
                line[i] == ','
                && !(i > 0 && i + 1 < line.Length && char.IsDigit(line[i - 1]) && char.IsDigit(line[i + 1]))
            )
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>"2,5" is one number if the heading above it is one cell, or the study names the decimal mark.</summary>
    private static bool IsOneColumnOfNumbers(List<string> lines, char? decimalMark)
    {
        int start = lines.FindIndex(line => Numeral.IsNumber(line));
        if (start < 0)
            return false;
        var withCommas = lines.Skip(start).Where(line => line.Contains(',') && !char.IsLetter(line[0])).ToList();
        if (withCommas.Count == 0 || !withCommas.All(line => Numeral.IsNumber(line)))
            return false;
        if (start > 0 && lines[start - 1].Contains(',') && !lines[start - 1].StartsWith('#'))
            return false;
        if (decimalMark is { } mark)
            return withCommas.All(line => Numeral.TryParse(line, mark, out _));

        // Under a title, "1,40" "2,45" "3,50" is an hour number beside a value.
        return start > 0 && !CountsUp(withCommas, ',');
    }

    private static bool CountsUp(List<string> lines, char delimiter)
    {
        var firsts = lines.ConvertAll(line =>
            line.Split(delimiter) is [var first, not "", ..] && int.TryParse(first, out int n) ? n : -1
        );
        int rises = firsts.Zip(firsts.Skip(1)).Count(pair => pair.Second == pair.First + 1);
        return firsts is [0 or 1, _, ..] && rises > 0.8 * (firsts.Count - 1);
    }
}
