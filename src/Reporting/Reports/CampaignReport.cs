using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Reports;

/// <summary>
/// A campaign's report: the answer, then the charts that its study calls for, then one case in detail with its
/// assumptions, then every case.
/// </summary>
public static class CampaignReport
{
    // This makes about 10 MB of table. The charts and the answer take in every case, however many.
    private const int MostRows = 100_000;
    private const int MostSearchesRead = 1000;
    private const int MostSearchesDrawn = 6;

    /// <param name="withCases">
    /// Whether it ends in the table of cases. A web page fetches that page by page instead.
    /// </param>
    public static Report Of(StoredCampaign campaign, bool withCases)
    {
        var answer = new Answer(campaign);
        long stored = campaign.Cases.Count();
        List<Section?> sections = [];
        if (answer.Focus is { } focus)
        {
            sections.AddRange(Overview(campaign, focus));
            sections.AddRange(Detail(campaign, focus));
            sections.AddRange(Assumptions.Of(campaign, focus));
        }
        if (withCases && stored > 0)
            sections.Add(AllCases(campaign, stored));

        var info = campaign.Info;
        string cases = NumberText.Count(stored, "case");
        string subtitle = $"{Cautions.Subtitle(info)} · {cases} · engine version {info.EngineVersion}";
        return new Report(info.Name, Prose.Capitalized(subtitle))
        {
            Answer = answer.Sentences(),
            Cautions = Cautions.Of(campaign),
            Sections = [.. sections.OfType<Section>()],
        };
    }

    private static IEnumerable<Section?> Overview(StoredCampaign campaign, CaseRow focus)
    {
        var layout = new SweepLayout(campaign);
        var sweeps = SweepCharts.Of(campaign, layout);
        if (campaign.IsExpansion)
            return [.. sweeps, PortfolioCharts.Of(campaign, focus)];
        return
        [
            CreditBySize.Of(campaign),
            TargetCharts.Of(campaign, layout),
            .. sweeps,
            ScenarioCharts.Of(campaign, layout),
            MethodCharts.Of(campaign, layout),
            Searches(campaign),
        ];
    }

    private static Section? Searches(StoredCampaign campaign)
    {
        var selection = new CaseSelection(Filters.ComputedBy(MethodFamily.Search)) { Top = MostSearchesRead };
        var searches = campaign.Cases.Matching(selection).ToList();
        return ConvergenceCharts.OfSearches(EvenSample.Of(searches, MostSearchesDrawn).Select(campaign.DetailsOf));
    }

    private static IEnumerable<Section?> Detail(StoredCampaign campaign, CaseRow focus)
    {
        var details = campaign.DetailsOf(focus);
        var simulated = focus.IsSimulated ? details : FirstSimulationWithLoss(campaign);
        // Outside an expansion, the overview has drawn the searches already.
        var search = campaign.IsExpansion ? ConvergenceCharts.OfSearches([details]) : null;
        return [Headlines(campaign, focus), .. CaseReport.Charts(campaign, details, simulated ?? details), search];
    }

    private static CaseDetails? FirstSimulationWithLoss(StoredCampaign campaign)
    {
        var row = campaign.Cases.First(Filters.ComputedBy(MethodFamily.Simulation).And(Filters.WithLoss));
        return row is null ? null : campaign.DetailsOf(row);
    }

    private static Section Headlines(StoredCampaign campaign, CaseRow focus)
    {
        var headlines = CaseReport.Headlines(focus);
        if (campaign.Study.Cases == 1)
            return headlines;
        return headlines with
        {
            Title = $"Case {focus.Case} in detail",
            Lead = $"What follows is for {CaseWords.Titled(focus)}, unless it names another.",
        };
    }

    private static Section AllCases(StoredCampaign campaign, long stored)
    {
        var section = CaseGrid.Of("Cases", campaign, campaign.Cases.All().Take(MostRows));
        if (stored <= MostRows)
            return section;
        string lead = $"These are the first {MostRows:N0} of {stored:N0} cases. {CaseListing.HowToGetAll(campaign)}";
        return section with { Lead = lead };
    }
}
