using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>The phrases that say which case is meant, and what it found.</summary>
internal static class CaseWords
{
    /// <summary>From 52 weeks to a leap year.</summary>
    public static bool IsYear(CaseRow row) => row.Number("hours") is >= 8736 and <= 8784;

    public static string Per(CaseRow row) => IsYear(row) ? "a year" : $"per {row.Number("hours"):#,0.##}-hour period";

    /// <summary>"peak load 2,950 MW, outage scale 1.2".</summary>
    public static string Settings(CaseRow row, Func<string, bool>? isShown = null) =>
        string.Join(
            ", ",
            JsonEntries
                .Of(row.Text("parameters"))
                .Where(entry => isShown?.Invoke(entry.Name) != false)
                .Select(entry => PathWords.Setting(entry.Name, entry.Value))
        );

    /// <summary>The scenario, unless it is the base, and the point of the sweep. Empty if there is nothing to say.</summary>
    public static string Point(CaseRow row, Func<string, bool>? isShown = null) =>
        Joined(row.Scenario == CaseRow.BaseScenario ? "" : row.Scenario, Settings(row, isShown));

    public static string Label(CaseRow row) =>
        Joined(row.Scenario, Settings(row), row["added"] is null ? "" : $"building {Built(row)}");

    public static string Titled(CaseRow row) => $"case {row.Case} ({Label(row)})";

    public static string Built(CaseRow row) =>
        JsonEntries.Of(row.Text("added")).FindAll(entry => entry.Value is > 0.0) is { Count: > 0 } built
            ? string.Join(" + ", built.Select(entry => $"{entry.Value}×{entry.Name}"))
            : "nothing";

    /// <summary>"9.394 hours a year", "at least 1.091 hours a year".</summary>
    public static string Amount(CaseRow row, string key) =>
        Estimate.Of(row, key) is { Certainty: Certainty.NotSeen }
            ? $"{NumberText.NotSeen} in {row.Number("years"):N0} simulated years"
            : $"{InProse(NumberText.Of(row, key))} {Quantity.Of(key).UnitIn(row)}".TrimEnd();

    public static string InProse(string figure) =>
        figure.Replace("≥", "at least", StringComparison.Ordinal).Replace("≈", "about", StringComparison.Ordinal);

    /// <summary>A case's risk as a sentence.</summary>
    public static string Risk(CaseRow row) =>
        Estimate.Of(row, "lole_h") switch
        {
            null => $"Case {row.Case} failed, so it has no figures.",
            { Certainty: Certainty.NotSeen } =>
                $"No loss of load was seen in {row.Number("years"):N0} simulated years. That shows loss to be rare, not impossible.",
            { Certainty: Certainty.Exact, Value: 0 } =>
                "Load is never lost: capacity is enough in every state that can occur.",
            _ =>
                $"Load is expected to be lost for {Amount(row, "lole_h")}, leaving {InProse(NumberText.Of(row, "eue_mwh"))} MWh unserved.",
        };

    public static string Bracketed(string text) => text.Length == 0 ? "" : $" ({text})";

    public static string Capitalized(string text) =>
        text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Lowered(string text) => text.Length == 0 ? text : char.ToLowerInvariant(text[0]) + text[1..];

    public static string Joined(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));
}
