using GenBatch.Inputs.Numbers;

namespace GenBatch.Inputs;

/// <summary>The units that a user may give for a column, whatever its file says.</summary>
public static class GivenUnits
{
    public const string PerUnit = "per-unit";

    public static string[] Names =>
        [
            "W",
            "kW",
            "MW",
            "GW",
            "TW",
            "Wh",
            "kWh",
            "MWh",
            "GWh",
            "TWh",
            PerUnit,
            "%",
            "minutes",
            "hours",
            "days",
            "weeks",
        ];

    /// <param name="name">One of <see cref="Names"/>.</param>
    internal static Measure Named(string name) => Measure.Named(name) ?? Measure.Fraction;
}
