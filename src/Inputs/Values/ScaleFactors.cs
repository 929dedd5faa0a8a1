using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Values;

/// <summary>Recognises text that scales a column, such as "in thousands", "('000 kW)" or "(10^3 MW)".</summary>
internal static class ScaleFactors
{
    private static readonly WordList Words = new("thousand thousands million millions hundreds tens 000s");

    /// <summary>As they read in lower case, with round brackets and no spaces, commas or points.</summary>
    private static readonly string[] Notations =
    [
        "(1000",
        "in1000",
        "(x10",
        "x1000",
        "×10",
        "*10",
        "10^",
        "10³",
        "(1e3",
    ];

    public static bool AreIn(string text)
    {
        var words = CellText.WordsOf(text);
        return Words.ContainsAny(words) || HasBareThousands(words) || HasNotation(text);
    }

    /// <summary>
    /// Whether a heading ends in an amount that may be a factor. "(2 GW)" leaves open whether the values are in GW.
    /// "Load (100 MW)" is likely a factor, whereas "Wind (100 MW)" is a plant's size, in the unit that is assumed.
    /// </summary>
    public static bool EndsInAmount(string heading, bool isProfile)
    {
        var ending = heading.AsSpan(heading.AsSpan().LastIndexOfAny('(', '[') + 1).TrimEnd(")] ");
        bool isBracketed = ending.Length < heading.Length;
        Numeral.WithoutUnit(ending, out var unit);
        if (!isBracketed || unit is not { IsPowerOrEnergy: true } || Numeral.RoughValue(ending) is not { } amount)
            return false;
        return unit.Exponent != 0 || (!isProfile && amount is 10 or 100);
    }

    /// <summary>The 000 of "('000)", but not that of "5,000".</summary>
    private static bool HasBareThousands(List<string> words)
    {
        for (int i = 0; i < words.Count; i++)
        {
            bool followsNumber = i > 0 && words[i - 1].All(char.IsAsciiDigit);
            if (words[i] == "000" && !followsNumber)
                return true;
        }
        return false;
    }

    private static bool HasNotation(string text)
    {
        string packed = string.Concat(text.Split(' ', ',', '.')).Replace('[', '(').ToLowerInvariant();
        return Notations.Any(notation => packed.Contains(notation, StringComparison.Ordinal));
    }
}
