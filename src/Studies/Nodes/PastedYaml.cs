using System.Text.RegularExpressions;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>Undoes what copying a study from a web page, a chat or a document does to it. No line moves.</summary>
internal static class PastedYaml
{
    /// <summary>No-break spaces, wide spaces and those of no width, none of which YAML takes for a space.</summary>
    private const string OddSpaces = "\u00A0\u2002\u2003\u2007\u2009\u200B\u202F\u3000";

    private const string AnySpace = $"[ {OddSpaces}]";

    public static string Repair(string text, string file, Problems problems)
    {
        bool hasOddSpaces = OddSpaces.Any(text.Contains);
        if (
            !hasOddSpaces
            && !text.Contains("```", StringComparison.Ordinal)
            && !text.Contains("~~~", StringComparison.Ordinal)
        )
        {
            return text;
        }
        string[] lines = text.Split('\n');
        RemoveFence(lines, file, problems);
        if (hasOddSpaces)
            ReplaceOddSpaces(lines, file, problems);
        return string.Join('\n', lines);
    }

    /// <summary>Anything outside the fence is refused, since it could be prose or a part of the study.</summary>
    private static void RemoveFence(string[] lines, string file, Problems problems)
    {
        int[] fences =
        [
            .. Enumerable.Range(0, lines.Length).Where(at => lines[at] is ['`', '`', '`', ..] or ['~', '~', '~', ..]),
        ];
        if (fences.Length == 0)
            return;
        var inside =
            fences.Length > 1 ? Enumerable.Range(fences[0], fences[1] - fences[0]) : Enumerable.Range(0, lines.Length);
        var outside = Enumerable.Range(0, lines.Length).Except(inside).Except(fences);
        int stray = outside.FirstOrDefault(at => lines[at].Trim() is not ("" or ['#', ..]), defaultValue: -1);
        if (stray >= 0)
        {
            problems.Error(
                new Location(file, stray + 1),
                "This line is outside the Markdown fence (```) around the study. "
                    + "Remove the fence, and any text that is no part of the study."
            );
        }
        else
        {
            problems.Warn(new Location(file, fences[0] + 1), "The Markdown fence (```) around the study is left out.");
        }
        foreach (int at in fences.Concat(stray >= 0 ? outside : []))
            lines[at] = "";
    }

    private static void ReplaceOddSpaces(string[] lines, string file, Problems problems)
    {
        var changed = new List<int>();
        for (int at = 0; at < lines.Length; at++)
        {
            string plain = Structure.Replace(lines[at], match =>
                match.Groups["text"].Success ? match.Value : Plain(match.Value)
            );
            if (plain != lines[at])
                changed.Add(at + 1);
            lines[at] = plain;
        }
        if (changed.Count == 0)
            return;
        string others = changed.Count > 1 ? $", here and on {changed.Count - 1:N0} more of its lines" : "";
        problems.Warn(
            new Location(file, changed[0]),
            $"A no-break space or the like is read as an ordinary space{others}."
        );
    }

    private static string Plain(string spaces) =>
        string.Concat(spaces.Replace("\u200B", "").Select(letter => OddSpaces.Contains(letter) ? ' ' : letter));

    /// <summary>
    /// Quoted text, which stays as it is; or spaces that indent, end a line or stand beside punctuation.
    /// </summary>
    private static Regex Structure =>
        field ??= new(
            $$"""(?<text>"[^"]*"|\B'[^']*')|^({{AnySpace}}|-)+|{{AnySpace}}*[:,{}\[\]#]{{AnySpace}}*|{{AnySpace}}+$""",
            RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking
        );
}
