using System.Text;

namespace GenBatch.Inputs.Layout;

/// <summary>
/// Joins accents that are stored as separate characters, as macOS may save them, to their letters. The runtime cannot
/// do so under invariant globalization.
/// </summary>
internal static class Accents
{
    private const char FirstAccent = '\u0300';
    private const char LastAccent = '\u036F';

    private static readonly (char Accent, string Letters, string Joined)[] Common =
    [
        ('\u0300', "aeiou", "àèìòù"),
        ('\u0301', "aceinosuyz", "áćéíńóśúýź"),
        ('\u0302', "aeiou", "âêîôû"),
        ('\u0303', "ano", "ãñõ"),
        ('\u0306', "ag", "ăğ"),
        ('\u0308', "aeiou", "äëïöü"),
        ('\u030A', "au", "åů"),
        ('\u030C', "cenrsz", "čěňřšž"),
        ('\u0326', "st", "șț"),
        ('\u0327', "cst", "çşţ"),
    ];

    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange(FirstAccent, LastAccent))
            return text;
        var composed = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (composed.Length > 0 && Join(composed[^1], c) is { } accented)
                composed[^1] = accented;
            else
                composed.Append(c);
        }
        return composed.ToString();
    }

    private static char? Join(char letter, char next)
    {
        foreach (var (accent, letters, joined) in Common)
        {
            int at = letters.IndexOf(char.ToLowerInvariant(letter));
            if (next == accent && at >= 0)
                return char.IsUpper(letter) ? char.ToUpperInvariant(joined[at]) : joined[at];
        }
        return null;
    }
}
