using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs.Fleet;

/// <summary>A key of a unit that a table can give, and the headings under which planners keep it.</summary>
/// <param name="Unit">The unit that the key names; null for a count or text.</param>
/// <param name="Names">Usual headings as <see cref="Column.Key"/> or <see cref="Column.Stem"/>. A group yields to those before it.</param>
/// <param name="Doubtful">Headings that often mean something else: they earn a warning, and are read only if the study maps them.</param>
internal sealed record UnitField(string Key, Measure? Unit, string[][] Names, string[] Doubtful, bool IsText = false)
{
    public static readonly UnitField Name = Text(
        "name",
        "name unitname generatorname genname resourcename | unit generator genuid uid unitid generatorid resource resourceid duid "
            + "| group unitgroup genid id"
    );

    public static readonly UnitField Capacity = Number(
        "capacity_mw",
        Measure.Megawatts,
        "capacity cap pmax maxcapacity maximumcapacity netcapacity installedcapacity ratedcapacity unitcapacity nameplate "
            + "nameplatecapacity summercapacity wintercapacity netsummercapacity netwintercapacity dependablecapacity registeredcapacity "
            + "icap rating size unitsize power ratedpower maxpower maxoutput pnom mw kw gw"
    );

    public static readonly UnitField Count = Number(
        "count",
        null,
        $"count units quantity qty machines {CountHeadings.Clear()}"
    );

    public static readonly IReadOnlyList<UnitField> All =
    [
        Name,
        Capacity,
        Count,
        Number(
            "for",
            Measure.Fraction,
            "for efor eford ford forcedoutagerate equivalentforcedoutagerate forcedoutageprobability outagerate forrate unavailability",
            "availability"
        ),
        Number("mttf_h", Measure.Hours, "mttf meantimetofailure meantimetofail", "mtbf"),
        Number("mttr_h", Measure.Hours, "mttr meantimetorepair repairtime meanrepairtime"),
        Number("derated_mw", Measure.Megawatts, "derated", "deratedcapacity derating derate"),
        Number("dfor", Measure.Fraction, "dfor deratedfor deratedforcedoutagerate", "partialoutagerate"),
        Number("derated_mttr_h", Measure.Hours, "deratedmttr"),
        Number(
            "maintenance_weeks",
            Measure.Weeks,
            "maintenanceweeks maintweeks maintenancewks maintenancedays maintenancehours maintenanceduration weeksofmaintenance",
            "maintenance scheduledmaint scheduledmaintenance plannedmaintenance"
        ),
        Number(
            "energy_mwh_per_week",
            Measure.MegawattHours,
            "energyperweek energyweek weeklyenergy energylimitperweek",
            "energy energylimit"
        ),
        Text("plant", "plant plantname | station stationname powerstation"),
        Text("out_weeks", "outweeks", "outageweeks plannedoutageweeks weeksout"),
        Text("forbidden_weeks", "forbiddenweeks"),
    ];

    public bool IsWeekList => Key is "out_weeks" or "forbidden_weeks";

    /// <summary>The group of names that a heading is in, from 0, or -1.</summary>
    public int Rank(Column column) =>
        Array.FindIndex(Names, group =>
            group.Contains(column.Key)
            || (!IsText && group.Contains(column.Stem) && column.Unit?.Dimension == Unit?.Dimension)
        );

    private static UnitField Number(string key, Measure? unit, string names, string doubtful = "") =>
        new(key, unit, [.. names.Split('|').Select(Split)], Split(doubtful));

    private static UnitField Text(string key, string names, string doubtful = "") =>
        Number(key, null, names, doubtful) with
        {
            IsText = true,
        };

    private static string[] Split(string names) => names.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
