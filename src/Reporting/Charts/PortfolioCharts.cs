using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>An expansion's portfolios as MW or cost against risk, with the target and the best one marked.</summary>
internal static class PortfolioCharts
{
    private const int MostPoints = 8,
        MostDots = 700,
        MostLeaders = 24;

    public static Section Of(StoredCampaign campaign, CaseRow focus)
    {
        var study = campaign.Study;
        long focused = (focus.Case - 1) / study.Portfolios;
        string objective = study.Expansion?.Expansion.MinimizesCost == true ? "cost" : "added_mw";
        var drawn = SweepLayout
            .Spaced(study.Points, MostPoints)
            .Prepend(focused)
            .Distinct()
            .Select(point =>
                Thinned(campaign.Cases.Between(point * study.Portfolios + 1, (point + 1) * study.Portfolios), objective)
            )
            .Where(sample => sample.Rows.Count > 0)
            .ToList();
        var leaders = CaseGrid.Of("", campaign, CaseListing.Leaders(campaign).Take(MostLeaders));
        List<string> notes = [.. leaders.Notes];
        if (study.Expansion?.SearchesBest == true)
            notes.Add("The search evaluated only the portfolios that it needed; the others are not drawn.");
        if (drawn.Exists(sample => sample.IsThinned))
        {
            notes.Add(
                "An even sample stands for the many portfolios that others beat on both size and unserved energy."
            );
        }

        if (drawn.Exists(sample => NearBest(sample.Rows, objective).Count < sample.Rows.Count))
            notes.Add($"Portfolios of over twice the best's {(objective == "cost" ? "cost" : "size")} are not drawn.");
        if (drawn.Exists(sample => sample.Rows.Exists(row => row.Number("eue_mwh") == 0)))
            notes.Add("Portfolios in which no loss occurs, or none was seen, have no place on a logarithmic axis.");
        return new Section(objective == "cost" ? "Portfolios: cost against risk" : "Portfolios: size against risk")
        {
            Lead = "Each dot is a portfolio. The table lists the best, and the runners-up.",
            Views = [.. drawn.Select(sample => View(campaign, NearBest(sample.Rows, objective), objective))],
            Table = leaders.Table,
            Notes = notes,
        };
    }

    public static ChartRule? TargetOf(StoredCampaign campaign, CaseRow row, string key) =>
        campaign.PointOf(row).Expansion?.Expansion.Target.FirstOrDefault(limit => limit.Metric.Key == key) is { } limit
            ? new ChartRule(limit.Most, $"Target {NumberText.Given(limit.Most)}")
            : null;

    private static ChartView View(StoredCampaign campaign, List<CaseRow> rows, string objective)
    {
        var targeted = campaign.PointOf(rows[0]).Expansion?.Expansion.Target.Select(limit => limit.Metric.Key) ?? [];
        string label = CaseWords.Joined(
            campaign.Study.Scenarios.Count > 1 ? rows[0].Scenario : "",
            CaseWords.Settings(rows[0])
        );
        return new ChartView(
            CaseWords.Capitalized(label),
            [
                .. targeted
                    .Union(Plot.MainIndices)
                    .Take(2)
                    .Select(key =>
                        Plot.Logarithmic(
                            new ChartAxis(Quantity.Of(objective).AxisTitle(rows[0])),
                            Quantity.Of(key).AxisTitle(rows[0]),
                            [
                                Dots("Meets the target", SeriesStyle.Dots, key, row =>
                                    row.IsTrue("meets_target") && !row.IsTrue("best")
                                ),
                                Dots("Misses the target", SeriesStyle.Faint, key, row => !row.IsTrue("meets_target")),
                                Dots("Best", SeriesStyle.Winner, key, row => row.IsTrue("best")),
                            ],
                            TargetOf(campaign, rows[0], key)
                        )
                    ),
            ]
        );

        ChartSeries Dots(string name, SeriesStyle style, string key, Predicate<CaseRow> isIn) =>
            Plot.Series(name, style, rows.FindAll(isIn).Select(row => DotOf(row, objective, key)));
    }

    private static Mark? DotOf(CaseRow row, string objective, string key)
    {
        string label = $"Case {row.Case}: {CaseWords.Built(row)}, {NumberText.Of(row, "added_mw")} MW";
        var mark = Plot.MarkOf(row.Number(objective) ?? 0, row, key, label);
        // Whiskers on hundreds of dots would hide them all.
        return mark is null || row.IsTrue("best") ? mark : mark with { Low = null, High = null };
    }

    /// <summary>The largest portfolios would squeeze those that matter into a corner.</summary>
    private static List<CaseRow> NearBest(List<CaseRow> rows, string objective) =>
        rows.Find(row => row.IsTrue("best"))?.Number(objective) is > 0 and var best
            ? rows.FindAll(row => row.Number(objective) <= 2 * best)
            : rows;

    /// <summary>Keeps the best, the frontier and an even sample of the rest, in bounded memory.</summary>
    private static (List<CaseRow> Rows, bool IsThinned) Thinned(IEnumerable<CaseRow> portfolios, string objective)
    {
        List<CaseRow> sample = [],
            frontier = [],
            best = [];
        long seen = 0,
            stride = 1;
        foreach (var row in portfolios.Where(row => row["lole_h"] is not null))
        {
            (row.IsTrue("best") ? best : frontier).Add(row);
            if (seen++ % stride == 0)
                sample.Add(row);
            if (sample.Count > MostDots)
                (sample, stride) = ([.. sample.Where((_, place) => place % 2 == 0)], 2 * stride);
            if (frontier.Count > 8 * MostDots)
                frontier = Frontier(frontier, objective);
        }
        return ([.. best.Concat(Frontier(frontier, objective)).Concat(sample).DistinctBy(row => row.Case)], stride > 1);
    }

    private static List<CaseRow> Frontier(List<CaseRow> rows, string objective)
    {
        List<CaseRow> unbeaten = [];
        foreach (var row in rows.OrderBy(row => row.Number(objective)).ThenBy(row => row.Number("eue_mwh")))
        {
            if (unbeaten.Count == 0 || row.Number("eue_mwh") < unbeaten[^1].Number("eue_mwh"))
                unbeaten.Add(row);
        }
        return SweepLayout.Spaced(unbeaten, MostDots);
    }
}
