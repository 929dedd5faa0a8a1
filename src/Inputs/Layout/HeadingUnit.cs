using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Layout;

/// <summary>Judges whether a word of a heading is a unit. One that only looks like a unit of power must not pass for MW.</summary>
internal static class HeadingUnit
{
    /// <summary>Out of brackets, these are more often heat pumps, pumped storage or places.</summary>
    private static readonly string[] OnlyInBrackets =
    [
        "hp",
        "ps",
        "cv",
        "va",
        "var",
        "j",
        "kj",
        "mj",
        "gj",
        "tj",
        "pj",
        "toe",
        "cal",
        "hw",
    ];

    private static readonly string[] Anywhere =
    [
        "bhp",
        "horsepower",
        "btu",
        "btuh",
        "kbtu",
        "mbtu",
        "mmbtu",
        "kcal",
        "gcal",
        "ktoe",
        "mtoe",
        "therms",
        "joules",
        "mwth",
        "kwth",
    ];

    /// <param name="word">One of the heading's words, in lower case.</param>
    public static Measure? Of(string word, string heading)
    {
        var named = Measure.Named(word);
        if (named is not null && word is not ("w" or "wh" or "tw"))
            return named;
        bool isMarked = IsMarked(word, heading);

        // A lone W is more often West than watts, WH may be water heating, and TW Taiwan.
        if (word == "w")
            return isMarked && heading.Contains('W') ? named : null;
        if (word == "wh")
            return isMarked || heading.Contains("Wh", StringComparison.Ordinal) ? named : null;
        if (word == "tw")
            return isMarked ? named : new Measure("TW", Dimension.OtherPower);
        int at = heading.IndexOf(word, StringComparison.OrdinalIgnoreCase);
        string written = at < 0 ? word : heading.Substring(at, word.Length);
        bool isUnit =
            Anywhere.Contains(word)
            || (OnlyInBrackets.Contains(word) && (isMarked || heading == "hp"))
            || IsLikeWatts(written);
        return isUnit ? new Measure(written, Dimension.OtherPower) : null;
    }

    private static bool IsMarked(string word, string heading)
    {
        bool Has(string text) => heading.Contains(text, StringComparison.OrdinalIgnoreCase);
        return Has($"({word})")
            || Has($"[{word}]")
            || Has($"({word}/")
            || Has($"[{word}/")
            || heading.EndsWith($" in {word}", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>"PW", "GWyr", "milliwatts", "loadkw", and watts in Cyrillic or Chinese; but not "NSW" or "Kwinana".</summary>
    private static bool IsLikeWatts(string written)
    {
        bool Ends(string ending) => written.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
        if (
            written is ['k' or 'K' or 'M' or 'G' or 'T' or 'P', 'W', .. { Length: <= 4 } rest]
            && rest.All(char.IsAsciiLetterLower)
        )
        {
            return true;
        }

        bool isGlued = (Ends("kw") || Ends("gw") || Ends("kwh") || Ends("gwh")) && !char.IsAsciiDigit(written[0]);
        return (isGlued && (written.Length > 5 || !char.IsAscii(written[0])))
            || Ends("watt")
            || Ends("watts")
            || Ends("Вт")
            || Ends("Втч")
            || Ends("千瓦")
            || Ends("吉瓦");
    }
}
