using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>How unserved energy is spread over the simulated years: most have little, and a few have most of it.</summary>
internal static class SpreadChart
{
    public static Section? Of(CaseDetails details)
    {
        var (row, bands) = (details.Row, details.EueDistribution.Where(band => band.FromMwh > 0).ToList());
        if (bands.Count == 0)
            return null;
        string period = CaseWords.IsYear(row) ? "year" : "period";
        double lossless = details.EueDistribution.Where(band => band.ToMwh == 0).Sum(band => band.Probability);
        // The lowest bands are slivers, which would stretch the axis over many powers of ten.
        var marks =
            from band in bands
            where band.FromMwh >= bands[^1].ToMwh / 1e5
            let share = bands.Where(higher => higher.FromMwh >= band.FromMwh).Sum(higher => higher.Probability)
            let tip = $"{NumberText.Of(band.FromMwh)} MWh or more\n{NumberText.Percent(share)} of {period}s"
            select new Mark(band.FromMwh, 100 * share, tip);
        var chart = Plot.Logarithmic(
            new ChartAxis($"Unserved energy in a {period} (MWh)", IsLog: true),
            $"Share of {period}s with this or more (%)",
            [Plot.Series("", SeriesStyle.Line, marks)],
            new ChartRule(5, $"1 {period} in 20")
        );
        return new Section($"Unserved energy from {period} to {period}")
        {
            Lead =
                $"In {CaseWords.Titled(row)}, {NumberText.Percent(lossless)} of {period}s have no loss. "
                + $"The mean is {NumberText.Of(row, "eue_mwh")} MWh"
                + (
                    row.Number("eue_p95_mwh") > 0
                        ? $", and 1 {period} in 20 passes {NumberText.Of(row, "eue_p95_mwh")} MWh"
                        : ""
                )
                + $". The worst 5% average {NumberText.Of(row, "eue_cvar95_mwh")} MWh.",
            Views = [new("", [chart])],
        };
    }
}
