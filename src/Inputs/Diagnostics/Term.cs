namespace GenBatch.Inputs.Diagnostics;

/// <summary>A key, a name or a heading, taken apart to be compared with others.</summary>
internal sealed class Term
{
    private const int ShortestAbbreviation = 3;

    private static readonly string[] UnitsOfMeasure =
        "mw kw gw mwh kwh gwh h hr hrs hour hours d day days min minutes pct percent ppm".Split(' ');

    private readonly string[] words;

    public Term(string text)
    {
        Text = text;
        string spaced = string.Concat(text.ToLowerInvariant().Select(c => char.IsLetterOrDigit(c) ? c : ' '));
        words = spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Letters = string.Concat(words);
        bool endsInUnit = words.Length > 1 && UnitsOfMeasure.Contains(words[^1]);
        Stem = endsInUnit ? string.Concat(words[..^1]) : Letters;
    }

    public string Text { get; }

    /// <summary>Its letters and digits, in lower case.</summary>
    public string Letters { get; }

    /// <summary>Its <see cref="Letters"/> without a closing unit of measure.</summary>
    public string Stem { get; }

    /// <summary>Whether it is the start of the other, or some of its words: "eff", or "import_mw".</summary>
    public bool IsShortFor(Term other)
    {
        if (Stem.Length < ShortestAbbreviation || UnitsOfMeasure.Contains(Letters))
            return false;
        return other.Letters.StartsWith(Letters, StringComparison.Ordinal) || words.All(other.words.Contains);
    }
}
