using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Values;

/// <summary>
/// Refuses signs of scale that cannot be applied safely: "GW" in a title may be about something else, and "(1000 MW)" may be
/// a plant's size. Passed over, either could leave every figure a thousand times wrong.
/// </summary>
internal static class StrayUnits
{
    /// <param name="read">The columns of power or energy that are read.</param>
    /// <param name="isEnergyPower">True if MWh and MW come to the same, or if nothing is read by the step.</param>
    /// <param name="isProfile">"Wind (100 MW)" is a plant's size, whereas "Load (100 MW)" is a factor.</param>
    public static void Check(
        Table table,
        IReadOnlyList<Column> read,
        bool isEnergyPower,
        bool isProfile,
        Findings findings
    )
    {
        if (
            read.FirstOrDefault(column =>
                HasFactor(column.Heading) || HasFactor(column.UnitBelow) || EndsInAmount(column, isProfile)
            ) is
            { } scaled
        )
        {
            throw findings.Fatal(
                table.HeaderLine,
                scaled.Name,
                "the heading holds a factor or a size, so its unit is in doubt; give the unit alone: (kW), (MW) or (GW)"
            );
        }

        var bare = read.FirstOrDefault(column => !StatesUnit(column, table));
        foreach (var (line, column, sign) in InNotes(table, isEnergyPower).Concat(InCells(table, isEnergyPower)))
        {
            if (bare is not null)
            {
                throw findings.Fatal(
                    line,
                    column,
                    $"{sign}, but \"{bare.Name}\" has no unit; put one in its heading: (kW), (MW), (GW) or (MWh)"
                );
            }

            findings.WarnOfRow(
                line,
                column,
                $"{sign}, but the values are read in the unit that their own heading or cell gives"
            );
        }
    }

    private static IEnumerable<(int, string?, string)> InNotes(Table table, bool isEnergyPower)
    {
        foreach (var row in table.Notes)
        {
            string text = string.Join(" ", Enumerable.Range(0, row.Width).Select(column => row[column].ToString()))
                .Trim();
            var unit = CellText
                .WordsOf(text)
                .Select(word => HeadingUnit.Of(word, text))
                .FirstOrDefault(each => Matters(each, isEnergyPower));
            if (unit is not null || HasFactor(text))
                yield return (row.Line, null, $"this line mentions {unit?.Symbol ?? "a factor"}");
        }
    }

    private static IEnumerable<(int, string?, string)> InCells(Table table, bool isEnergyPower)
    {
        foreach (var column in table.Columns)
        {
            // In a column of regions, W and TW are places.
            bool Says(Row row) =>
                row[column.Index] is [not (>= '0' and <= '9'), ..] and { Length: <= 12 } cell
                && (cell is not ("W" or "w" or "TW" or "tw") || column.Key is "unit" or "units" or "uom")
                && Matters(Column.UnitIn(cell), isEnergyPower);
            if (table.Sample.FirstOrDefault(Says) is { } row)
                yield return (row.Line, column.Name, $"the cell says {row[column.Index]}");
        }
    }

    private static bool Matters(Measure? unit, bool isEnergyPower) =>
        unit
            is { Dimension: Dimension.Power or Dimension.Energy, Exponent: not 0 }
                or { Dimension: Dimension.OtherPower }
        || (unit is { Dimension: Dimension.Energy } && !isEnergyPower);

    private static bool StatesUnit(Column column, Table table) =>
        column.Unit is { Dimension: Dimension.Power or Dimension.Energy or Dimension.Share }
        || table.Sample.All(row =>
            Placeholders.IsMissing(row[column.Index])
            || Numeral.WithoutUnit(row[column.Index], out _).Length < row[column.Index].Length
        );

    private static bool EndsInAmount(Column column, bool isProfile)
    {
        var bracket = column.Heading.AsSpan(column.Heading.AsSpan().LastIndexOfAny('(', '[') + 1).TrimEnd(")] ");
        Numeral.WithoutUnit(bracket, out var unit);
        return bracket.Length < column.Heading.Length
            && unit is { Dimension: Dimension.Power or Dimension.Energy }
            && Numeral.RoughValue(bracket) is { } amount
            && (unit.Exponent != 0 || (!isProfile && amount is 10 or 100));
    }

    private static bool HasFactor(string text)
    {
        var words = CellText.WordsOf(text);
        string packed = string.Concat(text.Where(c => c is not (' ' or ',' or '.')))
            .Replace('[', '(')
            .ToLowerInvariant();
        bool Has(string part) => packed.Contains(part, StringComparison.Ordinal);
        return words.Exists(word =>
                word is "thousand" or "thousands" or "million" or "millions" or "hundreds" or "tens" or "000s"
            )
            || words
                .Index()
                .Any(word => word.Item == "000" && (word.Index == 0 || !words[word.Index - 1].All(char.IsAsciiDigit)))
            || Has("(1000")
            || Has("in1000")
            || Has("(x10")
            || Has("x1000")
            || Has("×10")
            || Has("*10")
            || Has("10^")
            || Has("10³")
            || Has("(1e3");
    }
}
