namespace GenBatch.Engine;

/// <summary>
/// A kind of thing that a system can hold besides its load. Each kind is declared here once. A method refuses every
/// kind that it does not list in <see cref="MethodKind.Assets"/>, so no method can ignore a new one.
/// </summary>
public abstract class AssetKind
{
    private protected AssetKind(string key, string noun)
    {
        Key = key;
        Noun = noun;
    }

    /// <summary>Named areas, each with results of its own.</summary>
    public static AssetKind Areas { get; } = new SystemAssetKind("areas", "area", system => system.HasAreas());

    /// <summary>Lines between areas.</summary>
    public static AssetKind Ties { get; } = new SystemAssetKind("ties", "tie", system => system.Ties.Count > 0);

    /// <summary>Generating units, including <see cref="Area.Additions"/>.</summary>
    public static AssetKind Units { get; } =
        new AreaAssetKind<Unit>("units", "unit", area => area.AllUnits()) { Name = unit => unit.Name };

    /// <summary>Batteries and other stores of energy.</summary>
    public static AssetKind Storage { get; } =
        new AreaAssetKind<Storage>("storage", "storage", area => area.Storage)
        {
            Name = storage => storage.Name,
            ExtraSupplyMw = storage => (storage.VaryingPowerMw?.Highest() ?? storage.PowerMw) * storage.Count,
        };

    /// <summary>Help from outside the system.</summary>
    public static AssetKind EmergencyAssistance { get; } =
        new AreaAssetKind<Unit>("emergency_assistance", "emergency assistance", area => area.EmergencyAssistance)
        {
            Name = unit => unit.Name,
            ExtraSupplyMw = unit => unit.CapacityMw * unit.Count,
        };

    /// <summary>Wind, solar and other output that is taken off the load.</summary>
    public static AssetKind Profiles { get; } =
        new AreaAssetKind<Profile>("profiles", "profile", area => area.Profiles)
        {
            Name = profile => profile.Name,
            Series = profile => profile.Series,
            ExtraSupplyMw = profile => profile.Series.HighestMw * profile.Multiplier(),
            ShapesNetLoad = true,
        };

    /// <summary>Load that may be cut a few times.</summary>
    public static AssetKind InterruptibleLoads { get; } =
        new AreaAssetKind<InterruptibleLoad>("interruptible_loads", "interruptible load", area =>
            area.InterruptibleLoads
        )
        {
            Name = load => load.Name,
            ExtraSupplyMw = load => load.VaryingMw?.Highest() ?? load.Mw,
            ShapesNetLoad = true,
        };

    /// <summary>An import that never fails.</summary>
    public static AssetKind FirmImport { get; } =
        new AreaAssetKind<Exchange>("firm_import", "firm import", area => OneOrNone(area.FirmImport))
        {
            Series = import => import.Series,
            ExtraSupplyMw = import => import.Mw + (import.Series?.HighestMw ?? 0) * import.Scale,
            ShapesNetLoad = true,
        };

    /// <summary>An export that is served like load.</summary>
    public static AssetKind FirmExport { get; } =
        new AreaAssetKind<Exchange>("firm_export", "firm export", area => OneOrNone(area.FirmExport))
        {
            Series = export => export.Series,
            ShapesNetLoad = true,
        };

    /// <summary>Demand that can be put off and paid back.</summary>
    public static AssetKind FlexibleLoads { get; } =
        new AreaAssetKind<FlexibleLoad>("flexible_loads", "flexible load", area => area.FlexibleLoads)
        {
            Name = load => load.Name,
            ExtraSupplyMw = load => load.VaryingMw?.Highest() ?? load.Mw,
        };

    /// <summary>Those of the <see cref="InterruptibleLoads"/> that are <see cref="CallRule.WhenShort"/>.</summary>
    public static AssetKind LoadsCalledWhenShort { get; } =
        new SystemAssetKind("when_short", "load called when short", HasLoadsCalledWhenShort);

    /// <summary>Limits on the ties between two areas together.</summary>
    public static AssetKind Interfaces { get; } =
        new SystemAssetKind("interfaces", "interface", system => system.Interfaces.Count > 0);

    /// <summary>Every kind. Sums run in this order, so a new kind goes last to leave results as they are.</summary>
    public static IReadOnlyList<AssetKind> All { get; } =
    [
        Areas,
        Ties,
        Units,
        Storage,
        EmergencyAssistance,
        Profiles,
        InterruptibleLoads,
        FirmImport,
        FirmExport,
        FlexibleLoads,
        LoadsCalledWhenShort,
        Interfaces,
    ];

    /// <summary>The kind's key in a study file, such as <c>firm_import</c>.</summary>
    public string Key { get; }

    /// <summary>What a message calls one asset of this kind, such as "firm import".</summary>
    public string Noun { get; }

    /// <summary>The kinds that belong to one area.</summary>
    internal static AreaAssetKind[] OfAreas { get; } = [.. All.OfType<AreaAssetKind>()];

    /// <summary>Whether the system has any asset of this kind.</summary>
    public abstract bool IsIn(PowerSystem system);

    /// <summary>The <see cref="Key"/>.</summary>
    public override string ToString() => Key;

    private static bool HasLoadsCalledWhenShort(PowerSystem system) =>
        system.Areas.Any(area => area.InterruptibleLoads.Any(load => load.Called == CallRule.WhenShort));

    private static T[] OneOrNone<T>(T? asset)
        where T : class => asset is null ? [] : [asset];

    private sealed class SystemAssetKind(string key, string noun, Func<PowerSystem, bool> isIn) : AssetKind(key, noun)
    {
        public override bool IsIn(PowerSystem system) => isIn(system);
    }
}
