using System.Security.Cryptography;
using System.Text.Json;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;

namespace GenBatch.Reporting.Tests.Wording;

/// <summary>
/// Targets, calibration, years and total cost, from the study to the words. The systems can be done by hand.
/// </summary>
public sealed class QuestionTests : IDisposable
{
    private const string Firm = "units: [{name: G, capacity_mw: 100, for: 0}]\n";
    private const string Growing = Firm + "load: {mw: [80, 40], base_year: 2030, growth_pct: 25}\n";
    private const string Years = "sweep: {year: {from: 2030, to: 2033, step: 1}}\ntarget: {lole_h: 0.5}\n";

    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Theory]
    [InlineData(Growing + Years, "until 2031, and first misses it in 2032, with LOLE 1.000 hours")]
    [InlineData(
        Growing + Years + "calibrate: add_mw",
        "2032, when it lacks 25.00 MW of firm capacity. The worst year is 2033, when it lacks 56.25 MW"
    )]
    [InlineData(
        Growing + Years + "scenarios: [{name: more, set: {units.G.count: 2}}]",
        "More: it meets the target in every year studied, from 2030 to 2033"
    )]
    [InlineData(
        Firm + "load: [80, 40]\ntarget: {lole_h: 0.5}\ncalibrate: add_mw",
        "has 20.00 MW of firm capacity to spare"
    )]
    [InlineData(
        Firm + "load: [80, 40]\ntarget: {lole_h: 1}\ncalibrate: scale",
        "can carry a peak of 200.00 MW, at a reserve margin of -50.0%. That is 120.00 MW over"
    )]
    [InlineData(
        Firm + "load: [80, 40]\ncalibrate: {target: {lole_h: 2}}",
        "There is no calibrated load: the target is met however far"
    )]
    [InlineData(Firm + "load: [110, 40]\ntarget: {eue_mwh: 9}", "It misses the target of EUE ≤ 9 MWh")]
    public async Task The_terminal_and_the_report_lead_with_the_answer(string study, string words)
    {
        var campaign = await archive.RunAsync(study);
        var listing = CaseListing.Of(campaign, campaign.Select(CaseQuery.Everything));

        Assert.Contains(words, string.Join(' ', listing.Answer), StringComparison.Ordinal);
        Assert.Equal(listing.Answer, ReportOf(campaign).Answer);
    }

    [Fact]
    public async Task An_outlook_draws_its_target_and_details_the_first_year_that_fails()
    {
        var report = ReportOf(await archive.RunAsync(Growing + Years));

        var chart = report.Sections[0].Views[0].Charts[0];
        Assert.Equal((0.5, true), (chart.Rule.Value, chart.X.IsYears));
        Assert.Contains(report.Sections, section => section.Title == "Case 3 in detail");
    }

    [Theory]
    [InlineData("each", 70.0, false)]
    [InlineData("base", 20.0, true)]
    public async Task A_scenario_has_its_own_load_or_its_bases_and_credit_is_at_the_bases(
        string scope,
        double changeMw,
        bool hasDifference
    )
    {
        string study =
            Firm
            + $$"""
                load: [90, 40]
                calibrate: {target: {eue_mwh: 10}, scope: {{scope}} }
                capacity_credit: eue_mwh
                scenarios: [{name: sun, add: {profiles: [{name: PV, mw: [0.5, 0.5], capacity_mw: 100}]} }]
                """;
        var row = Archive.Cases(await archive.RunAsync(study))[1];

        Assert.Equal(changeMw, Number(row, "calibrated_mw"));
        Assert.Equal(200 / (90 + changeMw) - 1, Number(row, "reserve_margin"));
        Assert.Equal((50, 0.5), (Number(row, "elcc_mw"), Number(row, "elcc_share")));
        Assert.Equal(hasDifference, row.TryGetProperty("delta_eue_mwh", out _));
    }

    [Fact]
    public async Task A_sweep_of_size_gives_the_average_and_the_marginal_credit()
    {
        const string Study =
            Firm
            + """
                load: [120, 110]
                capacity_credit: eue_mwh
                scenarios: [{name: sun, add: {profiles: [{name: PV, mw: [1, 0]}]}}]
                sweep: {profiles.PV.capacity_mw: [20, 50]}
                """;
        var table = ReportOf(await archive.RunAsync(Study)).Sections[0].Table;

        // At 20 MW both hours are still short and share the credit. At 50, only the second is.
        Assert.Equal(["10.00", "20.00"], table.Columns[1].Cells);
        Assert.Equal(["50.0%", "40.0%"], table.Columns[2].Cells);
        Assert.Equal(["50.0%", "33.3%"], table.Columns[3].Cells);
    }

    [Fact]
    public async Task An_areas_own_limit_replaces_that_of_each_area_also_when_results_are_reused()
    {
        const string Areas = """
            areas:
              - {name: a, units: [{name: G, capacity_mw: 100, for: 0}], load: [105, 50]}
              - {name: b, units: [{name: G, capacity_mw: 100, for: 0}], load: [105, 105]}
            method: {years: 2}
            target: {each_area: {lole_h: 1}}
            sweep: {target.areas: [{a: {lole_h: 2}}, {b: {lole_h: 2}}, {b: {eue_mwh: 99}}]}
            """;
        for (int run = 0; run < 2; run++)
        {
            var rows = Archive.Cases(await archive.RunAsync(Areas)).EnumerateArray();
            Assert.Equal([false, true, false], rows.Select(row => row.GetProperty("meets_target").GetBoolean()));
        }
    }

    [Theory]
    [InlineData("all")]
    [InlineData("best")]
    public async Task What_is_built_stays_built_and_a_candidate_waits_for_its_first_year(string search)
    {
        string study =
            Growing
            + Years
            + $$"""
                expansion:
                  candidates:
                    - {name: Small, capacity_mw: 10, for: 0, max: 9, cost: 10}
                    - {name: Big, capacity_mw: 60, for: 0, max: 1, cost: 20, first_year: 2033}
                  minimize: cost
                  search: {{search}}
                  carry_forward: true
                """;
        var campaign = await archive.RunAsync(study);

        var best = Archive.Cases(campaign, new CaseQuery { Where = "best" }).EnumerateArray();
        Assert.Equal([0, 0, 30, 50], best.Select(row => Number(row, "cost")));
        Assert.Contains(
            "build 3×Small by 2032, then 1×Big by 2033",
            ReportOf(campaign).Answer[0],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_report_has_dates_and_the_hash_of_each_file()
    {
        string units = archive.Write("units.csv", "name,capacity_mw,for\nG,100,0\n");
        var hoursMw = Enumerable.Range(0, 24 * 14).Select(hour => hour == 24 * 7 + 2 ? 110 : 50);
        string load = $"load: {{mw: [{string.Join(", ", hoursMw)}], start: 2025-07-01 06:00}}";
        var sections = ReportOf(await archive.RunAsync($"units: units.csv\n{load}")).Sections;

        string lead = sections.Single(section => section.Title == "When the risk falls").Lead;
        Assert.Matches("week from 8 Jul carries 100%.*08:00–09:00", lead);
        var files = sections.Single(section => section.Title == "Files read").Table.Columns;
        Assert.Equal(["study.yaml", "units.csv"], files[0].Cells);
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(units))), files[1].Cells[1]);
    }

    [Fact]
    public async Task A_simulated_share_of_nameplate_has_the_error_of_its_credit()
    {
        const string Keys = """
            method: {name: monte-carlo, years: 2000}, capacity_credit: {metric: eue_mwh},
            scenarios: [{name: more, add: {units: [{name: GT, capacity_mw: 20, for: 0.3, mttr_h: 1}]}}]
            """;
        var row = (await archive.RunTinyAsync(Keys)).Cases.All().Last();

        var credit = Estimate.Of(row, Figure.ElccMw).Value;
        var share = Estimate.Of(row, Figure.ElccShare).Value;

        Assert.True(credit.Se > 0.01);
        Assert.Equal(Certainty.Sampled, share.Certainty);
        Assert.Equal(credit.Se / 20, share.Se, 1e-12);
    }

    [Fact]
    public async Task Every_section_with_a_calibrated_risk_says_at_which_load_it_is()
    {
        var sections = ReportOf(await archive.RunAsync($"{Growing}{Years}calibrate: add_mw")).Sections;

        var withRisk = sections
            .Where(section =>
                section.Facts.Count > 0 || section.Title.EndsWith("against year", StringComparison.Ordinal)
            )
            .ToList();

        Assert.Equal(2, withRisk.Count);
        Assert.All(withRisk, section => Assert.Contains(Legend.AtCalibratedLoad, section.Notes));
    }

    private static double Number(JsonElement row, string key) => row.GetProperty(key).GetDouble();

    private static Report ReportOf(StoredCampaign campaign) => CampaignReport.Of(campaign, withCases: true);
}
