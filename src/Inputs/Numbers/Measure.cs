using System.Globalization;

namespace GenBatch.Inputs.Numbers;

/// <summary>A unit of measure, as a multiple of MW, MWh, a fraction or a minute.</summary>
/// <param name="Exponent">
/// The power of ten. It is added to the number's own exponent, so that 4% is exactly the double 0.04.
/// </param>
/// <param name="Minutes">The length of a unit of time.</param>
internal sealed record Measure(string Symbol, Dimension Dimension, int Exponent = 0, int Minutes = 1)
{
    public static readonly Measure Megawatts = new("MW", Dimension.Power);
    public static readonly Measure MegawattHours = new("MWh", Dimension.Energy);
    public static readonly Measure Fraction = new("a fraction", Dimension.Share);
    public static readonly Measure Percent = new("%", Dimension.Share, -2);
    public static readonly Measure Hours = new("hours", Dimension.Duration, Minutes: 60);
    public static readonly Measure Weeks = new("weeks", Dimension.Duration, Minutes: 168 * 60);

    private const int LongestName = 12;
    private static readonly Measure Kilowatts = new("kW", Dimension.Power, -3);
    private static readonly Measure Gigawatts = new("GW", Dimension.Power, 3);

    public bool IsPowerOrEnergy => Dimension is Dimension.Power or Dimension.Energy;

    /// <summary>Whether load or a profile can be given in this unit. A profile may be a share of its peak.</summary>
    public bool SuitsSeries => IsPowerOrEnergy || Dimension == Dimension.Share;

    /// <summary>The unit that a word names, in any letter case; else null.</summary>
    public static Measure? Named(ReadOnlySpan<char> word)
    {
        Span<char> lower = stackalloc char[LongestName];
        int length = word.ToLowerInvariant(lower);
        if (length < 0)
            return null;
        return lower[..length] switch
        {
            "w" or "watt" or "watts" => new("W", Dimension.Power, -6),
            "kw" or "kwe" or "kwel" or "kwp" or "kwac" or "kwdc" or "kilowatt" or "kilowatts" or "квт" => Kilowatts,
            "mw" or "mwe" or "mwel" or "mwp" or "mwac" or "mwdc" or "megawatt" or "megawatts" or "мвт" => Megawatts,
            "gw" or "gwe" or "gwel" or "gwac" or "gwdc" or "gigawatt" or "gigawatts" or "гвт" => Gigawatts,
            "tw" or "terawatt" or "terawatts" => new("TW", Dimension.Power, 6),
            "wh" => new("Wh", Dimension.Energy, -6),
            "kwh" => new("kWh", Dimension.Energy, -3),
            "mwh" => MegawattHours,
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
        bool fitsInDecimal = Math.Abs(value) is > 1e-9 and < 1e15;
        if (!fitsInDecimal)
            return value * numerator / denominator;

        // Casts between double and decimal round too early, so both conversions go through text.
        var invariant = CultureInfo.InvariantCulture;
        decimal asWritten = decimal.Parse(value.ToString("R", invariant), NumberStyles.Float, invariant);
        decimal scaled = asWritten * numerator / denominator;
        return double.Parse(scaled.ToString(invariant), invariant);
    }
}
