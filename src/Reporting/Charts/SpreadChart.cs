using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>
/// How unserved energy is spread over the simulated years: most have little, and a few have most of it.
/// </summary>
internal static class SpreadChart
{
    // The lowest bands are slivers, which would stretch the axis over more powers of ten than this.
    private const double WidestRatio = 1e5;

    public static Section? Of(CaseDetails details)
    {
        var bands = details.EueDistribution.Where(band => band.FromMwh > 0).ToList();
        if (bands.Count == 0)
            return null;
        string period = FigureText.IsYear(details.Row) ? "year" : "period";
        var chart = Plot.Logarithmic(
            new ChartAxis($"Unserved energy in a {period} (MWh)", IsLog: true),
            $"Share of {period}s with this or more (%)",
            [Plot.Series("", SeriesStyle.Line, Marks(details.Row, bands, period))],
            new ChartRule(5, $"1 {period} in 20")
        );
        return new Section($"Unserved energy from {period} to {period}")
        {
            Lead = Lead(details, period),
            Views = Plot.OneView(chart),
        };
    }

    private static IEnumerable<Mark> Marks(CaseRow row, List<EueBand> bands, string period)
    {
        double leastMwh = bands[^1].ToMwh / WidestRatio;
        foreach (var band in bands.Where(band => band.FromMwh >= leastMwh))
        {
            double share = bands.Where(higher => higher.FromMwh >= band.FromMwh).Sum(higher => higher.Probability);
            string tip = $"{NumberText.Of(band.FromMwh)} MWh or more\n{FigureText.Share(row, share)} of {period}s";
            yield return new Mark(band.FromMwh, 100 * share, tip);
        }
    }

    private static string Lead(CaseDetails details, string period)
    {
        var row = details.Row;
        double lossless = details.EueDistribution.Where(band => band.ToMwh == 0).Sum(band => band.Probability);
        string usual = $"The mean is {FigureText.InProse(row, Figure.EueMwh)} MWh";
        if (row[Figure.EueP95Mwh] > 0)
            usual += $", and 1 {period} in 20 passes {FigureText.InProse(row, Figure.EueP95Mwh)} MWh";
        string share = FigureText.ShareInProse(row, lossless);
        return $"In {CaseWords.Titled(row)}, {share} of {period}s have no loss. {usual}. "
            + $"The worst 5% average {FigureText.InProse(row, Figure.EueCvar95Mwh)} MWh.";
    }
}
