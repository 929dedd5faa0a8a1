using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>How much load can be carried, or how much capacity is lacking.</summary>
internal static class CalibrationWords
{
    private const int MostCasesNamed = 6;

    /// <param name="campaign">One that calibrates.</param>
    /// <param name="trusted">The cases that the answer may draw on.</param>
    public static List<string> Sentences(StoredCampaign campaign, IEnumerable<CaseRow> trusted)
    {
        var own = trusted.Where(row => OwnCalibrationOf(campaign, row) is not null).ToList();

        // A sweep may leave the base as it is, and its answer is then given once.
        bool areAlike =
            own.DistinctBy(row => (row.Scenario, row[Figure.CalibratedMw], row[Figure.EueMwh])).Count() == 1;
        List<string> sentences = [];
        foreach (var row in own.Take(areAlike ? 1 : MostCasesNamed))
        {
            string point = CaseWords.PointAmong(campaign, row, _ => !areAlike);
            string finding = Finding(campaign, row, namesTarget: row == own[0] || campaign.SweepsTarget);
            sentences.Add(point.Length == 0 ? Prose.Capitalized(finding) : $"{Prose.Capitalized(point)}: {finding}");
        }
        if (!areAlike && own.Count > MostCasesNamed)
            sentences.Add("The other cases are in the table.");
        return sentences;
    }

    /// <returns>Null if the case's load is not calibrated, or is that of its base.</returns>
    public static Calibration? OwnCalibrationOf(StoredCampaign campaign, CaseRow row)
    {
        var point = campaign.PointOf(row);
        return ReferenceEquals(point.CalibratedBy, point) ? point.Calibration?.Calibration : null;
    }

    /// <summary>"lacks 174.21 MW of firm capacity", or "could carry 40 MW more load in every hour".</summary>
    public static string Margin(Calibration calibration, CaseRow row)
    {
        if (Estimate.Of(row, Figure.CalibratedMw) is not { } change)
            return "has no calibrated load";
        string mw = FigureText.SizeInProse(row, Figure.CalibratedMw);
        string place = calibration.Area.Length > 0 ? $" in {calibration.Area}" : "";
        if (calibration.Scales)
        {
            return change.Value < 0
                ? $"needs a peak {mw} MW lower{place}"
                : $"could carry a peak {mw} MW higher{place}";
        }
        return change.Value < 0
            ? $"lacks {mw} MW of firm capacity{place}"
            : $"has {mw} MW of firm capacity to spare{place}";
    }

    private static string Finding(StoredCampaign campaign, CaseRow row, bool namesTarget)
    {
        if (OwnCalibrationOf(campaign, row) is not { } calibration || row[Figure.CalibratedMw] is null)
            return Prose.Lowered(WhyNone(campaign, row));
        string aim = namesTarget ? $"to just meet {TargetWords.Of(calibration.Target, row)}, " : "";
        string peak = $"a peak of {row[Figure.PeakMw]:N2} MW";
        if (row[Figure.ReserveMargin] is not null)
            peak += $", at a reserve margin of {FigureText.Of(row, Figure.ReserveMargin)}";
        if (!calibration.Scales)
            return $"{aim}it {Margin(calibration, row)}, and can carry {peak}.";
        string side = row[Figure.CalibratedMw] < 0 ? "under" : "over";
        string place = calibration.Area.Length > 0 ? $" in {calibration.Area}" : "";
        return $"{aim}it can carry {peak}. That is {FigureText.SizeInProse(row, Figure.CalibratedMw)} MW {side} "
            + $"the forecast{place}.";
    }

    private static string WhyNone(StoredCampaign campaign, CaseRow row)
    {
        string[] openings = [CalibrationSearch.NoAnswer, $"Case {row.Case}: ", $"Case {row.Case} and "];
        var reasons = campaign.Info.Warnings.Where(warning => warning.Contains(openings[0], StringComparison.Ordinal));
        string? own = reasons.FirstOrDefault(warning =>
            openings.Any(opening => warning.StartsWith(opening, StringComparison.Ordinal))
        );
        return own?[own.IndexOf(openings[0], StringComparison.Ordinal)..]
            ?? row.Error
            ?? $"{openings[0]}; the warnings say why.";
    }
}
