using GenBatch.Contracts.Campaigns;

namespace GenBatch.Reporting.Wording;

/// <summary>What people call a key, and its unit.</summary>
/// <param name="IsPerPeriod">It adds up over the study period, so an axis says how long that is.</param>
internal sealed record Quantity(string Key, string Name, string Unit, string Meaning, bool IsPerPeriod = true)
{
    private static readonly Dictionary<string, Quantity> ByKey = new Quantity[]
    {
        new("hours", "Period", "hours", "Length of the study period", false),
        new("lolp", "LOLP", "", "Probability of loss of load", false),
        new("lole_h", "LOLE", "hours", "Expected hours of loss"),
        new("lole_d", "LOLE", "days", "Expected daily peaks with loss"),
        new("eue_mwh", "EUE", "MWh", "Expected unserved energy"),
        new("neue_ppm", "NEUE", "ppm", "Unserved share of the load's energy", false),
        new("eir", "EIR", "", "Served share of the load's energy", false),
        new("lolf", "LOLF", "events", "Expected losses of load"),
        new("duration_h", "Duration", "hours", "Mean length of a loss", false),
        new("energy_per_event_mwh", "Per event", "MWh", "Mean energy unserved in a loss", false),
        new("load_per_event_mw", "Shortfall", "MW", "Mean shortfall during a loss", false),
        new("installed_mw", "Installed", "MW", "Installed capacity", false),
        new("peak_mw", "Peak load", "MW", "Highest forecast load", false),
        new("step_mw", "Grid", "MW", "Step of the outage table", false),
        new("states", "States", "", "Distinct states visited", false),
        new("coverage", "Coverage", "", "Total probability of those states", false),
        new("lole_h_upper", "LOLE at most", "hours", "Hours of loss, at most"),
        new("lole_d_upper", "LOLE at most", "days", "Daily peaks with loss, at most"),
        new("eue_mwh_upper", "EUE at most", "MWh", "Unserved energy, at most"),
        new("years", "Years", "", "Years simulated", false),
        new("loss_days", "Loss days", "days", "Expected days with any loss"),
        new("eue_p95_mwh", "EUE P95", "MWh", "Unserved energy passed 1 year in 20"),
        new("eue_cvar95_mwh", "EUE worst 5%", "MWh", "Mean unserved in the worst 5% of years"),
        new("delta_lole_h", "ΔLOLE", "hours", "Hours of loss, less the base's"),
        new("delta_eue_mwh", "ΔEUE", "MWh", "Unserved energy, less the base's"),
        new("added_mw", "Added", "MW", "Capacity added", false),
        new("cost", "Cost", "", "Cost of what is added", false),
        new("elcc_mw", "ELCC", "MW", "Extra load carried at the base's risk", false),
        new("efc_mw", "EFC", "MW", "Firm capacity that does as well", false),
    }.ToDictionary(quantity => quantity.Key);

    public string Heading => Unit.Length == 0 ? Name : $"{Name}\n{Unit}";

    public static Quantity Of(string key) => Find(key) ?? new Quantity(key, key, "", key, false);

    public static Quantity? Find(string key) => ByKey.GetValueOrDefault(key);

    /// <summary>"hours a year", for a case whose period is one.</summary>
    public string UnitIn(CaseRow row) => IsPerPeriod ? $"{Unit} {CaseWords.Per(row)}" : Unit;

    public string AxisTitle(CaseRow row) =>
        Key == "cost" ? "Cost (the study's currency)"
        : Unit.Length == 0 ? Name
        : $"{Name} ({UnitIn(row)})";
}
