namespace GenBatch.Contracts.Campaigns;

/// <summary>What a <see cref="CaseRow"/> holds under a key: a double, a long, a bool, a string, or a string of JSON.</summary>
public enum KeyType
{
    Number,
    Whole,
    Flag,
    Text,
    Json,
}

/// <summary>A key of a case in JSON, which is also a column of CSV and of the SQL view <c>results</c>.</summary>
/// <param name="IsAlwaysShown">It appears, as null if need be, in every case; other keys appear where they have a value.</param>
public sealed record CaseKey(string Name, KeyType Type, bool IsAlwaysShown = false)
{
    /// <summary>In the order in which they are printed.</summary>
    public static IReadOnlyList<CaseKey> All { get; } =
    [
        new("case", KeyType.Whole, true),
        new("scenario", KeyType.Text, true),
        new("parameters", KeyType.Json, true),
        new("method", KeyType.Text, true),
        .. Numbers(
            true,
            "hours",
            "lolp",
            "lole_h",
            "lole_d",
            "eue_mwh",
            "neue_ppm",
            "eir",
            "lolf",
            "duration_h",
            "energy_per_event_mwh",
            "load_per_event_mw",
            "installed_mw",
            "peak_mw"
        ),
        new("step_mw", KeyType.Number),
        new("states", KeyType.Whole),
        .. Numbers(false, "coverage", "lole_h_upper", "lole_d_upper", "eue_mwh_upper"),
        new("years", KeyType.Whole),
        .. Numbers(
            false,
            "lole_h_se",
            "lole_d_se",
            "eue_mwh_se",
            "lolf_se",
            "loss_days",
            "loss_days_se",
            "eue_p95_mwh",
            "eue_cvar95_mwh",
            "delta_lole_h",
            "delta_eue_mwh",
            "delta_lole_h_se",
            "delta_eue_mwh_se"
        ),
        new("added", KeyType.Json),
        .. Numbers(false, "added_mw", "cost"),
        new("meets_target", KeyType.Flag),
        new("best", KeyType.Flag),
        .. Numbers(false, "elcc_mw", "efc_mw"),
        new("areas", KeyType.Json),
        new("ties", KeyType.Json),
        new("error", KeyType.Text),
    ];

    private static Dictionary<string, int> Positions { get; } =
        All.Select((key, position) => (key.Name, position)).ToDictionary();

    /// <summary>The key's place in <see cref="All"/>, or -1.</summary>
    public static int PositionOf(string name) => Positions.GetValueOrDefault(name, -1);

    private static IEnumerable<CaseKey> Numbers(bool isAlwaysShown, params string[] names) =>
        names.Select(name => new CaseKey(name, KeyType.Number, isAlwaysShown));
}

/// <summary>One stored case.</summary>
/// <param name="Values">In the order of <see cref="CaseKey.All"/>.</param>
public sealed record CaseRow(object?[] Values)
{
    public const string BaseScenario = "base";

    public long Case => (long?)this["case"] ?? 0;

    public string Scenario => Text("scenario") ?? BaseScenario;

    public object? this[string key] => Values[CaseKey.PositionOf(key)];

    public double? Number(string key) => this[key] is long whole ? whole : this[key] as double?;

    public string? Text(string key) => this[key] as string;

    public bool IsTrue(string key) => this[key] is true;
}
