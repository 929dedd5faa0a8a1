using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>
/// Gives each unit a name of its own: a repeated one gains its plant or its row, and a blank one is its row.
/// </summary>
internal sealed class UnitNames(List<UnitColumn> columns, string nameKey, UnitRequest request, Findings findings)
{
    private readonly UnitColumn? names = columns.Find(match => match.Field.Role == FieldRole.Name);
    private readonly string? plantKey = columns.Find(match => match.Field.Role == FieldRole.Plant)?.Field.Key;
    private readonly string? areaKey = columns.Find(match => match.Field.Role == FieldRole.Area)?.Field.Key;

    /// <summary>What a unit with no name is called.</summary>
    public static string OfRow(int line) => $"row {line}";

    public List<UnitRow> Settle(List<UnitRow> units, Table table)
    {
        if (names is null && !request.Headings.ContainsKey(nameKey))
            WarnOfNoNames(table);
        var named = units.ConvertAll(unit => NameOf(unit) is null ? Named(unit, OfRow(unit.Location.Line)) : unit);
        named = WithRepeatsChanged(named, WithPlant);

        // A name with its row is new, unless the table already has that very name.
        while (Repeated(named).Count > 0)
            named = WithRepeatsChanged(named, unit => $"{NameOf(unit)} ({OfRow(unit.Location.Line)})");
        if (names is not null)
            WarnOfChanges([.. units.Zip(named).Where(pair => NameOf(pair.First) != NameOf(pair.Second))]);
        return named;
    }

    private void WarnOfNoNames(Table table)
    {
        var likely = table.Columns.FirstOrDefault(column => column.Words.Contains("name"));
        var byRow = Remedy.ForColumn(nameKey, null, "if that is meant, or a heading in place of null");
        Remedy[] remedies = likely is null ? [byRow] : [Remedy.ForColumn(nameKey, likely.Name), byRow];
        findings.Warn(table.HeaderLine, null, $"no column gives names, so {request.Noun}s are named by row", remedies);
    }

    private string? NameOf(UnitRow unit) => unit[nameKey]?.Text;

    private (string? Area, string? Name) IdentityOf(UnitRow unit) =>
        (unit[areaKey]?.Text?.ToUpperInvariant(), NameOf(unit));

    private HashSet<(string? Area, string? Name)> Repeated(List<UnitRow> units) =>
        [.. units.CountBy(IdentityOf).Where(tally => tally.Value > 1).Select(tally => tally.Key)];

    private List<UnitRow> WithRepeatsChanged(List<UnitRow> units, Func<UnitRow, string> rename)
    {
        var repeated = Repeated(units);
        return units.ConvertAll(unit => repeated.Contains(IdentityOf(unit)) ? Named(unit, rename(unit)) : unit);
    }

    private string WithPlant(UnitRow unit)
    {
        string name = NameOf(unit) ?? "";
        string plant = unit[plantKey]?.Text ?? "";
        return name.Contains(plant, StringComparison.OrdinalIgnoreCase) ? name : $"{plant} {name}";
    }

    private UnitRow Named(UnitRow unit, string name)
    {
        var cell = new UnitCell(nameKey, unit[nameKey]?.Location ?? unit.Location, null, name);
        return unit with { Cells = [cell, .. unit.Cells.Where(other => other.Key != nameKey)] };
    }

    private void WarnOfChanges(List<(UnitRow Old, UnitRow New)> changes)
    {
        if (changes.Count == 0)
            return;
        string count = Findings.Counted(changes.Count, "name is", "names are");
        string example = Findings.Quote(NameOf(changes[0].New));
        string warning = $"{count} repeated or blank, and so made from the plant or the row, as {example} is here";
        findings.Warn(changes[0].Old.Location.Line, names?.Column.Name, warning);
    }
}
