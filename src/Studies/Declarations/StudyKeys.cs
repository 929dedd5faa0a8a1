using GenBatch.Engine;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>What is done with a case's system.</summary>
/// <param name="Method">Null for the study's default.</param>
internal sealed record CaseSettings(Method? Method, ExpansionStudy? Expansion)
{
    public TargetLimit[]? Target { get; init; }

    public CalibrationStudy? Calibration { get; init; }
}

/// <summary>What makes the study's cases, and so cannot differ between them.</summary>
internal sealed record StudySettings
{
    public string Name { get; init; } = "study";

    public IEnumerable<Fields> Scenarios { get; init; } = [];

    public Entry[] Sweep { get; init; } = [];

    public CapacityCredit? Credit { get; init; }

    /// <summary>Null to go by the number of cases.</summary>
    public bool? RiskMap { get; init; }
}

/// <summary>The keys at the top of a study file.</summary>
internal static class StudyKeys
{
    private const string SameForEveryCase = "must be the same for every case.";

    public static readonly Key<CaseSettings, ExpansionStudy> Expansion = new(
        "expansion",
        new MapShape<ExpansionStudy>(() => ExpansionKeys.Section)
    )
    {
        Description = "Finds the least that must be built to meet a target, or what is worth building.",
        SuppliesCapacity = true,
        WhyFixed = ExpansionKeys.SamePortfolios,
        Apply = (settings, expansion) => settings with { Expansion = expansion },
    };

    public static readonly Key<CaseSettings>[] OfCaseSettings =
    [
        new Key<CaseSettings, Method>("method", new MapShape<Method>(() => new MethodSection()))
        {
            Description = "How the indices are computed: a method's name, or a map of its name and options.",
            IsAdjustedByMaps = true,
            IsImplied = true,
            Apply = (settings, method) => settings with { Method = method },
        },
        Expansion,
        new Key<CaseSettings, TargetLimit[]>(TargetKeys.Name, TargetKeys.Shape)
        {
            Description = "The standard by which every case is judged: upper limits on one or more indices.",
            IsAdjustedByMaps = true,
            IsImplied = true,
            Apply = (settings, target) => settings with { Target = target },
        },
        new Key<CaseSettings, CalibrationStudy>(
            CalibrationKeys.Name,
            new MapShape<CalibrationStudy>(() => CalibrationKeys.Section)
        )
        {
            Description = "Gives each case the highest load at which it meets the target.",
            IsAdjustedByMaps = true,
            IsImplied = true,
            Apply = (settings, calibration) => settings with { Calibration = calibration },
        },
    ];

    public static readonly Key<StudySettings, string> Name = new("name", Shapes.Text)
    {
        Description = "The campaign's name; by default the file's.",
        WhyFixed = SameForEveryCase,
        Apply = (study, name) => study with { Name = name },
    };

    public static readonly Key<StudySettings, IEnumerable<Fields>> Scenarios = new(
        "scenarios",
        new OpenListShape(() => ScenarioKeys.Section)
    )
    {
        Description = "Changes to the system, each of which is compared with the base.",
        WhyFixed = SameForEveryCase,
        Apply = (study, scenarios) => study with { Scenarios = scenarios },
    };

    public static readonly Key<StudySettings, Entry[]> Sweep = new("sweep", new PathsShape(isSweep: true))
    {
        Description = "Paths, each with a list of values or {from, to, step}. Every combination is run.",
        WhyFixed = SameForEveryCase,
        Apply = (study, sweep) => study with { Sweep = sweep },
    };

    public static readonly Key<StudySettings>[] OfStudySettings =
    [
        Name,
        Scenarios,
        Sweep,
        new Key<StudySettings, CapacityCredit>(
            "capacity_credit",
            new MapShape<CapacityCredit>(() => CreditKeys.Section)
        )
        {
            Description = "Gives each scenario's ELCC and EFC against the base.",
            WhyFixed = SameForEveryCase,
            Apply = (study, credit) => study with { Credit = credit },
        },
        new Key<StudySettings, bool>("risk_map", new FlagShape())
        {
            Description = "Stores each case's risk by week and hour of day; by default, for up to 100 cases.",
            WhyFixed = SameForEveryCase,
            Apply = (study, isWanted) => study with { RiskMap = isWanted },
        },
    ];

    /// <summary>The keys that make one case, which are those that a path may start with.</summary>
    public static readonly Section Case = new(
        "",
        [.. AreaKeys.OfContents, .. SystemKeys.All, UnitTypeKeys.List, .. OfCaseSettings, YearKeys.Year]
    );

    public static readonly Section Study = new("", [.. Case.Keys, .. OfStudySettings, .. PairingKeys.All]);
}
