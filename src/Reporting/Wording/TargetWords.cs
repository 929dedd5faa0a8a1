using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;

namespace GenBatch.Reporting.Wording;

/// <summary>A target, and how a case stands against it, in words that claim no more than was shown.</summary>
internal static class TargetWords
{
    public const string ByEstimate = " by this estimate";

    /// <summary>"the target of LOLE ≤ 2.4 hours a year".</summary>
    public static string Limits(IReadOnlyList<TargetLimit> target, CaseRow row) =>
        $"the target of {string.Join(" and ", target.Select(limit => Limit(limit, row)))}";

    /// <summary>The same, with a proviso if the case's figures are only estimates.</summary>
    public static string Of(IReadOnlyList<TargetLimit> target, CaseRow row) =>
        Limits(target, row) + (row.Approximate == true ? ByEstimate : "");

    /// <summary>
    /// "LOLE 3.1 hours a year in north": the index that is nearest to its limit, or furthest over it.
    /// </summary>
    public static string Tightest(IReadOnlyList<TargetLimit> target, CaseRow row)
    {
        if (ReadingsOf(target, row).MaxBy(reading => reading.Ratio) is not { } worst)
            return "no figure";
        string place = worst.Part.Name.Length > 0 ? $" in {worst.Part.Name}" : "";
        return $"{worst.Figure.Name} {FigureText.Amount(worst.Part.Row, worst.Figure)}{place}";
    }

    /// <summary>The highest ratio of an index to its limit.</summary>
    public static double RatioOf(IReadOnlyList<TargetLimit> target, CaseRow row) =>
        ReadingsOf(target, row).Select(reading => reading.Ratio).DefaultIfEmpty().Max();

    /// <summary>
    /// Says that whether a case meets the target may be down to chance, or to a search that was too short.
    /// </summary>
    /// <returns>Null if it is not.</returns>
    public static string? Doubt(IReadOnlyList<TargetLimit> target, CaseRow row)
    {
        var readings = ReadingsOf(target, row).ToList();
        bool isMet = row.MeetsTarget == true;
        if (!isMet && Estimate.IsIncomplete(row) && readings.TrueForAll(reading => reading.Ratio <= 1))
            return $"Case {row.Case} is judged on the search's upper bounds, and may truly meet the target.";
        bool isNarrow = isMet
            ? readings.Exists(reading => reading.Estimate is { Se: > 0 } risk && risk.High > reading.Most)
            : row.IsSimulated && !readings.Exists(reading => reading.Estimate?.Low > reading.Most);
        if (isNarrow)
        {
            return $"Case {row.Case} {(isMet ? "meets" : "misses")} the target by less than the simulation's noise, "
                + "so simulate more years to be sure.";
        }
        bool hasFewLosses = Estimate.Is(row, Certainty.FewLosses);
        return hasFewLosses
            ? $"Few of the years of case {row.Case} had a loss, so simulate more years to be sure."
            : null;
    }

    /// <summary>Says that a case meets a limit on daily peaks, yet loses load on more days than that.</summary>
    /// <returns>Null if it does not.</returns>
    public static string? OfLossOffPeak(IReadOnlyList<TargetLimit> target, CaseRow row)
    {
        var limit = target.FirstOrDefault(limit => limit.Metric == Metric.LoleD && limit.IsOnSystem);
        if (limit is null || row.MeetsTarget != true || !(row[Figure.LossDays] > limit.Most))
            return null;
        return $"But lole_d counts only daily peaks: case {row.Case} loses load on "
            + $"{FigureText.InProse(row, Figure.LossDays)} days {FigureText.Per(row)}, which is over the limit of "
            + $"{NumberText.Given(limit.Most)}. To limit days with any loss, make loss_days the target.";
    }

    /// <summary>The system, which has no name, or the areas that a limit is on.</summary>
    public static List<CasePart> PartsOf(TargetLimit limit, CaseRow row) =>
        limit.IsOnSystem ? [new CasePart("", row)] : CasePart.AreasOf(row).FindAll(area => limit.IsOn(area.Name));

    /// <summary>"LOLE ≤ 3 hours a year in each area".</summary>
    public static string Limit(TargetLimit limit, CaseRow row)
    {
        var figure = Figure.Of(limit.Metric);
        string place = TargetPlace.Of(limit);
        return $"{figure.Name} ≤ {NumberText.Given(limit.Most)} {FigureText.UnitOf(row, figure)}{place}";
    }

    private static IEnumerable<Reading> ReadingsOf(IReadOnlyList<TargetLimit> target, CaseRow row)
    {
        foreach (var limit in target)
        {
            foreach (var part in PartsOf(limit, row))
                yield return new Reading(part, Figure.Of(limit.Metric), limit.Most);
        }
    }

    /// <summary>One limit, on the system or on one area.</summary>
    private sealed record Reading(CasePart Part, Figure Figure, double Most)
    {
        public Estimate? Estimate => Cases.Estimate.Of(Part.Row, Figure);

        public double Ratio => Part[Figure] / Math.Max(Most, 1e-200) ?? 0;
    }
}
