using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Wording;

/// <summary>Which cases meet the study's target.</summary>
internal static class TargetAnswer
{
    private const int MostCasesRead = 1000;

    /// <param name="campaign">One that is neither an expansion nor a calibration.</param>
    /// <param name="trusted">The cases that the answer may draw on.</param>
    public static List<string> Sentences(StoredCampaign campaign, CaseFilter trusted)
    {
        var judged = trusted.And(Filters.Judged);
        var rows = campaign.Cases.Matching(new CaseSelection(judged) { Top = MostCasesRead }).ToList();
        if (rows.Count == 0 || campaign.PointOf(rows[0]).Standard is not { } target)
            return [];
        long all = campaign.Cases.Count(judged);
        var missing = judged.And(CaseFilter.Not(Filters.MeetsTarget));
        var firstMiss = campaign.Cases.First(missing);
        string limits = campaign.SweepsTarget ? "their targets" : TargetWords.Of(target, rows[0]);
        long met = all - campaign.Cases.Count(missing);
        string verb = firstMiss is null ? "meets" : "misses";
        string verdict = (all, firstMiss) switch
        {
            (1, _) => $"It {verb} {limits}, with {TargetWords.Tightest(target, rows[0])}.",
            (_, null) => $"All {all:N0} cases meet {limits}.",
            _ => $"Of the {all:N0} cases, {Meeting(met)} {limits}. {MissOf(campaign, firstMiss)}",
        };
        return [verdict, .. rows.Select(row => RemarkOn(campaign, row)).OfType<string>().Take(1)];
    }

    private static string Meeting(long cases) =>
        cases switch
        {
            0 => "none meets",
            1 => "one meets",
            _ => $"{cases:N0} meet",
        };

    private static string MissOf(StoredCampaign campaign, CaseRow row)
    {
        string tightest = TargetWords.Tightest(campaign.PointOf(row).Standard ?? [], row);
        return $"The first that misses is {CaseWords.Titled(row)}, with {tightest}.";
    }

    private static string? RemarkOn(StoredCampaign campaign, CaseRow row)
    {
        var target = campaign.PointOf(row).Standard ?? [];
        return TargetWords.Doubt(target, row) ?? TargetWords.OfLossOffPeak(target, row);
    }
}
