using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>An expansion's portfolios as MW or cost against risk, with the target and the best one marked.</summary>
internal static class PortfolioCharts
{
    private const int MostPoints = 8;
    private const int MostLeaders = 24;

    /// <param name="focus">Its scenario and sweep point is the first view.</param>
    public static Section Of(StoredCampaign campaign, CaseRow focus)
    {
        var points = EvenSample.Of(campaign.Study.Points, MostPoints).Prepend(campaign.PointNumberOf(focus)).Distinct();
        var samples = points.Select(point => SampleAt(campaign, point)).Where(sample => sample.Rows.Count > 0).ToList();
        var leaders = CaseGrid.Of("", campaign, campaign.Leaders().Take(MostLeaders));
        return new Section($"Portfolios: {MeasureOf(campaign)} against risk")
        {
            Lead = "Each dot is a portfolio. The table lists the best, and the runners-up.",
            Views = samples.ConvertAll(sample => View(campaign, sample.NearBest)),
            Table = leaders.Table,
            Notes = [.. leaders.Notes, .. Omissions(campaign, samples)],
        };
    }

    private static string MeasureOf(StoredCampaign campaign) => AxisOf(campaign) == Figure.Cost ? "cost" : "size";

    /// <summary>What a portfolio is placed by. Total cost is drawn against its cost.</summary>
    private static Figure AxisOf(StoredCampaign campaign) =>
        campaign.Objective == Figure.AddedMw ? Figure.AddedMw : Figure.Cost;

    private static PortfolioSample SampleAt(StoredCampaign campaign, long point)
    {
        long portfolios = campaign.Study.Portfolios;
        var rows = campaign.Cases.Between(point * portfolios + 1, (point + 1) * portfolios);
        return new PortfolioSample(rows, AxisOf(campaign));
    }

    private static IEnumerable<string> Omissions(StoredCampaign campaign, List<PortfolioSample> samples)
    {
        if (campaign.Study.Expansion is { SearchesBest: true })
            yield return "The search evaluated only the portfolios that it needed; the others are not drawn.";
        if (samples.Exists(sample => sample.IsThinned))
        {
            yield return "An even sample stands for the many portfolios "
                + "that others beat on both size and unserved energy.";
        }
        if (samples.Exists(sample => sample.NearBest.Count < sample.Rows.Count))
            yield return $"Portfolios of over twice the best's {MeasureOf(campaign)} are not drawn.";
        if (samples.SelectMany(sample => sample.Rows).Any(row => row[Figure.EueMwh] == 0))
            yield return "Portfolios in which no loss occurs, or none was seen, have no place on a logarithmic axis.";
    }

    /// <summary>Two charts of one point's portfolios, led by the figures that its target limits.</summary>
    private static ChartView View(StoredCampaign campaign, List<CaseRow> rows)
    {
        var targeted = campaign.PlanOf(rows[0])?.Target.Select(limit => Figure.Of(limit.Metric)).ToList() ?? [];
        if (campaign.Objective == Figure.TotalCost)
            targeted.Insert(0, Figure.TotalCost);
        // A target for daily peaks can hide loss at other hours, so the days with any loss are drawn beside it.
        if (targeted.Contains(Figure.LoleD) && rows[0].IsSimulated)
            targeted.Add(Figure.LossDays);
        var figures = targeted.Union(Plot.HoursAndEnergy).Take(2);
        string label = Prose.Capitalized(CaseWords.PointAmong(campaign, rows[0]));
        return new ChartView(label, [.. figures.Select(figure => ChartOf(campaign, rows, figure))]);
    }

    private static Chart ChartOf(StoredCampaign campaign, List<CaseRow> rows, Figure figure)
    {
        string proviso = rows.Exists(row => row.Approximate == true) ? ", by estimate" : "";
        bool hasTarget = campaign.PlanOf(rows[0])?.Target.Count > 0;
        ChartSeries[] series =
        [
            Dots(hasTarget ? $"Meets the target{proviso}" : "Portfolios", SeriesStyle.Dots, row =>
                row.MeetsTarget == true && !row.IsBest
            ),
            Dots($"Misses the target{proviso}", SeriesStyle.Faint, row => row.MeetsTarget != true),
            Dots($"Best{proviso}", SeriesStyle.Winner, row => row.IsBest),
        ];
        series = hasTarget ? series : [series[0], series[2]];
        var x = new ChartAxis(FigureText.AxisTitle(rows[0], AxisOf(campaign)));
        return Plot.Logarithmic(
            x,
            FigureText.AxisTitle(rows[0], figure),
            series,
            TargetRule.Of(campaign, [rows[0]], figure)
        );

        ChartSeries Dots(string name, SeriesStyle style, Func<CaseRow, bool> isIn) =>
            Plot.Series(name, style, rows.Where(isIn).Select(row => DotOf(row, AxisOf(campaign), figure)));
    }

    private static Mark? DotOf(CaseRow row, Figure objective, Figure figure)
    {
        string label = $"Case {row.Case}: {CaseWords.Built(row)}, {FigureText.Of(row, Figure.AddedMw)} MW";
        var mark = Plot.MarkOf(row[objective] ?? 0, row, figure, label);
        if (mark is null || row.IsBest)
            return mark;
        // Whiskers on hundreds of dots would hide them all.
        return mark with { Low = null, High = null };
    }
}
