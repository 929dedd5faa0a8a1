using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Tests.Charts;

public sealed class ChartTests : IDisposable
{
    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Theory]
    [InlineData("sweep: {load.peak_mw: [180, 190]}", "Risk against peak load")]
    [InlineData("scenarios: [{name: worse, set: {outage_scale: 2}}]", "Scenarios against the base")]
    [InlineData(
        "method: {years: 600}, sweep: {method.name: [convolution, monte-carlo]}",
        "Exact beside simulated",
        "Unserved energy from year to year",
        "Convergence of the simulation"
    )]
    [InlineData("method: {name: genetic, population: 20, generations: 5}", "Convergence of the genetic search")]
    [InlineData(
        "maintenance: levelize, units: [{name: G, capacity_mw: 60, count: 4, for: 0.1, maintenance_weeks: 2}]",
        "Maintenance calendar"
    )]
    [InlineData(
        "units: [{name: G, capacity_mw: 150, for: 0.1}, {name: H, capacity_mw: 60, for: 0, energy_mwh_per_week: 9}]",
        "Energy limits"
    )]
    [InlineData(
        "risk_map: false, expansion: {candidates: [{name: GT, capacity_mw: 5, for: 0, max: 9, cost: 2}], "
            + "target: {lole_h: 0.3}, minimize: cost}",
        "Portfolios: cost against risk"
    )]
    public async Task The_report_picks_its_charts_from_the_study(string question, params string[] titles)
    {
        var report = CampaignReport.Of(await archive.RunAsync($"{{system: rbts, {question}}}"), withCases: false);

        var charted = report.Sections.Where(section => section.Views.Count > 0).ToList();
        var charts = charted.SelectMany(section => section.Views).SelectMany(view => view.Charts);
        string[] expected = [.. titles, "When the risk falls", "Outages and margin"];
        Assert.Equal(expected.Order(), charted.Select(section => section.Title).Order());
        Assert.All(charts, chart => Assert.Contains(chart.Series, series => series.Marks.Count > 0));
    }

    [Fact]
    public async Task A_simulated_line_has_a_band_of_two_errors_on_a_log_axis_with_units_and_a_standard()
    {
        var campaign = await archive.RunAsync(
            "{system: rbts, method: {name: monte-carlo, years: 600}, sweep: {load.peak_mw: [220, 180, 200]}}"
        );

        var chart = FirstChart(campaign);

        var row = campaign.Cases.All().First();
        double hours = row[Figure.LoleH].Value;
        double se = row[Figure.LoleHSe].Value;
        var marks = chart.Series[0].Marks;
        Assert.Equal("Peak load (MW)", chart.X.Title);
        Assert.Equal("LOLE (hours a year)", chart.Y.Title);
        Assert.True(chart.Y.IsLog);
        Assert.Equal(2.4, chart.Rule.Value);
        Assert.Equal([180, 200, 220], marks.Select(mark => mark.X));
        Assert.Equal(new Mark(220, hours, marks[2].Tip, hours - 2 * se, hours + 2 * se), marks[2]);
    }

    [Fact]
    public async Task Thousands_of_portfolios_are_thinned_but_the_best_is_still_marked()
    {
        var units = Enumerable.Range(1, 4).Select(mw => $"{{name: N{mw}, capacity_mw: {mw}, for: 0.1, max: 7}}");
        string candidates = $"candidates: [{string.Join(", ", units)}]";
        var campaign = await archive.RunTinyAsync($"expansion: {{{candidates}, target: {{eue_mwh: 0.2}}}}");

        var chart = FirstChart(campaign);

        var best = campaign.Cases.All().Single(row => row.IsBest);
        var winner = Assert.Single(chart.Series.Single(series => series.Style == SeriesStyle.Winner).Marks);
        Assert.Equal((best[Figure.AddedMw], best[Figure.EueMwh], 0.2), (winner.X, winner.Y, chart.Rule.Value));
        Assert.InRange(chart.Series.Sum(series => series.Marks.Count), 300, 1500);
    }

    [Fact]
    public async Task Areas_and_ties_show_who_bears_the_risk_and_which_tie_is_the_limit()
    {
        const string Study = """
            areas: [{name: hills, units: [{name: G, capacity_mw: 500, for: 0}]}, {name: town, load: {mw: [40, 60]}}]
            ties: [{name: valley, from: hills, to: town, mw: 50}]
            """;

        var report = CampaignReport.Of(await archive.RunAsync(Study), withCases: false);

        Assert.Matches("most at risk is town, at 1.000 ± 0 hours .* is valley, for 1.000 ± 0 hours", report.Answer[1]);
        Assert.Equal(
            ["none seen", "1.000 ± 0"],
            report.Sections.Single(section => section.Title == "Areas").Table.Columns[1].Cells
        );
        Assert.Equal(["100%"], report.Sections.Single(section => section.Title == "Ties").Table.Columns[^1].Cells);
    }

    private static Chart FirstChart(StoredCampaign campaign) =>
        CampaignReport.Of(campaign, withCases: false).Sections[0].Views[0].Charts[0];
}
