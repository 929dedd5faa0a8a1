using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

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

        var (headingUnit, unitAt) = HeadingUnit.Find(Words, Heading);
        Unit = UnitIn(unitBelow) ?? HeadingUnit.PowerIn(unitBelow) ?? headingUnit;
        Stem = headingUnit is null ? Key : KeyWithoutUnit(unitAt);
    }

    /// <summary>The column's place in the row, from 0.</summary>
    public int Index { get; }

    /// <summary>Empty if the column has none.</summary>
    public string Heading { get; }

    /// <summary>The cell of a row of units under the header; empty if there is none.</summary>
    public string UnitBelow { get; }

    /// <summary>What messages and the user call it.</summary>
    public string Name => HasHeading ? Heading : $"column {Index + 1}";

    public bool HasHeading => Heading.Length > 0;

    /// <summary>The words of the heading, in lower case.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>The words run together: "PMax (MW)" gives "pmaxmw".</summary>
    public string Key { get; }

    /// <summary>The key without its unit: "pmax".</summary>
    public string Stem { get; }

    /// <summary>The unit that the user gives, or else the one under the heading, or else the one in it.</summary>
    public Measure? Unit { get; private init; }

    /// <summary>Whether <see cref="Unit"/> is the user's word, which leaves no room for doubt.</summary>
    public bool IsUnitGiven { get; private init; }

    /// <summary>Whether its unit is one of power or energy, which rules out that it tells the time.</summary>
    public bool IsPowerOrEnergy => Unit is { IsPowerOrEnergy: true };

    /// <summary>The unit that a cell such as "[MW]", "in kW" or "MWh/week" consists of.</summary>
    public static Measure? UnitIn(ReadOnlySpan<char> cell) =>
        CellText.WordsOf(cell.ToString()) switch
        {
            [var word] => Measure.Named(word),
            ["in", var word] => Measure.Named(word),
            [var word, "week" or "wk"] => Measure.Named(word),
            _ => null,
        };

    /// <summary>The same column, in the unit that the user gives.</summary>
    public Column In(Measure unit) => new(Index, Heading, UnitBelow) { Unit = unit, IsUnitGiven = true };

    /// <summary>The same column under a heading from another row. It keeps the unit that the old one gave.</summary>
    public Column Headed(string heading)
    {
        var headed = new Column(Index, heading, UnitBelow);
        return Unit is null or { Dimension: Dimension.Duration }
            ? headed
            : new(Index, heading, UnitBelow) { Unit = Unit };
    }

    /// <summary>The column's cell in each row, empty or not.</summary>
    public List<string> CellsIn(IEnumerable<Row> rows) => [.. rows.Select(row => row[Index].ToString())];

    public List<string> FilledCellsIn(IEnumerable<Row> rows) => CellsIn(rows).FindAll(cell => cell.Length > 0);

    /// <summary>The "in" of "Load in MW" goes with the unit.</summary>
    private string KeyWithoutUnit(int unitAt)
    {
        var words = Words.ToList();
        words.RemoveAt(unitAt);
        if (unitAt > 0 && words[unitAt - 1] == "in")
            words.RemoveAt(unitAt - 1);
        return string.Concat(words);
    }
}
