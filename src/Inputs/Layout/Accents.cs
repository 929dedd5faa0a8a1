using System.Text;

namespace GenBatch.Inputs.Layout;

/// <summary>Joins accents stored as separate characters to their letters. The runtime cannot, under invariant globalization.</summary>
internal static class Accents
{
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
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
            return text;
        var composed = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            var (_, letters, joined) = Array.Find(Common, each => each.Accent == c);
            if (composed.Length > 0 && letters?.IndexOf(char.ToLowerInvariant(composed[^1])) is >= 0 and int at)
                composed[^1] = char.IsUpper(composed[^1]) ? char.ToUpperInvariant(joined[at]) : joined[at];
            else
                composed.Append(c);
        }
        return composed.ToString();
    }
}
