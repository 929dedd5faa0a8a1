using System.Globalization;

namespace GenBatch.Inputs.Numbers;

internal enum Dimension
{
    Power,
    Energy,
    Share,
    Duration,

    /// <summary>Like power or energy, but with no sure factor to MW: MVA, horsepower, or an unknown kind of watt.</summary>
    OtherPower,

    /// <summary>A unit that is recognised only so that it is not passed over, such as months.</summary>
    Other,
}

/// <summary>A unit of measure, as a multiple of MW, MWh, a fraction or a minute.</summary>
/// <param name="Exponent">The power of ten. It is added to the number's own exponent, so 4% is exactly the double 0.04.</param>
/// <param name="Minutes">The length of a unit of time.</param>
internal sealed record Measure(string Symbol, Dimension Dimension, int Exponent = 0, int Minutes = 1)
{
    public static readonly Measure Megawatts = new("MW", Dimension.Power);
    public static readonly Measure MegawattHours = new("MWh", Dimension.Energy);
    public static readonly Measure Fraction = new("a fraction", Dimension.Share);
    public static readonly Measure Percent = new("%", Dimension.Share, -2);
    public static readonly Measure Hours = new("hours", Dimension.Duration, Minutes: 60);
    public static readonly Measure Weeks = new("weeks", Dimension.Duration, Minutes: 168 * 60);

    public static Measure? Named(ReadOnlySpan<char> word)
    {
        Span<char> lower = stackalloc char[12];
        int length = word.ToLowerInvariant(lower);
        return length < 0
            ? null
            : lower[..length] switch
            {
                "mw" or "mwe" or "mwel" or "mwp" or "mwac" or "mwdc" or "megawatt" or "megawatts" or "мвт" => Megawatts,
                "kw" or "kwe" or "kwel" or "kwp" or "kwac" or "kwdc" or "kilowatt" or "kilowatts" or "квт" => new(
                    "kW",
                    Dimension.Power,
                    -3
                ),
                "gw" or "gwe" or "gwel" or "gwac" or "gwdc" or "gigawatt" or "gigawatts" or "гвт" => new(
                    "GW",
                    Dimension.Power,
                    3
                ),
                "tw" or "terawatt" or "terawatts" => new("TW", Dimension.Power, 6),
                "w" or "watt" or "watts" => new("W", Dimension.Power, -6),
                "wh" => new("Wh", Dimension.Energy, -6),
                "mwh" => MegawattHours,
                "kwh" => new("kWh", Dimension.Energy, -3),
                "gwh" => new("GWh", Dimension.Energy, 3),
                "twh" => new("TWh", Dimension.Energy, 6),
                "%" or "％" or "pct" or "percent" or "percentage" => Percent,
                "pu" or "p.u." or "fraction" => Fraction,
                "min" or "mins" or "minutes" => new("minutes", Dimension.Duration),
                "h" or "hr" or "hrs" or "hour" or "hours" => Hours,
                "d" or "day" or "days" => new("days", Dimension.Duration, Minutes: 24 * 60),
                "wk" or "wks" or "week" or "weeks" => Weeks,
                "yr" or "yrs" or "year" or "years" => new("years", Dimension.Duration, Minutes: 8760 * 60),
                "mva" or "kva" or "gva" or "mvar" or "kvar" => new(word.ToString(), Dimension.OtherPower),
                "months" or "seconds" => new(word.ToString(), Dimension.Other),
                _ => null,
            };
    }

    /// <summary>Multiplies in decimal, so that 0.1 days is the same double as 2.4 hours.</summary>
    public static double Scale(double value, int numerator, int denominator)
    {
        if (numerator == denominator)
            return value;
        if (Math.Abs(value) is not (> 1e-9 and < 1e15))
            return value * numerator / denominator;
        var invariant = CultureInfo.InvariantCulture;
        decimal exact =
            decimal.Parse(value.ToString("R", invariant), NumberStyles.Float, invariant) * numerator / denominator;
        return double.Parse(exact.ToString(invariant), invariant);
    }
}
