using System.Globalization;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>Numbers as a person reads them. JSON and CSV keep every digit.</summary>
public static class NumberText
{
    public const string Unknown = "–",
        NotSeen = "none seen";

    /// <summary>Four significant digits, or all those before the point.</summary>
    public static string Of(double? value, bool isSigned = false)
    {
        if (value is not { } number)
            return Unknown;
        string sign = isSigned && number > 0 ? "+" : "";
        // 0.099999 rounds to 0.1000, and so counts as a figure of that size.
        return number == 0
            ? "0"
            : sign
                + (
                    Math.Abs(number) is < 1e-4 or >= 1e10
                        ? Text(number, "0.000e0")
                        : Fixed(number, 3 - Magnitude(number * 1.00005))
                );
    }

    /// <summary>A figure with the mark of how sure it is: ± for a simulation, ≥ for a lower bound, ≈ for what is not even that.</summary>
    public static string Of(Estimate? estimate, bool isSigned = false) =>
        estimate switch
        {
            null => Unknown,
            { Certainty: Certainty.NotSeen } => NotSeen,
            { Certainty: Certainty.Sampled } sampled => WithError(sampled.Value, sampled.Se, isSigned),
            { Certainty: Certainty.LowerBound } bound => $"≥ {Bound(bound.Value, Math.Floor)}",
            { Certainty: Certainty.Rough } rough => $"≈ {Of(rough.Value, isSigned)}",
            { } exact => Of(exact.Value, isSigned),
        };

    /// <summary>One of a case's numbers, in the way that suits its key.</summary>
    public static string Of(CaseRow row, string key) =>
        (key, Estimate.Of(row, key)) switch
        {
            (_, null) => Unknown,
            ("case", _) => $"{row.Case}",
            (
                "hours"
                    or "installed_mw"
                    or "peak_mw"
                    or "added_mw"
                    or "cost"
                    or "step_mw"
                    or "states"
                    or "years",
                { } given
            ) => Given(given.Value),
            ("coverage", { } coverage) when Estimate.IsIncomplete(row) => Text(
                Math.Min(coverage.Value, 1 - 1e-9),
                "0.000000000"
            ),
            ("coverage" or "eir", { } share) => Mark(share) + Text(share.Value, "0.000000000"),
            ("elcc_mw" or "efc_mw", { } credit) => (row["years"] is null ? Mark(credit) : "≈ ")
                + Text(credit.Value, "N2"),
            ("lole_h_upper" or "lole_d_upper" or "eue_mwh_upper", { } upper) => Bound(upper.Value, Math.Ceiling),
            var (_, estimate) => Of(
                estimate,
                isSigned: key.StartsWith("delta", StringComparison.Ordinal)
                    && !key.EndsWith("_se", StringComparison.Ordinal)
            ),
        };

    /// <summary>A simulated figure, to the second digit of its standard error.</summary>
    public static string WithError(double? value, double? error, bool isSigned = false)
    {
        if (value is not { } number || error is not { } se)
            return Of(value, isSigned);
        if (se < 1e-5)
            return $"{Of(number, isSigned)} ± {(se == 0 ? "0" : Text(se, "0e0"))}";
        int decimals = 1 - Magnitude(se);
        return $"{(isSigned && number > 0 ? "+" : "")}{Fixed(number, decimals)} ± {Fixed(se, decimals)}";
    }

    /// <summary>A number that was given, or added up from given ones, with no more digits than it needs.</summary>
    public static string Given(double? value) =>
        value is { } number
            ? Text(number, Math.Abs(number) is (> 0 and < 1e-6) or >= 1e18 ? "G6" : "#,0.#########")
            : Unknown;

    /// <summary>A number, a flag or text, as it was given.</summary>
    public static string Value(object? value) =>
        value switch
        {
            double number => Given(number),
            long whole => Given(whole),
            bool flag => flag ? "yes" : "no",
            _ => value as string ?? Unknown,
        };

    /// <summary>A probability or a frequency, which may be tiny.</summary>
    public static string Small(double? value) =>
        value is { } number ? Text(number, Math.Abs(number) is > 0 and < 1e-4 ? "0.00000e00" : "0.000000000") : Unknown;

    public static string Percent(double share, bool isSigned = false) =>
        (isSigned && share > 0 ? "+" : "")
        + Text(
            100 * share,
            Math.Abs(share) switch
            {
                > 0.995 and < 0.999995 => "0.0##",
                >= 0.1 or 0 => "#,0",
                >= 0.01 => "0.0",
                _ => "G2",
            }
        )
        + "%";

    public static string Count(long count, string noun) => $"{Text(count, "N0")} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds switch
        {
            < 10 => $"{time.TotalSeconds:0.0} s",
            < 120 => $"{time.TotalSeconds:0} s",
            < 7200 => $"{time.TotalMinutes:0} min",
            < 172_800 => $"{time.TotalHours:0.0} h",
            _ => $"{time.TotalDays:N0} days",
        };

    /// <summary>A bound is rounded away from the truth, so that it is still a bound.</summary>
    private static string Bound(double value, Func<double, double> round)
    {
        double unit = value > 1e-300 ? Math.Min(1, Math.Pow(10, Magnitude(value) - 3)) : 1;
        return Of(round(Math.Round(value / unit, 8)) * unit);
    }

    private static string Mark(Estimate estimate) => estimate.Certainty == Certainty.Rough ? "≈ " : "";

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)));

    private static string Fixed(double number, int decimals) => Text(number, $"N{Math.Max(0, decimals)}");

    private static string Text(double number, string format) => number.ToString(format, CultureInfo.InvariantCulture);
}
