using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Published lists of plants give no outage rates. That earns one error, with the unit types to paste, and not one for
/// each unit.
/// </summary>
internal sealed class MissingRates(UnitRequest request, TypeUse types, Problems problems)
{
    /// <summary>So few types with no entry are likelier to be misspelt, which their own errors suggest.</summary>
    private const int MostSlips = 3;

    private const string HowToFill =
        "fill in each for, such as 0.05 or 5% (mttr_h is needed only for simulation and frequencies)";

    /// <param name="namedAt">Where the study names the table.</param>
    /// <returns>False, with the reason reported, if the units are not worth checking one by one.</returns>
    public bool Check(IReadOnlyList<UnitRow> units, Location namedAt)
    {
        var error = types.Names.Count == 0 ? WithoutTypes(units) : WithTypes(units);
        if (error is not null && !types.MayChange)
        {
            problems.Error(error);
            return false;
        }
        bool needsTypes = types.Names.Any(name =>
            !name.Equals(UnitTypeKeys.Default, StringComparison.OrdinalIgnoreCase)
        );
        if (needsTypes && units.All(unit => unit[UnitKeys.Type.Name] is null))
        {
            const string Warning =
                "No unit of this table has a type, so none takes a named entry of unit_types. "
                + "Name the column of types, as in columns: {type: Technology}.";
            problems.Warn(namedAt, Warning);
        }
        return true;
    }

    private static Problem Refusal(UnitRow unit, string message, List<string> block) =>
        new(unit.Location with { Line = 0 }, message) { Block = block };

    private Problem? WithoutTypes(IReadOnlyList<UnitRow> units)
    {
        if (!units.Any(TypeBlock.LacksRate))
            return null;

        // The study has had no use for the column of types so far.
        List<UnitField> fields = [.. request.Fields.UnionBy(UnitKeys.Table.Fields(), field => field.Key)];
        var typed = UnitTable.Read(request with { Fields = fields }, new Problems()) ?? units;
        int lacking = typed.Count(TypeBlock.LacksRate);

        // One unit among many has an error of its own, at its line.
        if (lacking <= 1 && typed.Count > lacking)
            return null;
        string fault =
            lacking == typed.Count ? "the table gives no outage rates" : $"{lacking:N0} units have no outage rate";
        if (typed.All(unit => unit[UnitKeys.Type.Name] is null))
            fault += ", and no column of types is found (columns: {type: ...} names one)";
        return Refusal(units[0], $"{fault}; add these lines to the study, and {HowToFill}:", TypeBlock.For(typed));
    }

    private Problem? WithTypes(IReadOnlyList<UnitRow> units)
    {
        var unknown = units.Where(unit => !types.Has(TypeBlock.TypeOf(unit))).ToList();
        unknown.RemoveAll(unit => unit[UnitKeys.Type.Name] is null && !TypeBlock.LacksRate(unit));
        int count = unknown.DistinctBy(TypeBlock.TypeOf, StringComparer.OrdinalIgnoreCase).Count();
        if (types.Has(UnitTypeKeys.Default) || count <= MostSlips)
            return null;
        string fault = $"unit_types lacks {count:N0} of the table's types, and has no entry named default";
        return Refusal(units[0], $"{fault}; add these to it, and {HowToFill}:", TypeBlock.EntriesFor(unknown));
    }
}
