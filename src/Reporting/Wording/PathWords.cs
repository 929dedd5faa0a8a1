namespace GenBatch.Reporting.Wording;

/// <summary>A swept path as a planner would say it: <c>ties.link.mw</c> is "tie link", in MW.</summary>
internal static class PathWords
{
    private static readonly (string Ending, string Unit)[] Units =
    [
        ("mwh_per_week", "MWh a week"),
        ("mwh", "MWh"),
        ("mw", "MW"),
        ("pct", "%"),
        ("h", "hours"),
        ("d", "days"),
        ("minutes", "minutes"),
    ];

    public static bool IsMethod(string path) => path is "method" or "method.name";

    /// <summary>Whether it changes only how a case is computed.</summary>
    public static bool IsOfMethod(string path) => path.Split('.')[0] == "method";

    /// <summary>"peak load 2,950 MW".</summary>
    public static string Setting(string path, object? value) =>
        IsMethod(path)
            ? NumberText.Value(value)
            : $"{NameOf(path)} {NumberText.Value(value)} {(value is double ? Split(path).Unit : "")}".TrimEnd();

    public static string AxisTitle(string path) =>
        CaseWords.Capitalized(NameOf(path)) + CaseWords.Bracketed(Split(path).Unit);

    public static string NameOf(string path) =>
        path.Contains('[', StringComparison.Ordinal)
            ? path
            : path.Split('.') switch
            {
                _ when IsMethod(path) => "method",
                ["load", "peak_mw"] => "peak load",
                ["ties", var tie, "mw"] => $"tie {tie}",
                ["areas", var area, _, ..] parts => $"{area} {NameOf(string.Join('.', parts[2..]))}",
                ["method", _] => Split(path).Words,
                ["expansion", "target", _] => $"target {Quantity.Of(path.Split('.')[^1]).Name}",
                [.., var owner, _] => $"{owner} {Split(path).Words}".TrimEnd(),
                _ => Split(path).Words,
            };

    /// <summary>A key's name ends in its unit.</summary>
    private static (string Words, string Unit) Split(string path)
    {
        string key = path[(path.LastIndexOf('.') + 1)..];
        var (ending, unit) = Units.FirstOrDefault(
            known => $"_{key}".EndsWith($"_{known.Ending}", StringComparison.Ordinal),
            (Ending: "", Unit: "")
        );
        return (
            key[..^ending.Length].Replace('_', ' ').Trim() switch
            {
                "for" => "forced outage rate",
                "mttr" => "repair time",
                "mttf" => "time to failure",
                var words => words,
            },
            unit
        );
    }
}
