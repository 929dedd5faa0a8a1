using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>
/// The keys of an area, which a study without areas has at its top. An asset that is declared here as a list can be
/// added and retired by scenarios, and reached by paths.
/// </summary>
internal static class AreaKeys
{
    public static readonly Key<Area, Unit[]> Units = new("units", UnitList())
    {
        Description = "The generating units: a list, a table file, or {file, sheet, columns, where}.",
        Asset = AssetKind.Units,
        SuppliesCapacity = true,
        Apply = (area, units) => area with { Units = units },
    };

    public static readonly Key<Area, Load> Load = new("load", new MapShape<Load>(() => DemandKeys.Load))
    {
        Description = "The forecast load: a table file, a list of MW, or a map that also adjusts it.",
        IsAdjustedByMaps = true,
        Apply = (area, load) => area with { Load = load },
    };

    /// <summary>This is used up when files are read, by writing the system's units and load into the area.</summary>
    public static readonly Key<BuiltInSystem?, string> System = new("system", new SystemShape())
    {
        Description =
            "A built-in test system, which supplies whichever of units and load the study does not give; "
            + "or a .pras file, which supplies areas and ties.",
        SuppliesCapacity = true,
        WhyFixed = "cannot differ between cases. Write a study for each system.",
        Apply = (_, name) => new BuiltInSystem(name),
    };

    public static readonly Key<Area, Unit[]> EmergencyAssistance = new(
        "emergency_assistance",
        new ListShape<Unit>(() => UnitKeys.Section) { Table = UnitKeys.Table }
    )
    {
        Description = "Units that are used last and are not counted as installed.",
        Asset = AssetKind.EmergencyAssistance,
        Apply = (area, units) => area with { EmergencyAssistance = units },
    };

    /// <summary>Every key but the area's name and its weather, which at the top of a study are the study's.</summary>
    public static readonly Key[] OfContents =
    [
        Units,
        Load,
        System,
        new Key<Area, double>("outage_scale", new NumberShape(0, 1e6))
        {
            Description =
                "Multiplies the forced outage probabilities of the units and candidates. "
                + "Repair times stay, and a unit that is always out stays out.",
            Default = "1",
            Apply = (area, scale) => area with { OutageScale = scale },
        },
        new Key<Area, Storage[]>(
            "storage",
            new ListShape<Storage>(() => StorageKeys.Section) { Table = StorageKeys.Table }
        )
        {
            Description = "Stores, which charge from any surplus and discharge into a shortfall: a list or a table.",
            Asset = AssetKind.Storage,
            SuppliesCapacity = true,
            Apply = (area, storage) => area with { Storage = storage },
        },
        new Key<Area, Profile[]>("profiles", new ListShape<Profile>(() => DemandKeys.Profile))
        {
            Description = "Series of output that are taken off the load: wind, solar, run-of-river.",
            Asset = AssetKind.Profiles,
            Apply = (area, profiles) => area with { Profiles = profiles },
        },
        new Key<Area, Exchange>("firm_import_mw", new MapShape<Exchange>(() => DemandKeys.Exchange) { Unit = "MW" })
        {
            Description = "A number or a series that is taken off the load.",
            Asset = AssetKind.FirmImport,
            Apply = (area, import) => area with { FirmImport = import },
        },
        new Key<Area, Exchange>("firm_export_mw", new MapShape<Exchange>(() => DemandKeys.Exchange) { Unit = "MW" })
        {
            Description = "A number or a series that is added to the load.",
            Asset = AssetKind.FirmExport,
            Apply = (area, export) => area with { FirmExport = export },
        },
        new Key<Area, InterruptibleLoad[]>(
            "interruptible_loads",
            new ListShape<InterruptibleLoad>(() => FlexibilityKeys.Interruptible)
        )
        {
            Description = "Load that may be cut, on the days with the highest net peak or when supply is short.",
            Asset = AssetKind.InterruptibleLoads,
            Apply = (area, loads) => area with { InterruptibleLoads = loads },
        },
        new Key<Area, FlexibleLoad[]>("flexible_loads", new ListShape<FlexibleLoad>(() => FlexibilityKeys.Flexible))
        {
            Description = "Demand that is put off in a shortfall, and paid back later.",
            Asset = AssetKind.FlexibleLoads,
            CallsForSteps = loads => loads.AsItems().Count > 0,
            Apply = (area, loads) => area with { FlexibleLoads = loads },
        },
        EmergencyAssistance,
        new Key<Area, string>("maintenance", new ChoiceShape("given", "levelize", "none"))
        {
            Description = "given honours out_weeks, levelize also schedules maintenance_weeks, and none ignores both.",
            Default = "\"given\"",
            Apply = (area, choice) => area with { Maintenance = MaintenanceOf(choice) },
        },
    ];

    /// <summary>An entry of <c>areas</c>.</summary>
    public static readonly AreaSection Named = new([NameKey(), .. OfContents, WeatherKey(), .. YearKeys.OfService]);

    /// <summary>The one area of a study that has no <c>areas</c>.</summary>
    public static readonly AreaSection Unnamed = new(OfContents);

    private static Key<Area, string> NameKey() =>
        new("name", Shapes.Text)
        {
            Description = "The area's own name, which ties, paths and results use.",
            IsRequired = true,
            Apply = (area, name) => area with { Name = name },
        };

    private static Key<Area, WeatherSeries[]> WeatherKey() =>
        new(WeatherKeys.ListName, new ListShape<WeatherSeries>(() => WeatherKeys.Section))
        {
            Description = "The area's own weather, which comes before any of the same name at the top.",
            Apply = (area, weather) => area with { Weather = weather },
        };

    private static ListShape<Unit> UnitList() =>
        new(() => UnitKeys.Section)
        {
            Table = UnitKeys.Table,
            AdviceOnRepeats = "Give each its own name, or use count for identical machines.",
        };

    private static Maintenance MaintenanceOf(string choice) =>
        choice switch
        {
            "levelize" => Maintenance.Levelize,
            "none" => Maintenance.None,
            _ => Maintenance.Given,
        };
}
