using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>As many of a campaign's cases as a person can take in, with their areas and ties.</summary>
public static class CaseListing
{
    private const int MostRows = 10_000;
    private const int UsualRows = 100;
    private const int MostErrors = 10;
    private const int MostAreaRows = 60;

    /// <summary>Its cautions are the errors of the failed cases among those listed.</summary>
    public static Report Of(StoredCampaign campaign, Selection selection)
    {
        var query = selection.Query;
        if (query.Case is not null && query.Columns is null)
            return CaseReport.Of(campaign, campaign.Matching(selection).First(), withCharts: false);

        // Of hundreds of portfolios, only the winner and its runners-up are of interest.
        bool showsLeaders = campaign.IsExpansion && query is { HasWhereSortOrTop: false, Case: null, Skip: 0 };
        var rows = showsLeaders ? [.. campaign.Leaders().Take(UsualRows)] : FirstRows(campaign, selection);
        // Counting takes another pass over the cases, so it is done only if some may have been left out unasked.
        bool mayOmitSome = showsLeaders || (rows.Count == LimitOf(query) && rows.Count != query.Top);
        long? total = mayOmitSome ? campaign.Cases.Count(selection.Cases.Filter) : null;
        var cases = TableOf(campaign, selection, rows, total);
        if (total > rows.Count)
        {
            string which = showsLeaders ? "leading" : "first";
            string note = $"These are the {which} {rows.Count:N0} of {total:N0} cases. {HowToGetAll(campaign)}";
            cases = cases with { Notes = [.. cases.Notes, note] };
        }

        var failed = rows.Where(row => row.Error is not null).Take(MostErrors);
        bool isWhole = query is { HasWhereSortOrTop: false, Case: null, Skip: 0, Columns: null };
        Section[] bySize = isWhole && CreditBySize.Of(campaign) is { } credits ? [credits with { Views = [] }] : [];
        return new Report(campaign.Info.Name, Cautions.Subtitle(campaign.Info))
        {
            Answer = isWhole && campaign.AsksQuestion ? new Answer(campaign).Sentences() : [],
            Sections = query.Columns is null ? [cases, .. bySize, .. AreasAndTies(rows)] : [cases],
            Cautions = [.. failed.Select(row => $"Case {row.Case}: {row.Error}")],
            Hindsight = Hindsight.Of(campaign),
        };
    }

    /// <summary>One page of a table that is read page by page, with the number of cases on all its pages.</summary>
    public static Report Page(StoredCampaign campaign, CaseQuery query)
    {
        var selection = campaign.Select(query with { Top = LimitOf(query) });
        long total = campaign.Cases.Count(selection.Cases.Filter);
        var cases = TableOf(campaign, selection, FirstRows(campaign, selection), total);
        return new Report(campaign.Info.Name, Cautions.Subtitle(campaign.Info)) { Sections = [cases] };
    }

    internal static string HowToGetAll(StoredCampaign campaign) =>
        $"For all: genbatch results {campaign.Info.Campaign} --format csv";

    private static long LimitOf(CaseQuery query) => Math.Min(query.Top ?? UsualRows, MostRows);

    private static List<CaseRow> FirstRows(StoredCampaign campaign, Selection selection) =>
        [.. campaign.Cases.Matching(selection.Cases with { Top = LimitOf(selection.Query) })];

    private static Section TableOf(StoredCampaign campaign, Selection selection, List<CaseRow> rows, long? total)
    {
        var section = CaseGrid.Of("", campaign, rows, selection);
        if (section.Table is { } table)
            section = section with { Table = table with { Total = total } };
        if (rows.Count > 0)
            return section;
        string whyEmpty = selection.Query.Where is null ? "No case is stored yet." : "No case meets the condition.";
        return section with { Lead = whyEmpty };
    }

    private static IEnumerable<Section> AreasAndTies(List<CaseRow> rows)
    {
        if (rows.Find(row => row.Areas is not null) is not { } first)
            return [];
        int mostCases = Math.Max(2, MostAreaRows / CasePart.AreasOf(first).Count);
        List<CaseRow> shown = [.. rows.Take(mostCases)];
        string? lead = null;
        if (shown.Count < rows.Count)
            lead = $"For the first {shown.Count} of these cases; --case gives those of any other.";
        Grid?[] tables = [PartTables.Areas(shown), PartTables.Ties(shown)];
        return tables.OfType<Grid>().Select(SectionOf);

        Section SectionOf(Grid table) =>
            new("")
            {
                Lead = lead,
                Table = table,
                Notes = Legend.OfMarks(table),
            };
    }
}
