using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Systems;

namespace GenBatch.Reporting.Tests.Systems;

public sealed class SystemViewTests : IDisposable
{
    private const string Winter = """
        load: {file: load.csv, years: all}
        weather: [{name: temperature, file: temperature.csv, years: all}]
        weather_weights: [9, 1]
        unit_types:
          - {name: Gas, for: 0.1, mttr_h: 10, outage_factor: {of: temperature, points: [[-20, 5], [0, 1]]}}
        units: [{name: G, type: gas, capacity_mw: 100}, {name: Firm, capacity_mw: 20, for: 0}]

        """;

    private readonly Archive archive = new();

    public SystemViewTests()
    {
        archive.Write("load.csv", "mild,cold\n60,60\n60,60\n");
        archive.Write("temperature.csv", "mild,cold\n0,-20\n10,-20\n");
    }

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task The_report_shows_the_weather_the_types_and_the_capacity_out()
    {
        var report = CampaignReport.Of(await archive.RunAsync(Winter), withCases: false);

        Assert.Equal(["temperature", "-20", "2.500", "10", "2"], RowOf(Titled(report, "Weather"), 0));
        Assert.Equal(["gas", "1", "100", "outages with temperature"], RowOf(Titled(report, "Fleet by type"), 0));
        var capacityOut = Titled(report, "Capacity out against the weather");
        Assert.Equal("Over the whole period, 14.0 MW is on forced outage on average.", capacityOut.Lead);
        var line = Assert.Single(capacityOut.Views[0].Charts[0].Series);
        Assert.Equal([50, 10, 10], line.Marks.Select(mark => Math.Round(mark.Y, 9)));
        Assert.Contains(report.Sections[0].Notes, note => note.Contains("step to step", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Only_an_area_whose_fleet_is_steady_gets_the_outage_charts()
    {
        const string Study = """
            areas:
              - name: north
                load: [40, 60]
                units: [{name: G, capacity_mw: 90, for: 0.1, mttr_h: 5, rating: [1, 0.5]}]
              - name: south
                load: [40, 60]
                units: [{name: G, capacity_mw: 90, for: 0.1, mttr_h: 5}]
                flexible_loads: [{name: Cars, mw: 5, energy_mwh: 9}]
            method: {years: 16}
            """;

        var section = Titled(CampaignReport.Of(await archive.RunAsync(Study), withCases: false), "Outages and margin");

        Assert.Equal("south", Assert.Single(section.Views).Label);
        Assert.StartsWith("Not drawn: north.", section.Notes[0]);
        Assert.Contains("Flexible loads and loads that are called when short are left out.", section.Notes);
    }

    [Fact]
    public async Task The_hardest_weather_year_carries_its_weighted_share()
    {
        var report = CampaignReport.Of(await archive.RunAsync(Winter), withCases: false);

        // The cold year loses five times the energy: 0.1 × 5 of 0.9 + 0.1 × 5.
        var years = Titled(report, "Weather years");
        Assert.EndsWith("with a weight of 10%, it carries 36% of the unserved energy.", years.Lead);
        Assert.Equal(["90%", "10%"], years.Table.Columns.Single(column => column.Heading == "Weight").Cells);
        Assert.Equal(["mild, weight 90%", "cold, weight 10%"], years.Views[0].Charts[0].Y.Names);
    }

    [Fact]
    public async Task Curves_are_put_in_words_in_sweeps_inputs_and_comparisons()
    {
        const string Curve = "curve of temperature (-20 → 5, 0 → 1)";
        const string Sweep = "sweep: {units.G.rating: [1, {of: temperature, points: [[0, 1], [9, 0.5]], scale: 2}]}";
        var swept = await archive.RunAsync(Winter + Sweep);
        var harsher = await archive.RunAsync(Winter.Replace("[-20, 5]", "[-20, 6]", StringComparison.Ordinal) + Sweep);

        var listing = CaseListing.Of(swept, swept.Select(CaseQuery.Everything)).Sections[0];
        var inputs = Titled(CaseReport.Of(swept, swept.CaseAt(1), withCharts: false), "Inputs");
        var differences = Titled(ComparisonReport.Of(new Comparison(swept, harsher)), "Inputs that differ");

        Assert.Equal(["1", "2 × curve of temperature (0 → 1, 9 → 0.5)"], listing.Table.Columns[1].Cells);
        Assert.Contains(inputs.Table.Columns[1].Cells, cell => cell.Contains(Curve, StringComparison.Ordinal));
        string[] expected = ["unit_types.Gas.outage_factor", Curve, "curve of temperature (-20 → 6, 0 → 1)"];
        Assert.Equal(expected, RowOf(differences, 0));
    }

    [Fact]
    public async Task A_reservoir_shows_its_inflow_and_how_it_is_drawn_down()
    {
        // Each day takes 240 MWh and brings 120.
        string load = string.Join(", ", Enumerable.Repeat(60, 72));
        string study = $$"""
            load: [{{load}}]
            units: [{name: G, capacity_mw: 50, for: 0}]
            storage: [{name: Lake, power_mw: 20, energy_mwh: 600, charge_mw: 0, inflow_mw: 5}]
            method: {years: 16}
            """;

        var report = CampaignReport.Of(await archive.RunAsync(study), withCases: false);

        Assert.Equal(["Lake", "600", "100%", "360"], RowOf(Titled(report, "Reservoirs"), 0));
        var levels = Titled(report, "Storage levels");
        Assert.Equal([80, 60, 40], levels.Views[0].Charts[0].Series[0].Marks.Select(mark => mark.Y));
        Assert.Equal("“Lake” is at its lowest on day 3, when it is 40% full on average.", levels.Lead);
    }

    [Fact]
    public void Many_stores_and_weather_years_are_thinned_to_those_that_run_lowest()
    {
        var levels =
            from store in Enumerable.Range(0, 60)
            from year in Enumerable.Range(0, 40)
            let mwh = Enumerable.Repeat(100.0 - store - year, 365).ToArray()
            select new StorageLevel("", $"S{store}", $"{1981 + year}", 100, mwh, mwh);

        var section = new StorageSections(TestSystems.Rbts, levels).Charts();

        Assert.Equal(24, section.Views.Count);
        Assert.Equal("S59", section.Views[0].Label);
        var lines = section.Views[0].Charts[0].Series;
        Assert.Equal(["mean of 40", "2020 (lowest)"], lines.Select(line => line.Name));
        Assert.Equal([21.5, 2], lines.Select(line => line.Marks[0].Y));
        Assert.All(lines, line => Assert.Equal(53, line.Marks.Count));
        Assert.Contains("These are the 24 of 60 stores that run lowest.", section.Notes);
    }

    private static Section Titled(Report report, string title) =>
        report.Sections.Single(section => section.Title == title);

    private static IEnumerable<string> RowOf(Section section, int row) =>
        section.Table.Columns.Select(column => column.Cells[row]);
}
