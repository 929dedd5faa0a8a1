using System.Globalization;

namespace GenBatch.Reporting.Wording;

/// <summary>Numbers as a person reads them. JSON and CSV keep every digit.</summary>
public static class NumberText
{
    /// <summary>What stands for a number that cannot be known.</summary>
    public const string Unknown = "–";

    private const string NineDecimals = "0.000000000";

    /// <summary>Four significant digits, or all those before the point.</summary>
    public static string Of(double? value, bool isSigned = false)
    {
        if (value is not { } number)
            return Unknown;
        if (number == 0)
            return "0";
        if (NeedsExponent(number))
            return Plus(number, isSigned) + Text(number, "0.000e0");
        // 0.099999 rounds to 0.1000, and so counts as a figure of that size.
        int decimals = 3 - Magnitude(number * 1.00005);
        return Plus(number, isSigned) + Fixed(number, decimals);
    }

    /// <summary>A number that was given, or added up from given ones, with no more digits than it needs.</summary>
    public static string Given(double? value)
    {
        if (value is not { } number)
            return Unknown;
        bool isExtreme = Math.Abs(number) is (> 0 and < 1e-6) or >= 1e18;
        return Text(number, isExtreme ? "G6" : "#,0.#########");
    }

    /// <summary>
    /// A size that was worked out from given ones. Up to three decimals are kept, but a longer tail is rounded off.
    /// </summary>
    public static string Size(double value)
    {
        if (!double.IsFinite(value) || value == 0 || Math.Abs(value) < 1e-6)
            return Given(value);
        double thousandths = Math.Round(value, 3);
        if (Math.Abs(value - thousandths) <= 1e-12 * Math.Abs(value))
            return Given(thousandths);
        return Given(Math.Round(value, Math.Max(1, 4 - Magnitude(value))));
    }

    /// <summary>An estimate whose error is not known, with its mark.</summary>
    public static string Estimated(double value, bool isSigned = false) =>
        $"{FigureText.About} {Roughly(value, isSigned)}";

    /// <summary>A number, a flag or text, as it was given.</summary>
    public static string Value(object? value) =>
        value switch
        {
            double number => Given(number),
            long whole => Given(whole),
            true => "yes",
            false => "no",
            string text => text,
            _ => Unknown,
        };

    /// <summary>A probability or a frequency, which may be tiny.</summary>
    public static string Small(double? value)
    {
        if (value is not { } number)
            return Unknown;
        bool isTiny = Math.Abs(number) is > 0 and < 1e-4;
        return Text(number, isTiny ? "0.00000e00" : NineDecimals);
    }

    /// <summary>A share as a percentage, with more digits near 0% and 100%.</summary>
    public static string Percent(double share)
    {
        string format = Math.Abs(share) switch
        {
            > 0.995 and < 0.999995 => "0.0##",
            >= 0.1 or 0 => "#,0",
            >= 0.01 => "0.0",
            _ => "G2",
        };
        return Text(100 * share, format) + "%";
    }

    /// <summary>A margin or a credit as a percentage, to a tenth of one.</summary>
    public static string Percentage(double share) => Text(100 * share, "#,0.0") + "%";

    /// <summary>"1 case", "1,200 cases".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{Text(count, "N0")} {noun}s";

    /// <summary>"4.2 s", "17 min", "3.5 h".</summary>
    public static string Duration(TimeSpan time) =>
        time.TotalSeconds switch
        {
            < 10 => $"{time.TotalSeconds:0.0} s",
            < 120 => $"{time.TotalSeconds:0} s",
            < 7200 => $"{time.TotalMinutes:0} min",
            < 172_800 => $"{time.TotalHours:0.0} h",
            _ => $"{time.TotalDays:N0} days",
        };

    /// <summary>Three significant digits, which is about as many as a simulation gets right.</summary>
    internal static string Roughly(double value, bool isSigned = false)
    {
        if (value == 0)
            return "0";
        double rounded = double.Parse(Text(value, "G3"), CultureInfo.InvariantCulture);
        if (NeedsExponent(rounded))
            return Plus(rounded, isSigned) + Text(rounded, "0.00e0");
        return Plus(rounded, isSigned) + Fixed(rounded, 2 - Magnitude(rounded));
    }

    /// <summary>A simulated figure, to the second digit of its standard error.</summary>
    internal static string WithError(double value, double se, bool isSigned = false)
    {
        if (se == 0)
            return $"{Of(value, isSigned)} ± 0";
        if (se < 1e-5)
            return $"{Of(value, isSigned)} ± {Text(se, "0e0")}";
        return Plus(value, isSigned) + ToDigitsOfError(value, se);
    }

    /// <summary>A share so near 1 that four digits would show it as 1.</summary>
    internal static string NearOne(double share) => Text(share, NineDecimals);

    /// <summary>
    /// Such a share from a simulation. It keeps to decimals however small its error, as far as a double can.
    /// </summary>
    internal static string NearOneWithError(double share, double se) =>
        se < 1e-14 ? $"{NearOne(share)} ± {Roughly(se)}" : ToDigitsOfError(share, se);

    /// <summary>Such a share, to two digits of what it lacks of 1.</summary>
    internal static string RoughlyNearOne(double share) =>
        share < 1 ? Fixed(share, Math.Min(9, 1 - Magnitude(1 - share))) : Roughly(share);

    internal static string Hundredths(double value) => value == 0 ? "0" : Fixed(value, 2);

    /// <summary>To the second digit of its standard error, but to no more than two decimals.</summary>
    internal static string HundredthsWithError(double value, double se)
    {
        if (se >= 0.1)
            return ToDigitsOfError(value, se);
        return $"{Hundredths(value)} ± {Hundredths(se)}";
    }

    /// <summary>Four digits of a lower bound, rounded so that it is still one.</summary>
    internal static string RoundedDown(double value) => Rounded(value, Math.Floor);

    /// <summary>Four digits of an upper bound, rounded so that it is still one.</summary>
    internal static string RoundedUp(double value) => Rounded(value, Math.Ceiling);

    private static string Rounded(double value, Func<double, double> round)
    {
        double lastDigit = value > 1e-300 ? Math.Min(1, Math.Pow(10, Magnitude(value) - 3)) : 1;
        // The first rounding keeps the noise of the division from costing a whole digit: 0.3 must stay 0.3000.
        double digits = Math.Round(value / lastDigit, 8);
        return Of(round(digits) * lastDigit);
    }

    private static string ToDigitsOfError(double value, double se)
    {
        int decimals = 1 - Magnitude(se);
        return $"{Fixed(value, decimals)} ± {Fixed(se, decimals)}";
    }

    private static bool NeedsExponent(double number) => Math.Abs(number) is < 1e-4 or >= 1e10;

    private static string Plus(double number, bool isSigned) => isSigned && number > 0 ? "+" : "";

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)));

    private static string Fixed(double number, int decimals) => Text(number, $"N{Math.Max(0, decimals)}");

    private static string Text(double number, string format) => number.ToString(format, CultureInfo.InvariantCulture);
}
