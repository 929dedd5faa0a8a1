using GenBatch.Engine;

namespace GenBatch.Studies.Binding;

/// <summary>Every key of the study file, by where it may stand.</summary>
internal static class Keys
{
    public static readonly string[] OfSystem =
    [
        "units",
        "load",
        "system",
        "outage_scale",
        "profiles",
        "firm_import_mw",
        "firm_export_mw",
        "interruptible_loads",
        "emergency_assistance",
        "maintenance",
        "storage",
    ];

    /// <summary>What makes the study's cases, and so cannot differ between them.</summary>
    public static readonly string[] OfQuestions = ["name", "scenarios", "sweep", "capacity_credit", "risk_map"];

    public static readonly string[] OfStudy = [.. OfSystem, "areas", "ties", "method", "expansion", .. OfQuestions];
    public static readonly string[] OfArea = ["name", .. OfSystem];

    public static readonly string[] OfUnit =
    [
        "name",
        "capacity_mw",
        "for",
        "count",
        "mttf_h",
        "mttr_h",
        "derated_mw",
        "dfor",
        "derated_mttr_h",
        "states_mw",
        "rates_per_h",
        "probabilities",
        "out_weeks",
        "maintenance_weeks",
        "forbidden_weeks",
        "plant",
        "energy_mwh_per_week",
    ];

    public static readonly string[] OfTableFile = ["file", "sheet", "where", "decimal", "date_order"];
    public static readonly string[] OfUnitTable = [.. OfTableFile, "columns"];
    public static readonly string[] OfColumnChoice = ["column", "columns", "years"];

    /// <summary>What says where a series comes from. All of it is replaced by the series once that is read.</summary>
    public static readonly string[] OfSeriesSource = [.. OfTableFile, .. OfColumnChoice, "mw", "step_minutes"];

    public static readonly string[] OfExchange = [.. OfSeriesSource, "scale"];
    public static readonly string[] OfLoad = [.. OfExchange, "peak_mw", "add_mw", "uncertainty_pct"];
    public static readonly string[] OfProfile = ["name", .. OfExchange];
    public static readonly string[] OfInterruptibleLoad = ["name", "mw", "calls", "hours_per_call"];
    public static readonly string[] OfStorage =
    [
        "name",
        "power_mw",
        "energy_mwh",
        "charge_mw",
        "efficiency",
        "initial_charge",
        "count",
        "for",
        "mttr_h",
    ];
    public static readonly string[] OfTie = ["name", "from", "to", "mw", "reverse_mw", "for", "mttr_h"];
    public static readonly string[] OfMethod =
    [
        "name",
        .. Method.Kinds.SelectMany(kind => kind.Options).Select(option => option.Key).Distinct(),
    ];
    public static readonly string[] OfScenario = ["name", "add", "retire", "set"];
    public static readonly string[] OfAddition =
    [
        "units",
        "storage",
        "profiles",
        "ties",
        "interruptible_loads",
        "emergency_assistance",
    ];
    public static readonly string[] OfRetirement = ["name", "count", "area"];
    public static readonly string[] OfRange = ["from", "to", "step"];
    public static readonly string[] OfExpansion = ["candidates", "target", "minimize", "search"];
    public static readonly string[] OfCandidate = ["kind", "max", "cost", "area"];
    public static readonly string[] OfCapacityCredit = ["metric", "area"];
}
