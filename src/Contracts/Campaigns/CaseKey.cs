using GenBatch.Contracts.Figures;

namespace GenBatch.Contracts.Campaigns;

/// <summary>What a key holds: a double, a long, a bool, a string, or a string of JSON.</summary>
public enum KeyType
{
    Number,
    Whole,
    Flag,
    Text,
    Json,
}

/// <summary>
/// A key of a case in JSON, which is also a column of CSV and of the SQL view <c>results</c>. Each figure of a case has
/// one, and the keys that are not figures are declared here.
/// </summary>
public sealed class CaseKey
{
    public static readonly CaseKey Case = new("case", KeyType.Whole, row => row.Case, isAlwaysShown: true);
    public static readonly CaseKey Scenario = new("scenario", KeyType.Text, row => row.Scenario, isAlwaysShown: true);
    public static readonly CaseKey Parameters = new(
        "parameters",
        KeyType.Json,
        row => row.Parameters,
        isAlwaysShown: true
    );
    public static readonly CaseKey Method = new("method", KeyType.Text, row => row.Method, isAlwaysShown: true);
    public static readonly CaseKey Timing = new("timing", KeyType.Text, row => row.Timing, isAlwaysShown: true);
    public static readonly CaseKey Added = new("added", KeyType.Json, row => row.Added);
    public static readonly CaseKey MeetsTarget = new("meets_target", KeyType.Flag, row => row.MeetsTarget);
    public static readonly CaseKey Best = new("best", KeyType.Flag, row => row.Best);
    public static readonly CaseKey Approximate = new("approximate", KeyType.Flag, row => row.Approximate);

    public static readonly CaseKey BaseApproximate = new("base_approximate", KeyType.Flag, row => row.BaseApproximate);

    public static readonly CaseKey Areas = new("areas", KeyType.Json, row => row.Areas);
    public static readonly CaseKey Ties = new("ties", KeyType.Json, row => row.Ties);
    public static readonly CaseKey Error = new("error", KeyType.Text, row => row.Error);

    private readonly Func<CaseRow, object?> read;

    private CaseKey(string name, KeyType type, Func<CaseRow, object?> read, bool isAlwaysShown = false)
    {
        Name = name;
        Type = type;
        IsAlwaysShown = isAlwaysShown;
        this.read = read;
    }

    /// <summary>In the order in which they are printed.</summary>
    public static IReadOnlyList<CaseKey> All { get; } =
    [
        Case,
        Scenario,
        Parameters,
        Method,
        Timing,
        .. KeysOf(source => source.IsInOutcome),
        Added,
        .. KeysOf(source => source.Scope == FigureScope.Portfolio),
        MeetsTarget,
        Best,
        .. KeysOf(source => source.Scope == FigureScope.Credit),
        Approximate,
        BaseApproximate,
        .. KeysOf(source => source.Scope == FigureScope.Case),
        Areas,
        Ties,
        Error,
    ];

    public string Name { get; }

    public KeyType Type { get; }

    /// <summary>
    /// Whether every case has it in JSON, as null if need be. Other keys appear where they have a value.
    /// </summary>
    public bool IsAlwaysShown { get; }

    /// <summary>Null for the keys that are not figures.</summary>
    public Figure? Figure { get; private init; }

    /// <summary>The key of one of a case's own figures.</summary>
    public static CaseKey Of(Figure figure) => All.First(key => key.Figure == figure);

    /// <returns>A value of the key's <see cref="Type"/>, or null.</returns>
    public object? ValueIn(CaseRow row) => read(row);

    public override string ToString() => Name;

    private static IEnumerable<CaseKey> KeysOf(Func<FigureSource, bool> isWanted) =>
        Figure.All.Where(figure => !figure.IsHidden && isWanted(figure.Source)).Select(KeyOf);

    private static CaseKey KeyOf(Figure figure)
    {
        if (figure.IsWhole)
            return new(figure.Key, KeyType.Whole, row => (long?)row[figure], figure.IsAlwaysShown) { Figure = figure };
        return new(figure.Key, KeyType.Number, row => row[figure], figure.IsAlwaysShown) { Figure = figure };
    }
}
