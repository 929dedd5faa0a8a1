namespace GenBatch.Engine;

/// <summary>A <see cref="Varying"/> quantity of one asset, with its key in a study file.</summary>
internal sealed record VaryingUse(AssetKind Kind, object Asset, string Name, string Key, Varying Value)
{
    /// <summary>Such as <c>rating of unit "Gas"</c>.</summary>
    public string Description => $"{Key} of {Kind.Noun} \"{Name}\"";

    /// <summary>Those of an area, in an order that does not depend on how its assets are listed.</summary>
    public static IReadOnlyList<VaryingUse> AllIn(Area area)
    {
        List<VaryingUse>? uses = null;
        AddUnits(ref uses, AssetKind.Units, area.Units);
        AddUnits(ref uses, AssetKind.Units, area.Additions);
        AddUnits(ref uses, AssetKind.EmergencyAssistance, area.EmergencyAssistance);
        if (area.Storage.Count + area.InterruptibleLoads.Count + area.FlexibleLoads.Count == 0 && uses is null)
            return [];
        foreach (var storage in area.Storage)
            Add(ref uses, AssetKind.Storage, storage, storage.Name, storage.VaryingKeys());
        foreach (var load in area.InterruptibleLoads)
            Add(ref uses, AssetKind.InterruptibleLoads, load, load.Name, [("mw", load.VaryingMw)]);
        foreach (var load in area.FlexibleLoads)
            Add(ref uses, AssetKind.FlexibleLoads, load, load.Name, load.VaryingKeys());
        return uses?.ByName(use => use.Name) ?? [];
    }

    /// <summary>Those of the ties and the interfaces.</summary>
    public static IReadOnlyList<VaryingUse> BetweenAreasOf(PowerSystem system)
    {
        List<VaryingUse>? uses = null;
        foreach (var tie in system.Ties)
            Add(ref uses, AssetKind.Ties, tie, tie.Name, tie.VaryingKeys());
        foreach (var limit in system.Interfaces)
            Add(ref uses, AssetKind.Interfaces, limit, limit.Name, limit.VaryingKeys());
        return uses?.ByName(use => use.Name) ?? [];
    }

    public static IEnumerable<VaryingUse> AllIn(PowerSystem system) =>
        system.Areas.SelectMany(AllIn).Concat(BetweenAreasOf(system));

    private static void AddUnits(ref List<VaryingUse>? uses, AssetKind kind, IReadOnlyList<Unit> units)
    {
        // A sweep comes here for every case, so plain units must cost next to nothing.
        foreach (var unit in units as Unit[] ?? [.. units])
        {
            if (unit.HasVaryingKeys())
                Add(ref uses, kind, unit, unit.Name, unit.VaryingKeys());
        }
    }

    private static void Add(
        ref List<VaryingUse>? uses,
        AssetKind kind,
        object asset,
        string name,
        (string Key, Varying? Value)[] keys
    )
    {
        foreach (var (key, value) in keys)
        {
            if (value is null)
                continue;
            uses ??= [];
            uses.Add(new VaryingUse(kind, asset, name, key, value));
        }
    }
}
