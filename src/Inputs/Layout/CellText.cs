using System.Text;

namespace GenBatch.Inputs.Layout;

/// <summary>Brings headings and names to a form in which those that look the same are the same.</summary>
internal static class CellText
{
    /// <summary>Endings that are a word of their own even with no space before them, as in "CapacityMW".</summary>
    private static readonly string[] GluedUnits = "MW Mw kW KW Kw GW Gw MWh kWh GWh Hours Hrs Days Pct".Split(' ');

    /// <summary>The text with single, ordinary spaces and composed accents.</summary>
    public static string Tidy(ReadOnlySpan<char> text)
    {
        var tidy = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (!Rune.IsWhiteSpace(rune) && !Rune.IsControl(rune))
                tidy.Append(rune.ToString());
            else if (tidy.Length > 0 && tidy[^1] != ' ')
                tidy.Append(' ');
        }
        return Accents.Compose(tidy.ToString().TrimEnd());
    }

    /// <summary>The words in lower case, without punctuation: "FOR (%)" gives "for" and "%".</summary>
    public static List<string> WordsOf(string text)
    {
        text = text.Replace("p.u.", " pu ", StringComparison.OrdinalIgnoreCase).Replace("%", " % ");
        var words = new List<string>();
        var word = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            bool isInWord = char.IsLetterOrDigit(text[i]) || text[i] == '%';
            if (word.Length > 0 && (!isInWord || StartsGluedUnit(text, i)))
            {
                words.Add(word.ToString());
                word.Clear();
            }
            if (isInWord)
                word.Append(char.ToLowerInvariant(text[i]));
        }
        if (word.Length > 0)
            words.Add(word.ToString());
        JoinEnergyPerHour(words, hasSlash: text.Contains('/'));
        return words;
    }

    private static bool StartsGluedUnit(string text, int at)
    {
        if (!char.IsLetter(text[at - 1]) || !char.IsAsciiLetter(text[at]))
            return false;
        foreach (string unit in GluedUnits)
        {
            if (text.AsSpan(at).SequenceEqual(unit))
                return true;
        }
        return false;
    }

    /// <summary>
    /// Makes the one word "mw" of "MWh/h" and "MWh per hour", which are power and must not be converted.
    /// </summary>
    private static void JoinEnergyPerHour(List<string> words, bool hasSlash)
    {
        for (int i = 0; i < words.Count - 1; i++)
        {
            bool hasPer = words[i + 1] == "per";
            int hourAt = hasPer ? i + 2 : i + 1;
            bool isPerHour = (hasPer || hasSlash) && words.ElementAtOrDefault(hourAt) is "h" or "hr" or "hour";
            if (isPerHour && PowerWordFor(words[i]) is { } power)
            {
                words[i] = power;
                words.RemoveRange(i + 1, hourAt - i);
            }
        }
    }

    /// <summary>Watts and terawatts are spelt out, because a bare W or TW may be a place.</summary>
    private static string? PowerWordFor(string energy) =>
        energy switch
        {
            "wh" => "watts",
            "kwh" => "kw",
            "mwh" => "mw",
            "gwh" => "gw",
            "twh" => "terawatts",
            _ => null,
        };
}
