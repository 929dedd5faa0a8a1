using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys that divide a system into areas and join them again.</summary>
internal static class SystemKeys
{
    public static readonly Key<PowerSystem, Area[]> Areas = new("areas", new ListShape<Area>(() => AreaKeys.Named))
    {
        Description = "Areas with units and load of their own, in place of those at the top.",
        Asset = AssetKind.Areas,
        Apply = (system, areas) => system with { Areas = areas },
    };

    public static readonly Key<PowerSystem>[] All =
    [
        Areas,
        new Key<PowerSystem, Tie[]>("ties", new ListShape<Tie>(() => TieKeys.Section))
        {
            Description = "Lines between areas. Parallel ties add up.",
            Asset = AssetKind.Ties,
            Apply = (system, ties) => system with { Ties = ties },
        },
    ];

    /// <summary>Every list of assets that a scenario can add to or retire from, in an area or between areas.</summary>
    public static readonly Key[] AssetLists = Array.FindAll([.. AreaKeys.OfContents, .. All], IsAssetList);

    /// <summary>Whether a list of assets stands in an area, where the study has areas.</summary>
    public static bool BelongsToArea(Key list) => AreaKeys.OfContents.Contains(list);

    private static bool IsAssetList(Key key) => key.Shape.IsNamedList && key != Areas;
}
