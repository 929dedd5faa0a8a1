using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Queries;

namespace GenBatch.Reporting.Results;

/// <summary>
/// A selection of cases as a workbook: the cases, their areas and ties, and facts about the campaign.
/// </summary>
internal static class CaseWorkbook
{
    public static Task WriteAsync(Stream output, StoredCampaign campaign, Selection selection)
    {
        var rows = campaign.Matching(selection);
        var columns = new DataColumns(campaign, selection);
        List<Sheet> sheets = [new("Cases", columns.Headings, rows.Select(columns.CellsOf))];
        if (campaign.Study.PointAt(0).System.HasAreas())
        {
            sheets.Add(OfParts("Areas", "area", rows.SelectMany(CasePart.AreasOf), FigureScope.Indices));
            sheets.Add(OfParts("Ties", "tie", rows.SelectMany(CasePart.TiesOf), FigureScope.Tie));
        }
        sheets.Add(new Sheet("Campaign", ["key", "value"], About(campaign.Info, selection.Query)));
        return WorkbookRows.WriteAsync(output, sheets);
    }

    private static Sheet OfParts(string title, string partHeading, IEnumerable<CasePart> parts, FigureScope scope)
    {
        var figures = Figure.In(scope);
        string[] headings =
        [
            CaseKey.Case.Name,
            CaseKey.Scenario.Name,
            partHeading,
            .. figures.Select(figure => figure.Key),
        ];
        return new Sheet(title, headings, parts.Select(CellsOf));

        object?[] CellsOf(CasePart part) =>
            [part.Row.Case, part.Row.Scenario, part.Name, .. figures.Select(figure => part[figure])];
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
