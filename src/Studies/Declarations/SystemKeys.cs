using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys that divide a system into areas and join them again, and what all the areas share.</summary>
internal static class SystemKeys
{
    public static readonly Key<PowerSystem, Area[]> Areas = new("areas", new ListShape<Area>(() => AreaKeys.Named))
    {
        Description = "Areas with units and load of their own, in place of those at the top.",
        Asset = AssetKind.Areas,
        Apply = (system, areas) => system with { Areas = areas },
    };

    public static readonly Key<PowerSystem, WeatherSeries[]> Weather = new(
        WeatherKeys.ListName,
        new ListShape<WeatherSeries>(() => WeatherKeys.Section)
    )
    {
        Description = "Temperature and other series with no unit, which curves can follow in every area and tie.",
        Apply = (system, weather) => system with { Weather = weather },
    };

    public static readonly Key<PowerSystem, bool> WholeStepLimits = new("whole_step_limits", new FlagShape())
    {
        Description =
            "With timing: steps, holds each store and flexible load to the power that it could keep up for the "
            + "whole step, as PRAS does. A .pras file turns it on.",
        Default = "false",
        CallsForSteps = FlagShape.IsYes,
        Apply = (system, isOn) => system with { WholeStepLimits = isOn },
    };

    public static readonly Key<PowerSystem>[] All =
    [
        Areas,
        new Key<PowerSystem, Tie[]>("ties", new ListShape<Tie>(() => TieKeys.Section) { Table = TieKeys.Table })
        {
            Description = "Lines between areas: a list or a table. Parallel ties add up.",
            Asset = AssetKind.Ties,
            Apply = (system, ties) => system with { Ties = ties },
        },
        new Key<PowerSystem, TieInterface[]>("interfaces", new ListShape<TieInterface>(() => InterfaceKeys.Section))
        {
            Description = "Limits on what all the ties between two areas carry together.",
            Asset = AssetKind.Interfaces,
            Apply = (system, interfaces) => system with { Interfaces = interfaces },
        },
        WholeStepLimits,
        Weather,
        new Key<PowerSystem, double[]>(
            "weather_weights",
            new NumbersShape(0, 1e15) { PercentSign = PercentSign.DividesByHundred }
        )
        {
            Description = "A weight for each weather year, in order. They are scaled to sum to 1.",
            CallsForSteps = _ => true,
            Apply = (system, weights) => system with { WeatherWeights = weights },
        },
    ];

    /// <summary>Every list of assets that a scenario can add to or retire from, in an area or between areas.</summary>
    public static readonly Key[] AssetLists = Array.FindAll([.. AreaKeys.OfContents, .. All], IsAssetList);

    /// <summary>Every list that a scenario can add to.</summary>
    public static readonly Key[] AddableLists = [.. AssetLists, Weather, UnitTypeKeys.List];

    /// <summary>Whether a list of assets stands in an area, where the study has areas.</summary>
    public static bool BelongsToArea(Key list) => AreaKeys.OfContents.Contains(list);

    private static bool IsAssetList(Key key) => key.Shape.IsNamedList && key.Asset is not null && key != Areas;
}
