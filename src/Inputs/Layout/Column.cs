using System.Text;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Layout;

/// <summary>A column and what its heading says, free of letter case, spacing and punctuation.</summary>
internal sealed class Column
{
    /// <param name="unitBelow">The cell of a row of units under the header.</param>
    public Column(int index, string heading, string unitBelow = "")
    {
        Index = index;
        Heading = Tidy(heading);
        UnitBelow = unitBelow;
        Words = WordsOf(Heading);
        Key = string.Concat(Words);

        // In "MWh per week" or "Hour 1 (kW)" the word of time is not the unit.
        var units = Words
            .Select((word, at) => (Unit: HeadingUnit.Of(word, Heading), At: at))
            .Where(each => each.Unit is not null)
            .ToList();
        var (unit, unitAt) = units.LastOrDefault(
            each => each.Unit!.Quantity is Quantity.Power or Quantity.Energy or Quantity.Share,
            units.LastOrDefault(each => each.Unit!.Quantity != Quantity.Duration, units.LastOrDefault())
        );
        Unit = UnitIn(unitBelow) ?? (unitBelow.Length > 0 ? PowerIn(unitBelow) : null) ?? unit;
        Stem = unit is null
            ? Key
            : string.Concat(Words.Where((word, at) => at != unitAt && !(word == "in" && at == unitAt - 1)));
    }

    public int Index { get; }

    public string Heading { get; }

    public string UnitBelow { get; }

    /// <summary>What messages and the study call it.</summary>
    public string Name => Heading.Length > 0 ? Heading : $"column {Index + 1}";

    public IReadOnlyList<string> Words { get; }

    /// <summary>The words run together: "PMax (MW)" gives "pmaxmw".</summary>
    public string Key { get; }

    /// <summary>The key without its unit: "pmax".</summary>
    public string Stem { get; }

    public Measure? Unit { get; }

    /// <summary>The unit that a cell such as "[MW]" consists of.</summary>
    public static Measure? UnitIn(ReadOnlySpan<char> cell) =>
        WordsOf(cell.ToString()) switch
        {
            [var word] => Measure.Named(word),
            ["in", var word] => Measure.Named(word),
            [var word, "week" or "wk"] => Measure.Named(word),
            _ => null,
        };

    /// <summary>Text with single, ordinary spaces and composed accents, so that names that look the same are the same.</summary>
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

    public static List<string> WordsOf(string text)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        text = text.Replace("p.u.", " pu ", StringComparison.OrdinalIgnoreCase).Replace("%", " % ");
        for (int i = 0; i <= text.Length; i++)
        {
            bool isPart = i < text.Length && (char.IsLetterOrDigit(text[i]) || text[i] == '%');
            if (word.Length > 0 && (!isPart || (char.IsLetter(text[i - 1]) && StartsGluedUnit(text.AsSpan(i)))))
            {
                words.Add(word.ToString());
                word.Clear();
            }
            if (isPart)
                word.Append(char.ToLowerInvariant(text[i]));
        }
        HeadingUnit.JoinEnergyPerHour(words, text);
        return words;
    }

    private static bool StartsGluedUnit(ReadOnlySpan<char> rest) =>
        rest
            is "MW"
                or "Mw"
                or "kW"
                or "KW"
                or "Kw"
                or "GW"
                or "Gw"
                or "MWh"
                or "kWh"
                or "GWh"
                or "Hours"
                or "Hrs"
                or "Days"
                or "Pct";

    /// <summary>In a row of units, a word needs no brackets to be taken for one.</summary>
    private static Measure? PowerIn(string unitBelow) =>
        WordsOf(unitBelow)
            .Select(word => HeadingUnit.Of(word, $"({unitBelow})"))
            .FirstOrDefault(unit => unit?.Quantity is Quantity.Power or Quantity.Energy or Quantity.OtherPower);
}
