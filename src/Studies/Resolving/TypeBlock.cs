using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;

namespace GenBatch.Studies.Resolving;

/// <summary>Writes entries of <c>unit_types</c> for the units of a table, with their rates left to fill in.</summary>
internal static class TypeBlock
{
    public static string TypeOf(UnitRow unit) => unit[UnitKeys.Type.Name]?.Text ?? UnitTypeKeys.Default;

    public static bool LacksRate(UnitRow unit) => (unit[OutageKeys.Rate] ?? unit[OutageKeys.TimeToFailure]) is null;

    public static double MwOf(IEnumerable<UnitRow> units) =>
        units.Sum(unit => (unit["capacity_mw"]?.Number ?? 0) * (unit["count"]?.Number ?? 1));

    /// <summary>The whole key, for a study that has no types yet; nothing if every unit has a rate.</summary>
    public static List<string> For(IReadOnlyList<UnitRow> units)
    {
        var lacking = units.Where(LacksRate).ToList();
        if (lacking.Count == 0)
            return [];
        List<string> lines = [$"{UnitTypeKeys.List.Name}:", .. EntriesFor(lacking)];
        var listed = lacking.Select(TypeOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (!listed.Contains(UnitTypeKeys.Default) && !units.Select(TypeOf).All(listed.Contains))
            lines.Add($"  - {{name: {UnitTypeKeys.Default}}}  # the other units, which have their own rates");
        return lines;
    }

    /// <summary>An entry for each type, the largest first.</summary>
    public static List<string> EntriesFor(IEnumerable<UnitRow> units)
    {
        var types = units.GroupBy(TypeOf, StringComparer.OrdinalIgnoreCase).OrderByDescending(MwOf).ToList();
        var entries = types.ConvertAll(type =>
            $"  - {{name: {YamlText.Of(type.Key)}, {OutageKeys.Rate}: , {OutageKeys.RepairTime}: }}"
        );
        int width = entries.Max(entry => entry.Length);
        return
        [
            .. entries.Zip(types, (entry, type) =>
                $"{entry.PadRight(width)}  # {MwOf(type):#,0.#} MW in {RowsOf(type)}"
            ),
        ];
    }

    private static string RowsOf(IEnumerable<UnitRow> units) =>
        units.Count() is > 1 and var rows ? $"{rows:N0} rows" : "1 row";
}
