using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Layout;

/// <summary>
/// Finds the unit in a heading. A word that looks like a unit of power but has no known factor is reported as
/// <see cref="Dimension.OtherPower"/>, so that its column is refused and does not pass for MW.
/// </summary>
internal static class HeadingUnit
{
    /// <summary>
    /// The longest ending, such as the "yr" of "GWyr", that a prefixed W may have and still be a unit.
    /// </summary>
    private const int LongestWattSuffix = 4;

    /// <summary>
    /// A shorter word that ends in "kw" or "gw" is more likely an abbreviation, such as the German "AKW".
    /// </summary>
    private const int ShortestWithGluedUnit = 6;

    private static readonly WordList OtherUnits = new(
        "bhp horsepower btu btuh kbtu mbtu mmbtu kcal gcal ktoe mtoe therms joules mwth kwth"
    );

    /// <summary>Out of brackets, these are more often heat pumps, pumped storage or places.</summary>
    private static readonly WordList OtherUnitsIfMarked = new("hp ps cv va var j kj mj gj tj pj toe cal hw");

    private static readonly string[] GluedEndings = ["kw", "gw", "kwh", "gwh"];
    private static readonly string[] WattEndings = ["watt", "watts", "Вт", "Втч", "千瓦", "吉瓦"];

    /// <summary>
    /// The word that gives a heading its unit, and its place among the words. The last of the best wins.
    /// </summary>
    public static (Measure? Unit, int At) Find(IReadOnlyList<string> words, string heading)
    {
        (Measure? Unit, int At) best = (null, -1);
        for (int at = 0; at < words.Count; at++)
        {
            if (Of(words[at], heading) is { } unit && (best.Unit is null || Rank(unit) >= Rank(best.Unit)))
                best = (unit, at);
        }
        return best;
    }

    /// <summary>The unit of power or energy in a cell of a row of units, where a word needs no brackets.</summary>
    public static Measure? PowerIn(string unitCell)
    {
        var units = CellText.WordsOf(unitCell).Select(word => Of(word, $"({unitCell})"));
        return units.FirstOrDefault(unit => unit is { IsPowerOrEnergy: true } or { Dimension: Dimension.OtherPower });
    }

    /// <summary>The unit that a word stands for in this heading, if any.</summary>
    /// <param name="word">One of the heading's words, in lower case.</param>
    public static Measure? Of(string word, string heading)
    {
        var named = Measure.Named(word);
        if (named is null)
            return OtherPower(word, heading);

        // A lone W is more often West than watts, WH may be water heating, and TW Taiwan.
        return word switch
        {
            "w" when !IsMarked(word, heading) || !heading.Contains('W') => null,
            "wh" when !IsMarked(word, heading) && !heading.Contains("Wh", StringComparison.Ordinal) => null,
            "tw" when !IsMarked(word, heading) => new Measure("TW", Dimension.OtherPower),
            _ => named,
        };
    }

    /// <summary>In "MWh per week" or "Hour 1 (kW)" the word of time is not the unit.</summary>
    private static int Rank(Measure unit) =>
        unit switch
        {
            { SuitsSeries: true } => 2,
            { Dimension: Dimension.Duration } => 0,
            _ => 1,
        };

    private static Measure? OtherPower(string word, string heading)
    {
        int at = heading.IndexOf(word, StringComparison.OrdinalIgnoreCase);
        string written = at < 0 ? word : heading.Substring(at, word.Length);
        bool isMarkedUnit = OtherUnitsIfMarked.Contains(word) && (IsMarked(word, heading) || heading == "hp");
        if (isMarkedUnit || OtherUnits.Contains(word) || IsLikeWatts(written))
            return new Measure(written, Dimension.OtherPower);
        return null;
    }

    /// <summary>Whether the heading sets the word apart as a unit: in brackets, or at the end after "in".</summary>
    private static bool IsMarked(string word, string heading)
    {
        string[] bracketed = [$"({word})", $"[{word}]", $"({word}/", $"[{word}/"];
        return bracketed.Any(form => heading.Contains(form, StringComparison.OrdinalIgnoreCase))
            || heading.EndsWith($" in {word}", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// "PW", "GWyr", "milliwatts", "loadkw" and watts in Cyrillic or Chinese; not "NSW" or "Kwinana".
    /// </summary>
    private static bool IsLikeWatts(string written) =>
        IsPrefixedWatt(written) || EndsInGluedUnit(written) || EndsInAny(written, WattEndings);

    private static bool IsPrefixedWatt(string written) =>
        written is ['k' or 'K' or 'M' or 'G' or 'T' or 'P', 'W', .. var suffix]
        && suffix.Length <= LongestWattSuffix
        && suffix.All(char.IsAsciiLetterLower);

    /// <summary>"loadkw" or the Chinese "万kW", but not a size such as "500kW".</summary>
    private static bool EndsInGluedUnit(string written)
    {
        if (!EndsInAny(written, GluedEndings) || char.IsAsciiDigit(written[0]))
            return false;
        return written.Length >= ShortestWithGluedUnit || !char.IsAscii(written[0]);
    }

    private static bool EndsInAny(string written, string[] endings) =>
        endings.Any(ending => written.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
