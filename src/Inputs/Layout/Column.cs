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
        Heading = CellText.Tidy(heading);
        UnitBelow = unitBelow;
        Words = CellText.WordsOf(Heading);
        Key = string.Concat(Words);

        // In "MWh per week" or "Hour 1 (kW)" the word of time is not the unit.
        var units = Words
            .Select((word, at) => (Unit: HeadingUnit.Of(word, Heading), At: at))
            .Where(each => each.Unit is not null)
            .ToList();
        var (unit, unitAt) = units.LastOrDefault(
            each => each.Unit!.Dimension is Dimension.Power or Dimension.Energy or Dimension.Share,
            units.LastOrDefault(each => each.Unit!.Dimension != Dimension.Duration, units.LastOrDefault())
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
        CellText.WordsOf(cell.ToString()) switch
        {
            [var word] => Measure.Named(word),
            ["in", var word] => Measure.Named(word),
            [var word, "week" or "wk"] => Measure.Named(word),
            _ => null,
        };

    /// <summary>In a row of units, a word needs no brackets to be taken for one.</summary>
    private static Measure? PowerIn(string unitBelow) =>
        CellText
            .WordsOf(unitBelow)
            .Select(word => HeadingUnit.Of(word, $"({unitBelow})"))
            .FirstOrDefault(unit => unit?.Dimension is Dimension.Power or Dimension.Energy or Dimension.OtherPower);
}
