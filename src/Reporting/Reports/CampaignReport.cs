using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>A campaign's report: the answer, then the charts that its study calls for, then one case in detail, then every case.</summary>
public static class CampaignReport
{
    /// <summary>About 10 MB of table. The charts and the answer take in every case, however many.</summary>
    public const int MostRows = 100_000;

    private const int MostSearches = 6;

    /// <param name="withCases">A web page fetches them page by page instead.</param>
    public static Report Of(StoredCampaign campaign, bool withCases)
    {
        var focus = Answer.FocusOf(campaign);
        long stored = campaign.Count();
        List<Section?> sections = focus is null ? [] : [.. Overview(campaign, focus), .. Detail(campaign, focus)];
        if (withCases && stored > 0)
            sections.Add(Cases(campaign, stored));
        string subtitle =
            $"{Cautions.Subtitle(campaign.Info)} · {NumberText.Count(stored, "case")} · engine version {campaign.Info.EngineVersion}";
        return new Report(campaign.Info.Name, CaseWords.Capitalized(subtitle))
        {
            Answer = Answer.Of(campaign, focus),
            Cautions = Cautions.Of(campaign),
            Sections = [.. sections.OfType<Section>()],
        };
    }

    private static IEnumerable<Section?> Overview(StoredCampaign campaign, CaseRow focus)
    {
        var layout = new SweepLayout(campaign);
        return SweepCharts
            .Of(campaign, layout)
            .Concat(
                campaign.Study.Expansion is not null
                    ? [PortfolioCharts.Of(campaign, focus)]
                    : [ScenarioCharts.Of(campaign, layout), MethodCharts.Of(campaign, layout), Searches(campaign)]
            );
    }

    private static Section? Searches(StoredCampaign campaign)
    {
        var searched = campaign
            .Cases.Matching(campaign.Select(new CaseQuery { Where = "lole_h_upper >= 0", Top = 1000 }))
            .ToList();
        return ConvergenceCharts.OfSearches([
            .. SweepLayout.Spaced(searched, MostSearches).Select(campaign.Cases.DetailsOf),
        ]);
    }

    private static IEnumerable<Section?> Detail(StoredCampaign campaign, CaseRow focus)
    {
        var details = campaign.Cases.DetailsOf(focus);
        var simulated =
            focus["years"] is null && campaign.First("years > 0 and eue_mwh > 0") is { } other
                ? campaign.Cases.DetailsOf(other)
                : details;
        var heading =
            campaign.Study.Cases == 1
                ? new Section("")
                : new Section($"Case {focus.Case} in detail")
                {
                    Lead = $"What follows is for {CaseWords.Titled(focus)}, unless it names another.",
                };
        var charts = CaseReport.Charts(campaign, details, simulated, withSearch: campaign.Study.Expansion is not null);
        return [heading with { Facts = CaseReport.FactsOf(focus) }, .. charts];
    }

    private static Section Cases(StoredCampaign campaign, long stored)
    {
        var section = CaseGrid.Of("Cases", campaign, campaign.Cases.All().Take(MostRows));
        return stored <= MostRows
            ? section
            : section with
            {
                Lead =
                    $"These are the first {MostRows:N0} of {stored:N0} cases. "
                    + $"For all: genbatch results {campaign.Info.Campaign} --format csv",
            };
    }
}
