using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Values;

/// <summary>
/// Refuses signs of scale that cannot be applied safely: "GW" in a title may be about something else, and "(1000 MW)"
/// may be a plant's size. Passed over, either could leave every figure a thousand times wrong.
/// </summary>
internal static class StrayUnits
{
    private const int LongestUnitCell = 12;

    /// <param name="read">The columns of power or energy that are read.</param>
    /// <param name="isEnergyPower">True if MWh and MW come to the same, or if nothing is read by the step.</param>
    /// <param name="isProfile">True for wind or sun, whose headings often give the plant's size.</param>
    public static void Check(
        Table table,
        IReadOnlyList<Column> read,
        bool isEnergyPower,
        bool isProfile,
        Findings findings
    )
    {
        read = [.. read.Where(column => !column.IsUnitGiven)];
        if (read.Count == 0)
            return;
        if (read.FirstOrDefault(column => IsScaled(column, isProfile)) is { } scaled)
        {
            string message = "the heading holds a factor or a size, so its unit is in doubt";
            if (table.IsSeries)
                message += " (any factor goes in `scale`)";
            throw findings.Fatal(
                table.HeaderLine,
                scaled.Name,
                message,
                UnitAdvice.For(scaled, table, scaled.Unit, isProfile)
            );
        }

        var withoutUnit = read.FirstOrDefault(column => !StatesUnit(column, table));
        foreach (var sign in InNotes(table, isEnergyPower).Concat(InCells(table, isEnergyPower)))
        {
            if (withoutUnit is not null)
            {
                string fault = $"{sign.Text}, but \"{withoutUnit.Name}\" has no unit";
                throw findings.Fatal(
                    sign.Line,
                    sign.Column,
                    fault,
                    UnitAdvice.For(withoutUnit, table, sign.Unit, isProfile)
                );
            }
            string warning = $"{sign.Text}, but the values are read in the unit that their own heading or cell gives";
            findings.WarnOfRow(sign.Line, sign.Column, warning);
        }
    }

    private static bool IsScaled(Column column, bool isProfile) =>
        ScaleFactors.AreIn(column.Heading)
        || ScaleFactors.AreIn(column.UnitBelow)
        || ScaleFactors.EndsInAmount(column.Heading, isProfile);

    /// <summary>Whether the heading gives a unit, or else every cell does.</summary>
    private static bool StatesUnit(Column column, Table table) =>
        column.Unit is { SuitsSeries: true } || table.Sample.All(row => IsMissingOrHasUnit(row[column.Index]));

    private static bool IsMissingOrHasUnit(ReadOnlySpan<char> cell)
    {
        Numeral.WithoutUnit(cell, out var unit);
        return unit is not null || Placeholders.IsMissing(cell);
    }

    /// <summary>Titles and footnotes, such as "All values in kW".</summary>
    private static IEnumerable<Sign> InNotes(Table table, bool isEnergyPower)
    {
        foreach (var row in table.Notes)
        {
            var cells = Enumerable.Range(0, row.Width).Select(column => row[column].ToString());
            string text = string.Join(' ', cells).Trim();
            var units = CellText.WordsOf(text).Select(word => HeadingUnit.Of(word, text));
            if (units.FirstOrDefault(unit => DiffersFromMw(unit, isEnergyPower)) is { } stray)
                yield return new Sign(row.Line, null, $"this line mentions {stray.Symbol}", stray);
            else if (ScaleFactors.AreIn(text))
                yield return new Sign(row.Line, null, "this line mentions a factor", Unit: null);
        }
    }

    /// <summary>A column of units beside the values, as tables in long format have.</summary>
    private static IEnumerable<Sign> InCells(Table table, bool isEnergyPower)
    {
        foreach (var column in table.Columns)
        {
            var first = table.Sample.FirstOrDefault(row => DiffersFromMw(UnitOfCell(row, column), isEnergyPower));
            if (first is not null)
            {
                yield return new Sign(
                    first.Line,
                    column.Name,
                    $"the cell says {first[column.Index]}",
                    UnitOfCell(first, column)
                );
            }
        }
    }

    private static Measure? UnitOfCell(Row row, Column column)
    {
        var cell = row[column.Index];
        if (cell.IsEmpty || cell.Length > LongestUnitCell || char.IsAsciiDigit(cell[0]))
            return null;

        // In a column of regions, W and TW are places.
        bool mayBePlace = cell is "W" or "w" or "TW" or "tw" && column.Key is not ("unit" or "units" or "uom");
        return mayBePlace ? null : Column.UnitIn(cell);
    }

    /// <summary>Whether numbers in this unit would be wrong if they were taken as MW.</summary>
    private static bool DiffersFromMw(Measure? unit, bool isEnergyPower) =>
        unit?.Dimension switch
        {
            Dimension.Power => unit.Exponent != 0,
            Dimension.Energy => unit.Exponent != 0 || !isEnergyPower,
            Dimension.OtherPower => true,
            _ => false,
        };

    /// <summary>A mention of a unit or a factor, and where it stands.</summary>
    private sealed record Sign(int Line, string? Column, string Text, Measure? Unit);
}
