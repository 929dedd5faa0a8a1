using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tests.Wording;

/// <summary>Figures from Singh's adjustment, from few losses or from an earlier engine say what they are.</summary>
public sealed class EstimateTests : IDisposable
{
    private const string Hydro = """
        units: [{name: G, capacity_mw: 50, count: 2, for: 0.1, mttr_h: 10},
            {name: H, capacity_mw: 40, for: 0, energy_mwh_per_week: 100}],
        load: {mw: [60, 110, 90, 70, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60]}
        """;

    private const string Rare = "method: {name: monte-carlo, years: 200}";
    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Theory]
    [InlineData("convolution")]
    [InlineData("{name: genetic, population: 2, generations: 1}")]
    public async Task Every_figure_of_risk_under_the_adjustment_is_an_estimate_and_none_is_a_bound(string method)
    {
        var campaign = await archive.RunAsync($"{{{Hydro}, method: {method}}}");

        var row = campaign.CaseAt(1);
        var report = ReportOf(campaign);
        var risks = Figure.All.Where(figure => figure.Sureness.IsOfRisk && row[figure] is not null);
        var map = report.Sections.Single(section => section.Title == "When the risk falls");
        Assert.All(risks, figure => Assert.StartsWith("≈ ", FigureText.Of(row, figure), StringComparison.Ordinal));
        Assert.Null(Estimate.Of(row, Figure.LoleHUpper));
        Assert.Equal("140", FigureText.Of(row, Figure.InstalledMw));
        Assert.StartsWith("By a rough estimate, load is", report.Answer[0], StringComparison.Ordinal);
        Assert.All(map.Views[0].Charts[0].Series[0].Marks, mark => Assert.Contains('≈', mark.Tip));
        Assert.DoesNotContain(report.Cautions, caution => caution.Contains('≥', StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_exact_scenario_of_an_estimated_base_has_estimated_differences_and_credit()
    {
        const string Question = """
            scenarios: [{name: wet, set: {units.H.energy_mwh_per_week: 1e6}}], capacity_credit: {metric: eue_mwh}
            """;

        var row = (await archive.RunAsync($"{{{Hydro}, {Question}}}")).CaseAt(2);

        Assert.Equal(Certainty.Exact, Estimate.Of(row, Figure.LoleH).Value.Certainty);
        Assert.Equal(Certainty.Approximate, Estimate.Of(row, Figure.DeltaEueMwh).Value.Certainty);
        Assert.Equal(Certainty.Approximate, Estimate.Of(row, Figure.ElccMw).Value.Certainty);
    }

    [Fact]
    public async Task A_target_is_met_only_by_this_estimate()
    {
        const string Plan =
            "expansion: {candidates: [{name: GT, capacity_mw: 20, for: 0, max: 1}], target: {lole_h: 9}}";

        var report = ReportOf(await archive.RunAsync($"{{{Hydro}, {Plan}}}"));

        Assert.EndsWith("by this estimate.", report.Answer[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_estimate_is_never_taken_for_the_exact_method()
    {
        var report = ReportOf(
            await archive.RunAsync($"{{{Hydro}, sweep: {{method.name: [convolution, monte-carlo]}}}}")
        );

        Assert.Equal("The methods side by side", report.Sections[0].Title);
        Assert.Contains("most thorough run (monte-carlo)", report.Answer[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Equal_estimates_are_the_same_only_if_they_answer_one_question()
    {
        // Both limits are above the mean need, so the adjustment ignores them alike.
        var campaign = await archive.RunAsync(LimitedTo(600));
        var again = await archive.RunAsync(LimitedTo(600));
        var wetter = await archive.RunAsync(LimitedTo(700));

        Assert.Equal(campaign.CaseAt(1)[Figure.EueMwh], wetter.CaseAt(1)[Figure.EueMwh]);
        Assert.Equal(Verdict.Same, new Comparison(campaign, again).Pairs().Single().Finding);
        Assert.Equal(Verdict.Unclear, new Comparison(campaign, wetter).Pairs().Single().Finding);

        static string LimitedTo(int mwh) => $"{{{Hydro.Replace("100", $"{mwh}", StringComparison.Ordinal)}}}";
    }

    [Fact]
    public async Task Few_losses_are_marked_and_explained_and_settle_no_comparison()
    {
        var campaign = await archive.RunTinyAsync(Rare);
        var worse = await archive.RunTinyAsync($"{Rare}, outage_scale: 5");

        var cases = ReportOf(campaign).Sections[^1];

        Assert.Matches(@"^≈ [\d.]+ ± [\d.]+$", cases.Table.Columns.Single(column => column.Key == "eue_mwh").Cells[0]);
        Assert.Contains(cases.Notes, note => note.Contains("under 100 simulated years", StringComparison.Ordinal));
        Assert.Equal(Verdict.Unclear, new Comparison(campaign, worse).Pairs().Single().Finding);
    }

    [Theory]
    [InlineData(200, Certainty.FewLosses)]
    [InlineData(2000, Certainty.Sampled)]
    public async Task A_result_that_did_not_count_its_years_of_loss_is_judged_by_its_days(int years, Certainty expected)
    {
        var row = (await archive.RunTinyAsync($"method: {{name: monte-carlo, years: {years}}}")).CaseAt(1);

        row.Figures[Figure.LossYears] = null;

        Assert.Equal(expected, Estimate.Of(row, Figure.LoleH).Value.Certainty);
    }

    [Fact]
    public async Task An_area_with_few_losses_is_marked_though_the_system_has_many()
    {
        const string Areas = $"areas: [{{name: a, {Archive.Tiny}}}, {{name: b, {Archive.Tiny}, outage_scale: 0.02}}]";

        var row = (await archive.RunAsync($"{{{Areas}, method: {{name: monte-carlo, years: 2000}}}}")).CaseAt(1);

        var certainties = CasePart.AreasOf(row).Select(area => Estimate.Of(area.Row, Figure.LoleH).Value.Certainty);
        Assert.Equal([Certainty.Sampled, Certainty.FewLosses], certainties);
    }

    [Fact]
    public async Task An_exact_scenario_of_a_simulated_base_has_the_bases_error_in_its_difference()
    {
        var campaign = await archive.RunTinyAsync(
            "method: monte-carlo, scenarios: [{name: table, set: {method: convolution}}]"
        );

        var change = Estimate.Of(campaign.CaseAt(2), Figure.DeltaLoleH).Value;

        Assert.Equal((Certainty.Sampled, campaign.CaseAt(1)[Figure.LoleHSe].Value), (change.Certainty, change.Se));
    }

    [Fact]
    public async Task A_campaign_of_the_first_engine_gets_the_warnings_that_it_lacks()
    {
        var current = await archive.RunAsync($"{{{Hydro}, outage_scale: 2}}");
        var info = current.Info with { EngineVersion = "1", Warnings = [] };
        var old = new StoredCampaign(archive.Database, info, current.Study);

        var cautions = ReportOf(old).Cautions;

        string line = cautions[0][cautions[0].IndexOf("method: ", StringComparison.Ordinal)..];
        Assert.Null((await archive.RunAsync($"{{{Hydro}, {line}}}")).CaseAt(1).Approximate);
        Assert.Contains("(outage_scale) could change its figures", cautions[1], StringComparison.Ordinal);
        Assert.Equal(cautions, CaseListing.Of(old, old.Select(CaseQuery.Everything)).Hindsight);
        Assert.Empty(Hindsight.Of(current));
        Assert.Contains(
            "engine version 1",
            ComparisonReport.Of(new Comparison(old, current)).Answer[^1],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(9174.85627184, "9,174.9")]
    [InlineData(185.33333333, "185.33")]
    [InlineData(3405.125, "3,405.125")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(-0.000123456789, "-0.00012346")]
    public void A_size_has_no_tail_of_digits(double mw, string shown) => Assert.Equal(shown, NumberText.Size(mw));

    [Theory]
    [InlineData("", false)]
    [InlineData(", units: [{name: G, capacity_mw: 170, for: 0}]", true)]
    public async Task The_risk_map_speaks_of_white_only_if_it_has_some(string units, bool hasWhite)
    {
        var report = ReportOf(await archive.RunAsync($"{{system: rbts{units}}}"));

        var notes = report.Sections.Single(section => section.Title == "When the risk falls").Notes;

        Assert.Equal(hasWhite, notes.Contains("White means no risk."));
    }

    private static Report ReportOf(StoredCampaign campaign) => CampaignReport.Of(campaign, withCases: true);
}
