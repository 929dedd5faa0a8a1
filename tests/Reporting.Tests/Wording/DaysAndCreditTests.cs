using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tests.Wording;

/// <summary>The two kinds of LOLE in days cannot be confused, and a credit claims no more than was measured.</summary>
public sealed class DaysAndCreditTests : IDisposable
{
    private const string Credit =
        "scenarios: [{name: new, add: {units: [{name: N, capacity_mw: 20, for: 0.2, mttr_h: 5}]}}], "
        + "capacity_credit: {metric: eue_mwh}";

    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Theory]
    [InlineData("method: convolution", "LOLE\npeak days")]
    [InlineData("method: monte-carlo", "LOLE\nloss days")]
    [InlineData("sweep: {method.name: [convolution, monte-carlo]}", "LOLE\nloss days", "LOLE\npeak days")]
    public async Task A_table_has_the_days_that_its_methods_lead_with(string question, params string[] headings)
    {
        var cases = ReportOf(await archive.RunTinyAsync(question)).Sections[^1];

        var shown = cases.Table.Columns.Select(column => column.Heading);

        Assert.Equal(headings, shown.Where(heading => heading.EndsWith("days", StringComparison.Ordinal)));
        Assert.Equal(headings.Length, cases.Notes.Count(note => note.Contains("days are", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_simulated_sweep_sets_its_loss_days_against_one_day_in_ten_years()
    {
        const string Study =
            "{system: rbts, method: {name: monte-carlo, years: 200}, sweep: {load.peak_mw: [190, 200]}}";

        var sweep = ReportOf(await archive.RunAsync(Study)).Sections[0];

        var chart = sweep.Views.Single(view => view.Label == "Days and events").Charts[0];
        Assert.Equal(("LOLE (loss days a year)", 0.1), (chart.Y.Title, chart.Rule.Value));
    }

    [Fact]
    public async Task A_portfolio_that_serves_the_peak_and_loses_load_after_it_is_owned_up_to()
    {
        const string Study = """
            units: [{name: G, capacity_mw: 100, for: 0}]
            load: {mw: [50, 120, 119, 119]}
            method: {name: monte-carlo, years: 16}
            expansion:
              candidates:
              - {kind: storage, name: short, power_mw: 20, energy_mwh: 20, max: 1, cost: 10}
              - {kind: storage, name: long, power_mw: 20, energy_mwh: 80, max: 1, cost: 30}
              minimize: cost
            """;

        var byPeaks = ReportOf(await archive.RunAsync($"{Study}\n  target: {{lole_d: 0.1}}"));
        var byDays = ReportOf(await archive.RunAsync($"{Study}\n  target: {{loss_days: 0.1}}"));

        Assert.Matches("on 1.000 ± 0 days .* over the limit of 0.1.* make loss_days the target", byPeaks.Answer[^1]);
        Assert.Matches("^Build 1×long.* LOLE ≤ 0.1 loss days", byDays.Answer[0]);
    }

    [Theory]
    [InlineData(712.14, 31.2, "712 ± 31")]
    [InlineData(94.01, 0.87, "94.01 ± 0.87")]
    [InlineData(10, 1e-9, "10.00 ± 0.01")]
    [InlineData(0, 0.0, "0")]
    [InlineData(712.14, null, "≈ 712")]
    public void A_simulated_credit_is_rounded_to_its_error(double mw, double? seMw, string shown)
    {
        var row = new CaseRow(2, "new", "{}", "monte-carlo");
        row.Figures[Figure.ElccMw] = mw;
        row.Figures[Figure.ElccMwSe] = seMw;

        Assert.Equal(shown, FigureText.Of(row, Figure.ElccMw));
    }

    [Theory]
    [InlineData("convolution", false)]
    [InlineData("monte-carlo", true)]
    public async Task Only_a_simulated_credit_has_an_error_in_data_words_and_charts(string method, bool hasError)
    {
        var campaign = await archive.RunTinyAsync($"{Credit}, method: {method}");

        var report = ReportOf(campaign);

        Assert.Equal(hasError, Archive.Cases(campaign)[1].TryGetProperty("efc_mw_se", out _));
        Assert.Equal(hasError, report.Answer[0].Contains('±', StringComparison.Ordinal));
        Assert.Equal(hasError, report.Sections[0].Views[0].Charts[0].Series[0].Marks[0].Low is not null);
    }

    [Theory]
    [InlineData("outage_scale: 0", "The base has no risk")]
    [InlineData("method: {name: genetic, population: 2, generations: 1}", "The search missed states")]
    public async Task A_credit_that_cannot_be_given_comes_with_its_reason(string question, string reason)
    {
        var answer = ReportOf(await archive.RunTinyAsync($"{Credit}, {question}")).Answer;

        Assert.Equal("No capacity credit (ELCC) can be given for “new”.", answer[0]);
        Assert.StartsWith(reason, answer[1], StringComparison.Ordinal);
    }

    private static Report ReportOf(StoredCampaign campaign) => CampaignReport.Of(campaign, withCases: true);
}
