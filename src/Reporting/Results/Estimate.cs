using GenBatch.Contracts.Campaigns;

namespace GenBatch.Reporting.Results;

public enum Certainty
{
    Exact,

    /// <summary>Simulated, with a standard error.</summary>
    Sampled,

    /// <summary>Simulated, but it never happened: the zero says only that it is rare, and its error says nothing.</summary>
    NotSeen,

    /// <summary>From a search that missed some states. The truth is this or more.</summary>
    LowerBound,

    /// <summary>From such a search, and not even a bound.</summary>
    Rough,
}

/// <summary>A figure with how far it can be trusted. Everything that shows or compares a figure goes through this.</summary>
public readonly record struct Estimate(double Value, Certainty Certainty, double Se = 0, double? Upper = null)
{
    /// <summary>The standard errors either side that hold the truth about 19 times in 20.</summary>
    public const double Spread = 2;

    /// <summary>Methods that are both exact still differ by this share, in rounding.</summary>
    public const double Rounding = 1e-9;

    public double Low => Value - Spread * Se;

    public double High => Upper ?? Value + Spread * Se;

    /// <returns>Null if the case has no such figure.</returns>
    public static Estimate? Of(CaseRow row, string key)
    {
        if (row.Number(key) is not { } value)
            return null;
        if (row["years"] is not null && Companion(row, key + "_se") is { } se)
        {
            // Two systems that both lose load may truly do so alike in every year.
            bool isSeen =
                value != 0
                || se != 0
                || (key.StartsWith("delta_", StringComparison.Ordinal) && row.Number("eue_mwh") > 0);
            return new Estimate(value, isSeen ? Certainty.Sampled : Certainty.NotSeen, se);
        }
        bool isRisk = key is "lolp" or "lole_h" or "lole_d" or "eue_mwh" or "neue_ppm";
        if (row["years"] is not null && value == 0 && (isRisk || key is "eue_cvar95_mwh"))
            return new Estimate(value, Certainty.NotSeen);
        return !IsIncomplete(row) ? new Estimate(value, Certainty.Exact)
            : isRisk ? new Estimate(value, Certainty.LowerBound, Upper: Companion(row, key + "_upper"))
            : new Estimate(value, IsDerived(key) ? Certainty.Rough : Certainty.Exact);
    }

    public static Estimate Simulated(double value, double se) =>
        new(value, value == 0 && se == 0 ? Certainty.NotSeen : Certainty.Sampled, se);

    /// <summary>Whether the case comes from a search that missed states which could matter.</summary>
    public static bool IsIncomplete(CaseRow row) =>
        row.Number("lole_h_upper") is { } upper
            ? upper > row.Number("lole_h") * (1 + Rounding)
            : row.Number("coverage") < 1 - Rounding;

    private static bool IsDerived(string key) =>
        key
            is "eir"
                or "lolf"
                or "duration_h"
                or "energy_per_event_mwh"
                or "load_per_event_mw"
                or "delta_lole_h"
                or "delta_eue_mwh"
                or "elcc_mw"
                or "efc_mw";

    private static double? Companion(CaseRow row, string key) => CaseKey.PositionOf(key) < 0 ? null : row.Number(key);
}
