using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Fleet;

/// <summary>
/// Settles what a count does to a row. "Units" is as often a unit's number, or a count beside the plant's total, as a
/// count of machines of the size given.
/// </summary>
internal sealed class MachineCounts(Table table, List<UnitColumn> columns, UnitRequest request, Findings findings)
{
    private static readonly WordList OfOneMachine = new("unit each per machine size");

    private readonly UnitColumn? counts = columns.Find(match => match.Field.Role == FieldRole.Count);
    private readonly UnitColumn capacities = columns.First(match => match.Field.Role == FieldRole.Capacity);

    /// <summary>Whether a count was found by a heading other than its own key.</summary>
    public static bool IsGuessed(UnitColumn match, UnitRequest request) =>
        match.Field.Role == FieldRole.Count
        && !request.Headings.ContainsKey(match.Field.Key)
        && match.Column.Key != match.Field.Key;

    public List<UnitRow> Apply(List<UnitRow> units)
    {
        if (request.CapacityIs == CapacityMeaning.Total)
        {
            const string NoCount =
                "`capacity_is: total` needs a column that counts the machines; name it under `columns`";
            return counts is null ? throw findings.Fatal(table.HeaderLine, NoCount) : units.ConvertAll(Divided);
        }
        if (counts is not null && request.CapacityIs == CapacityMeaning.Unsaid && IsInDoubt(counts))
            WarnOfGuess(counts, units);
        return units;
    }

    /// <summary>"Number of units" beside "Unit size" leaves no doubt.</summary>
    private bool IsInDoubt(UnitColumn match) =>
        IsGuessed(match, request)
        && (match.Column.Key == "units" || !OfOneMachine.ContainsAny(capacities.Column.Words));

    private double CountOf(UnitRow unit) => unit[counts?.Field.Key]?.Number ?? 1;

    private double CapacityOf(UnitRow unit) => unit[capacities.Field.Key]?.Number ?? 0;

    private UnitRow Divided(UnitRow unit)
    {
        double count = CountOf(unit);
        return count <= 1 ? unit : unit with { Cells = [.. unit.Cells.Select(Share)] };

        UnitCell Share(UnitCell cell)
        {
            bool isAmount = columns.Exists(match => match.Field.Key == cell.Key && match.Field.IsPowerOrEnergy);
            return isAmount ? cell with { Number = cell.Number / count } : cell;
        }
    }

    private void WarnOfGuess(UnitColumn match, List<UnitRow> units)
    {
        if (units.TrueForAll(unit => CountOf(unit) == 1))
            return;
        string multiplied = $"{units.Sum(unit => CapacityOf(unit) * CountOf(unit)):#,0.#} MW";
        string listed = $"{units.Sum(CapacityOf):#,0.#} MW";
        findings.Warn(
            table.HeaderLine,
            match.Column.Name,
            "the column is read as a count of machines of the capacity given, "
                + $"which makes {multiplied} of the {listed} listed",
            new Remedy("capacity_is: each", "if that is right"),
            new Remedy("capacity_is: total", "if the capacity is that of all a row's machines"),
            Remedy.ForColumn(match.Field.Key, null, "if the column is no count")
        );
    }
}
