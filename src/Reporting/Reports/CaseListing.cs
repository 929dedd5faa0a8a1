using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>As many of a campaign's cases as a person can take in, with their areas and ties.</summary>
public static class CaseListing
{
    public const int MostRows = 10_000;
    private const int UsualRows = 100,
        MostErrors = 10,
        MostAreaRows = 60;

    /// <summary>Its cautions are the errors of the failed cases among those listed.</summary>
    public static Report Of(StoredCampaign campaign, Selection selection)
    {
        var (study, query) = (campaign.Study, selection.Query);
        if (query.Case is not null && query.Columns is null)
            return CaseReport.Of(campaign, campaign.Cases.Matching(selection).First(), withCharts: false);
        // Of hundreds of portfolios, only the winner and its runners-up are of interest.
        bool showsLeaders =
            study.Expansion is not null && query is { Where: null, Sort: null, Top: null, Case: null, Skip: 0 };
        int most = (int)Math.Min(query.Top ?? UsualRows, MostRows);
        List<CaseRow> rows = showsLeaders
            ? [.. Leaders(campaign).Take(most)]
            : [.. campaign.Cases.Matching(campaign.Select(query with { Top = query.Case is null ? most : null }))];
        var cases = Paged(
            campaign,
            selection,
            rows,
            isCounted: showsLeaders || (rows.Count == most && most != query.Top)
        );
        if (cases.Table?.Total is { } total && total > rows.Count)
        {
            string which = $"These are the {(showsLeaders ? "leading" : "first")} {rows.Count:N0} of {total:N0} cases.";
            cases = cases with
            {
                Notes = [.. cases.Notes, $"{which} For all: genbatch results {campaign.Info.Campaign} --format csv"],
            };
        }
        return new Report(campaign.Info.Name, Cautions.Subtitle(campaign.Info))
        {
            Sections = [cases, .. query.Columns is null ? Parts(rows) : []],
            Cautions =
            [
                .. rows.Where(row => row["error"] is not null)
                    .Take(MostErrors)
                    .Select(row => $"Case {row.Case}: {row["error"]}"),
            ],
        };
    }

    /// <summary>One page of a table that is read page by page, with the number of cases on all its pages.</summary>
    public static Report Page(StoredCampaign campaign, CaseQuery query)
    {
        var selection = campaign.Select(query with { Top = Math.Min(query.Top ?? UsualRows, MostRows) });
        return new Report(campaign.Info.Name, Cautions.Subtitle(campaign.Info))
        {
            Sections = [Paged(campaign, selection, [.. campaign.Cases.Matching(selection)], isCounted: true)],
        };
    }

    internal static IEnumerable<CaseRow> Leaders(StoredCampaign campaign) =>
        campaign.Cases.Leaders(
            campaign.Study.Points switch
            {
                1 => 6,
                <= 8 => 3,
                _ => 1,
            },
            campaign.Study.Portfolios,
            campaign.Study.Expansion?.Expansion.MinimizesCost == true
        );

    private static IEnumerable<Section> Parts(List<CaseRow> rows)
    {
        int areas = rows.Find(row => row["areas"] is not null) is { } first ? CaseDetails.AreasOf(first).Count : 1;
        List<CaseRow> shown = [.. rows.Take(Math.Max(2, MostAreaRows / areas))];
        string? lead =
            shown.Count < rows.Count
                ? $"For the first {shown.Count} of these cases; --case gives those of any other."
                : null;
        return new[] { PartTables.Areas(shown), PartTables.Ties(shown) }
            .OfType<Grid>()
            .Select(grid => new Section("")
            {
                Lead = lead,
                Table = grid,
                Notes = [.. Legend.OfMarks(grid.Columns)],
            });
    }

    /// <param name="isCounted">Counting takes another pass over the cases.</param>
    private static Section Paged(StoredCampaign campaign, Selection selection, List<CaseRow> rows, bool isCounted)
    {
        var section = CaseGrid.Of("", campaign, rows, selection);
        return section with
        {
            Lead =
                rows.Count > 0 ? null
                : selection.Query.Where is null ? "No case is stored yet."
                : "No case meets the condition.",
            Table = section.Table is { } table
                ? table with
                {
                    Total = isCounted ? campaign.Cases.Count(selection) : null,
                }
                : null,
        };
    }
}
