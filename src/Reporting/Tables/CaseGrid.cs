using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>
/// Cases as a table for people. Unless it is given its columns, it picks them from the study and from what the cases
/// hold.
/// </summary>
internal static class CaseGrid
{
    /// <param name="rows">Gone through once, and not kept.</param>
    public static Section Of(
        string title,
        StoredCampaign campaign,
        IEnumerable<CaseRow> rows,
        Selection? selection = null
    )
    {
        var columns = ColumnsOf(campaign, selection);
        var cells = columns.ConvertAll(_ => new List<string>());
        var legend = new Legend();
        var marked = new List<int>();
        var uncalledFor = columns.FindAll(column => column.IsCalledFor is not null);
        foreach (var (place, row) in rows.Index())
        {
            if (row.IsBest)
                marked.Add(place);
            for (int i = 0; i < columns.Count; i++)
                cells[i].Add(columns[i].Cell(row));
            uncalledFor.RemoveAll(column => column.IsCalledFor?.Invoke(row) == true);
            legend.Add(row);
        }

        var shown = new List<GridColumn>();
        foreach (var (column, itsCells) in columns.Zip(cells))
        {
            if (uncalledFor.Contains(column))
                continue;
            if (column.IsWorthShowing is null || column.IsWorthShowing(itsCells))
                shown.Add(new GridColumn(column.Heading, itsCells, column.IsText, column.Spare, column.Key));
        }
        var table = new Grid(shown) { Marked = marked };
        return new Section(title) { Table = table, Notes = legend.Lines(table) };
    }

    private static List<CaseColumn> ColumnsOf(StoredCampaign campaign, Selection? selection)
    {
        if (selection?.Columns is { } chosen)
            return [.. chosen.Select(CaseColumn.Of)];
        List<CaseColumn> columns = [.. Identifying(campaign), .. UsualResults()];
        foreach (var limit in campaign.Study.PointAt(0).Standard?.Where(limit => limit.IsOnSystem) ?? [])
            Insist(columns, CaseColumn.Of(Figure.Of(limit.Metric)));
        foreach (var key in selection?.SortedBy ?? [])
            Insist(columns, CaseColumn.Of(key));
        return columns;
    }

    /// <summary>The columns that tell the cases apart.</summary>
    private static IEnumerable<CaseColumn> Identifying(StoredCampaign campaign)
    {
        yield return CaseColumn.Of(CaseKey.Case);
        if (campaign.HasScenarios)
            yield return CaseColumn.Of(CaseKey.Scenario);
        foreach (var key in campaign.Keys.Swept)
            yield return CaseColumn.Of(key);
        var method = CaseColumn.Of(CaseKey.Method) with { IsWorthShowing = Varies };
        if (!campaign.Keys.Swept.Any(key => PathWords.IsMethod(key.Name)))
            yield return method;
        var timing = CaseColumn.Of(CaseKey.Timing) with { IsWorthShowing = HasBothTimings };
        if (!campaign.Keys.Swept.Any(key => PathWords.IsTiming(key.Name)))
            yield return timing;
        if (campaign.IsExpansion)
        {
            yield return CaseColumn.Of(CaseKey.Added);
            yield return CaseColumn.Of(Figure.AddedMw);
            yield return IfFilled(Figure.Cost, spare: 0);
            yield return IfFilled(Figure.TotalCost, spare: 0);
        }
        if (campaign.Study.Calibrates)
        {
            yield return CaseColumn.Of(Figure.CalibratedMw);
            yield return CaseColumn.Of(Figure.PeakMw) with
            {
                Spare = 1,
                Cell = row => $"{row[Figure.PeakMw]:N2}",
            };
            yield return IfFilled(Figure.ReserveMargin, spare: 2);
        }

        // Every case meets the target at a load that was calibrated for it, so saying so would mislead.
        if (campaign.Study.Calibrates)
            yield break;
        if (campaign.IsExpansion && campaign.Study.PointAt(0).Standard is [])
            yield return new CaseColumn(CaseKey.Best.Name, "Best", row => row.IsBest ? "best" : "", IsText: true);
        else if (campaign.IsExpansion || campaign.Study.HasTarget)
            yield return CaseColumn.Standing;
    }

    /// <summary>The results that are worth a column unasked. Any other can be had with <c>--columns</c>.</summary>
    private static CaseColumn[] UsualResults() =>
        [
            CaseColumn.Of(Figure.LoleH),
            IfFilled(Figure.LoleHUpper, spare: 3),
            IfFilled(Figure.LossDays, spare: 2),
            IfFilled(Figure.LoleD, spare: 7) with
            {
                IsCalledFor = row => Figure.DaysUnder(row.Family) == Figure.LoleD,
            },
            CaseColumn.Of(Figure.EueMwh),
            IfFilled(Figure.Lolf, spare: 6),
            IfFilled(Figure.DurationH, spare: 9),
            IfFilled(Figure.DeltaLoleH, spare: 10),
            IfFilled(Figure.DeltaEueMwh, spare: 5),
            IfFilled(Figure.ElccMw, spare: 1),
            IfFilled(Figure.ElccShare, spare: 2),
            IfFilled(Figure.EfcMw, spare: 3),
            IfFilled(Figure.States, spare: 4),
            IfFilled(Figure.Coverage, spare: 3),
            IfFilled(Figure.EueP95Mwh, spare: 11),
            IfFilled(CaseColumn.Of(CaseKey.Error), spare: 8),
        ];

    /// <summary>Makes sure that a column is shown, however empty it is and however narrow the terminal.</summary>
    private static void Insist(List<CaseColumn> columns, CaseColumn wanted)
    {
        int place = columns.FindIndex(column => column.Key == wanted.Key);
        if (place < 0)
            columns.Add(wanted);
        else
            columns[place] = columns[place] with { Spare = 0, IsWorthShowing = null, IsCalledFor = null };
    }

    private static CaseColumn IfFilled(Figure figure, int spare) => IfFilled(CaseColumn.Of(figure), spare);

    private static CaseColumn IfFilled(CaseColumn column, int spare) =>
        column with
        {
            Spare = spare,
            IsWorthShowing = HasAny,
        };

    private static bool HasAny(List<string> cells) =>
        cells.Exists(cell => cell is not ("" or NumberText.Unknown or FigureText.Failed));

    private static bool HasBothTimings(List<string> cells) =>
        cells.Contains(Timings.Steps) && cells.Contains(Timings.Continuous);

    private static bool Varies(List<string> cells) => cells.Exists(cell => cell != cells[0]);
}
