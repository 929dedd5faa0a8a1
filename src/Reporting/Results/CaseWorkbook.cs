using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;
using GenBatch.Store.Schema;

namespace GenBatch.Reporting.Results;

/// <summary>A selection of cases as a workbook: the cases, their areas and ties, and what a reader must know about the campaign.</summary>
internal static class CaseWorkbook
{
    public static Task WriteAsync(Stream output, StoredCampaign campaign, Selection selection)
    {
        var rows = campaign.Cases.Matching(selection);
        var columns = CaseFile.ColumnsOf(campaign, selection);
        string[] indices = [.. OutcomeColumns.OfIndices.Select(index => index.Name)];
        List<Sheet> sheets =
        [
            new(
                "Cases",
                [.. columns.Select(column => column.Name)],
                rows.Select(row => CaseFile.CellsOf(row, columns))
            ),
        ];
        if (campaign.Study.PointAt(0).System.HasAreas())
        {
            sheets.Add(
                new Sheet(
                    "Areas",
                    ["case", "scenario", "area", .. indices],
                    rows.SelectMany(CaseDetails.AreasOf, object?[] (row, area) =>
                        [row.Case, row.Scenario, area.Name, .. indices.Select(key => area.Indices[key])]
                    )
                )
            );
            sheets.Add(
                new Sheet(
                    "Ties",
                    ["case", "scenario", "tie", "binding_h", "binding_h_se"],
                    rows.SelectMany(CaseDetails.TiesOf, object?[] (row, tie) =>
                        [row.Case, row.Scenario, tie.Name, tie.BindingH, tie.BindingHSe]
                    )
                )
            );
        }
        sheets.Add(new Sheet("Campaign", ["key", "value"], About(campaign.Info, selection.Query)));
        return WorkbookRows.WriteAsync(output, sheets);
    }

    private static IEnumerable<object?[]> About(CampaignInfo info, CaseQuery query) =>
        [
            ["campaign", info.Campaign],
            ["name", info.Name],
            ["status", info.Status],
            ["engine_version", info.EngineVersion],
            ["cases_done", info.Progress.CasesDone],
            ["cases_total", info.Progress.CasesTotal],
            ["cases_failed", info.Progress.CasesFailed],
            ["where", query.Where],
            ["sort", query.Sort],
            ["top", query.Top],
            .. info.Warnings.Select(object?[] (warning) => ["warning", warning]),
        ];
}
