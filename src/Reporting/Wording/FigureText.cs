using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Wording;

/// <summary>
/// Figures as a person reads them: each value with the mark of how sure it is, and each name with its unit.
/// </summary>
internal static class FigureText
{
    public const string AtLeast = "≥";
    public const string About = "≈";
    public const string NotSeen = "none seen";

    /// <summary>What a table has in place of the figures of a case that failed.</summary>
    public const string Failed = "failed";

    /// <summary>"9.394", "9.41 ± 0.16", "≥ 1.091", "≈ 4.71", "≈ 0.0072 ± 0.0034" or "none seen".</summary>
    public static string Of(Estimate? estimate, bool isSigned = false)
    {
        if (estimate is not { } known)
            return NumberText.Unknown;
        return known.Certainty switch
        {
            Certainty.Exact => NumberText.Of(known.Value, isSigned),
            Certainty.Sampled => NumberText.WithError(known.Value, known.Se, isSigned),
            Certainty.FewLosses => $"{About} {NumberText.WithError(known.Value, known.Se, isSigned)}",
            Certainty.Unmeasured or Certainty.Approximate => NumberText.Estimated(known.Value, isSigned),
            Certainty.NotSeen => NotSeen,
            Certainty.LowerBound => $"{AtLeast} {NumberText.RoundedDown(known.Value)}",
            Certainty.Rough => $"{About} {NumberText.Of(known.Value, isSigned)}",
            _ => throw new ArgumentOutOfRangeException(nameof(estimate)),
        };
    }

    /// <summary>
    /// One of a case's figures. Its own notation gives way wherever that would hide an error or a bound.
    /// </summary>
    public static string Of(CaseRow row, Figure figure)
    {
        if (Estimate.Of(row, figure) is not { } estimate)
            return NumberText.Unknown;
        if (estimate.Certainty == Certainty.FewLosses)
            return $"{About} {InNotation(row, figure, estimate with { Certainty = Certainty.Sampled })}";
        return InNotation(row, figure, estimate);
    }

    /// <summary>A figure for a sentence, with its mark in words: "at least 1.091".</summary>
    public static string InProse(CaseRow row, Figure figure) => InProse(Of(row, figure));

    /// <inheritdoc cref="InProse(CaseRow, Figure)"/>
    public static string InProse(Estimate estimate) => InProse(Of(estimate));

    /// <summary>The same without its sign, for a sentence that says which way it goes.</summary>
    public static string SizeInProse(CaseRow row, Figure figure) =>
        InProse(row, figure).Replace("-", "", StringComparison.Ordinal);

    /// <summary>"37.1%", or "≈ 37%".</summary>
    public static string Percentage(Certainty certainty, double share) =>
        certainty == Certainty.Exact ? NumberText.Percentage(share) : $"{About} {NumberText.Percent(share)}";

    /// <summary>"9.394 hours a year", "at least 1.091 hours a year".</summary>
    public static string Amount(CaseRow row, Figure figure)
    {
        if (Estimate.Of(row, figure) is { Certainty: Certainty.NotSeen })
            return $"{NotSeen} in {row[Figure.Years]:N0} simulated years";
        return $"{InProse(row, figure)} {UnitOf(row, figure)}".TrimEnd();
    }

    /// <summary>A share of a case's risk, as a percentage. It has no error or bound of its own.</summary>
    public static string Share(CaseRow row, double share)
    {
        bool isExact = Estimate.Of(row, Figure.EueMwh) is { Certainty: Certainty.Exact or Certainty.Sampled, Se: 0 };
        return isExact ? NumberText.Percent(share) : $"{About} {NumberText.Percent(share)}";
    }

    /// <summary>The same for a sentence: "about 12%".</summary>
    public static string ShareInProse(CaseRow row, double share) => InProse(Share(row, share));

    /// <summary>The heading of a column, with the unit on a second line.</summary>
    public static string Heading(Figure figure) =>
        figure.Unit.Length == 0 ? figure.Name : $"{figure.Name}\n{figure.Unit}";

    /// <summary>"hours a year", for a case whose period is a year.</summary>
    public static string UnitOf(CaseRow row, Figure figure) =>
        figure.IsPerPeriod ? $"{figure.Unit} {Per(row)}" : figure.Unit;

    /// <summary>"LOLE (hours a year)".</summary>
    public static string AxisTitle(CaseRow row, Figure figure)
    {
        if (figure == Figure.Cost || figure == Figure.TotalCost)
            return $"{figure.Name} (the study's currency)";
        return figure.Name + Prose.Bracketed(UnitOf(row, figure));
    }

    /// <summary>Whether a case's period is from 52 weeks to a leap year.</summary>
    public static bool IsYear(CaseRow row) => row[Figure.Hours] is >= 8736 and <= 8784;

    /// <summary>"a year", or "per 168-hour period".</summary>
    public static string Per(CaseRow row) => IsYear(row) ? "a year" : $"per {row[Figure.Hours]:#,0.##}-hour period";

    private static string InNotation(CaseRow row, Figure figure, Estimate estimate)
    {
        double value = estimate.Value;
        return (figure.Notation, estimate.Certainty) switch
        {
            (Notation.Percent, var certainty) => Percentage(certainty, value),
            (Notation.AsGiven, Certainty.Exact) => NumberText.Size(value),
            (Notation.RoundedUp, Certainty.Exact) => NumberText.RoundedUp(value),
            (Notation.Coverage, Certainty.Exact) => Coverage(row, value),
            (Notation.NearOne, Certainty.Exact) => NumberText.NearOne(value),
            (Notation.NearOne, Certainty.Sampled) => NumberText.NearOneWithError(value, estimate.Se),
            (Notation.NearOne, Certainty.Rough) => $"{About} {NumberText.NearOne(value)}",
            (Notation.NearOne, Certainty.Approximate) => $"{About} {NumberText.RoughlyNearOne(value)}",
            (Notation.Hundredths, Certainty.Exact) => NumberText.Hundredths(value),
            (Notation.Hundredths, Certainty.Sampled) => NumberText.HundredthsWithError(value, estimate.Se),
            (Notation.Hundredths, Certainty.Rough) => NumberText.Estimated(value),
            _ => Of(estimate, isSigned: figure.Notation == Notation.WithSign),
        };
    }

    private static string Coverage(CaseRow row, double share)
    {
        const double JustUnderOne = 1 - 1e-9;
        return NumberText.NearOne(Estimate.IsIncomplete(row) ? Math.Min(share, JustUnderOne) : share);
    }

    public static string InProse(string marked) =>
        marked.Replace(AtLeast, "at least", StringComparison.Ordinal).Replace(About, "about", StringComparison.Ordinal);
}
