using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>A swept path as a planner would say it: <c>ties.link.mw</c> is "tie link", in MW.</summary>
internal static class PathWords
{
    // A key's name ends in its unit.
    private static readonly (string Ending, string Unit)[] Units =
    [
        ("mwh_per_week", "MWh a week"),
        ("mwh", "MWh"),
        ("mw", "MW"),
        ("pct", "%"),
        ("per_h", "an hour"),
        ("h", "hours"),
        ("d", "days"),
        ("minutes", "minutes"),
    ];

    /// <summary>Whether it chooses the method.</summary>
    public static bool IsMethod(string path) => SweptAxis.ChoosesMethod(path);

    /// <summary>Whether it chooses how a simulation counts time.</summary>
    public static bool IsTiming(string path) => path == "method.timing";

    /// <summary>Whether it changes only how a case is computed: the method, or one of its options.</summary>
    public static bool IsOfMethod(string path) => path.Split('.')[0] == "method";

    /// <summary>What follows the last dot.</summary>
    public static string LastKeyOf(string path) => path[(path.LastIndexOf('.') + 1)..];

    /// <summary>"peak load 2,950 MW".</summary>
    public static string Setting(string path, object? value)
    {
        if (IsMethod(path))
            return NumberText.Value(value);
        string unit = value is double ? UnitOf(path).Unit : "";
        return $"{NameOf(path)} {ValueText(path, value)} {unit}".TrimEnd();
    }

    /// <summary>A swept value. A curve or a list by month or hour is put in words.</summary>
    public static string ValueText(object? value) =>
        value is string text ? SeriesForms.Describe(text) ?? text : NumberText.Value(value);

    /// <summary>The same, but a year has no comma.</summary>
    public static string ValueText(string path, object? value) =>
        IsYear(path) && value is double year ? $"{year:0}" : ValueText(value);

    /// <summary>Whether its values are calendar years.</summary>
    public static bool IsYear(string path) => LastKeyOf(path) is "year" or "first_year" or "last_year" or "base_year";

    /// <summary>"Peak load (MW)".</summary>
    public static string AxisTitle(string path) => Prose.Capitalized(NameOf(path)) + Prose.Bracketed(UnitOf(path).Unit);

    /// <summary>"peak load".</summary>
    public static string NameOf(string path)
    {
        if (path.Contains('[', StringComparison.Ordinal))
            return path;
        if (IsMethod(path))
            return "method";
        return path.Split('.') switch
        {
            ["load", "peak_mw"] => "peak load",
            ["ties", "*", "mw"] => "every tie",
            ["areas", "*", _, ..] keys => $"{NameOf(string.Join('.', keys[2..]))} in every area",
            [var list, "*", _] => $"{WordsOf(path)} of all {list.Replace('_', ' ')}".TrimStart(),
            ["ties", var tie, "mw"] => $"tie {tie}",
            ["areas", var area, _, ..] keys => $"{area} {NameOf(string.Join('.', keys[2..]))}",
            ["method", _] => WordsOf(path),
            ["expansion" or "calibrate", "target", _] or ["target", _] =>
                $"target {Figure.Find(LastKeyOf(path))?.Name ?? LastKeyOf(path)}",
            [.., var owner, _] => $"{owner} {WordsOf(path)}".TrimEnd(),
            _ => WordsOf(path),
        };
    }

    /// <summary>The last key without its unit, spelled out.</summary>
    private static string WordsOf(string path)
    {
        string withoutUnit = LastKeyOf(path)[..^UnitOf(path).Ending.Length];
        string words = withoutUnit.Replace('_', ' ').Trim();
        return words switch
        {
            "for" => "forced outage rate",
            "mttr" => "repair time",
            "mttf" => "time to failure",
            _ => words,
        };
    }

    private static (string Ending, string Unit) UnitOf(string path)
    {
        string key = LastKeyOf(path);
        foreach (var known in Units)
        {
            if (key == known.Ending || key.EndsWith($"_{known.Ending}", StringComparison.Ordinal))
                return known;
        }
        return ("", "");
    }
}
