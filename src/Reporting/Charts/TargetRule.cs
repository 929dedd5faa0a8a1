using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>The line that a target draws across a chart.</summary>
internal static class TargetRule
{
    /// <returns>Null unless all these cases have the same limit on the system's figure.</returns>
    public static ChartRule? Of(StoredCampaign campaign, IEnumerable<CaseRow> rows, Figure figure) =>
        Shared(campaign, rows, figure, limit => limit.IsOnSystem);

    /// <summary>The same for a limit that every area has.</summary>
    public static ChartRule? OfEachArea(StoredCampaign campaign, IEnumerable<CaseRow> rows, Figure figure) =>
        Shared(campaign, rows, figure, limit => limit is { IsOnEachArea: true, ExemptAreas: null or [] });

    private static ChartRule? Shared(
        StoredCampaign campaign,
        IEnumerable<CaseRow> rows,
        Figure figure,
        Predicate<TargetLimit> applies
    )
    {
        var limits = rows.Select(MostIn).Distinct().ToList();
        return limits is [{ } most] ? new ChartRule(most, $"Target {NumberText.Given(most)}") : null;

        double? MostIn(CaseRow row) =>
            campaign
                .PointOf(row)
                .Standard?.FirstOrDefault(limit => applies(limit) && limit.Metric.Key == figure.Key)
                ?.Most;
    }
}
