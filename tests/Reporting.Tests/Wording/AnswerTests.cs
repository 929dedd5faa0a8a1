using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Tests.Wording;

public sealed class AnswerTests : IDisposable
{
    private const string Candidates = "candidates: [{name: GT, capacity_mw: 20, for: 0, max: 3}]";
    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task The_report_of_the_test_system_leads_with_its_published_indices()
    {
        var report = ReportOf(await archive.RunAsync("system: rts79"));

        Assert.Equal(
            "Load is expected to be lost for 9.394 hours a year, leaving 1,176 MWh unserved.",
            report.Answer[0]
        );
    }

    [Theory]
    [InlineData(
        "sweep: {outage_scale: [2, 1]}",
        "runs from 0.3550 hours per 4-hour period (outage scale 1) to 0.8000 hours"
    )]
    [InlineData("outage_scale: 0", "Load is never lost")]
    [InlineData(
        "outage_scale: 1e-9, method: monte-carlo",
        "No loss of load was seen in 10,000 simulated years. That shows loss to be rare"
    )]
    [InlineData("method: {name: genetic, population: 2, generations: 1}", "lost for at least ")]
    [InlineData("sweep: {method.name: [monte-carlo, convolution]}", "0.3550 hours per 4-hour period, leaving")]
    [InlineData(
        "scenarios: [{name: firm, add: {units: [{name: F, capacity_mw: 10, for: 0}]}}], "
            + "capacity_credit: {metric: eue_mwh}",
        "The capacity credit of “firm” is 10.00 MW or 100.0% of its nameplate."
    )]
    [InlineData(
        $"expansion: {{{Candidates}, target: {{lole_h: 0.1}}}}",
        "Build 1×GT, 20 MW: the smallest portfolio that meets the target of LOLE ≤ 0.1"
    )]
    [InlineData($"expansion: {{{Candidates}, target: {{lolf: 0.05}}, search: best}}", "portfolio found to meet")]
    [InlineData($"expansion: {{{Candidates}, target: {{lole_h: 1}}}}", "Build nothing")]
    [InlineData($"expansion: {{{Candidates}, target: {{lole_h: 0}}}}", "No portfolio meets the target")]
    [InlineData(
        $"expansion: {{{Candidates}, target: {{lole_h: 0.1}}}}, sweep: {{load.peak_mw: [110, 900]}}",
        "In 1 of the 2 situations studied"
    )]
    public async Task The_answer_says_what_was_found_and_no_more(string question, string words)
    {
        var report = ReportOf(await archive.RunTinyAsync(question));

        Assert.Contains(words, string.Join(' ', report.Answer), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_unfinished_expansion_names_no_winner()
    {
        var campaign = await archive.RunTinyAsync($"expansion: {{{Candidates}, target: {{lole_h: 0.1}}}}");

        var report = ReportOf(archive.Rewind(campaign, cases: 3));

        Assert.Matches(
            "^So far, and not finished: 20 MW meets .* but a better portfolio may yet be found",
            report.Answer[0]
        );
        Assert.Equal("Campaign 1 is not finished: it is running, with 3 of 4 cases stored.", report.Cautions[0]);
        Assert.Equal(
            ["There is no answer yet: no case has been computed."],
            ReportOf(archive.Rewind(campaign, cases: 0)).Answer
        );
    }

    [Fact]
    public async Task A_failed_case_shows_as_failed_in_the_answer_the_table_and_the_chart()
    {
        var campaign = await archive.RunTinyAsync("sweep: {outage_scale: [1, 2, 3]}");

        var report = ReportOf(archive.Fail(campaign, 1));

        Assert.StartsWith(
            "From the cases that did not fail: expected loss of load runs from 0.8000",
            report.Answer[0],
            StringComparison.Ordinal
        );
        Assert.Contains("Case 1 (base, outage scale 1) failed: The worker ran out of memory.", report.Cautions);
        Assert.Equal("failed", Cells(report, "lole_h")[0]);
        Assert.Equal([2, 3], report.Sections[0].Views[0].Charts[0].Series[0].Marks.Select(mark => mark.X));
        Assert.Contains("Not drawn: 1 case that failed.", report.Sections[0].Notes);
    }

    [Fact]
    public async Task Each_figure_in_a_table_carries_the_mark_of_how_sure_it_is()
    {
        const string Question = """
            method: {population: 2, generations: 1},
            sweep: {outage_scale: [1, 1e-9], method.name: [convolution, genetic, monte-carlo]}
            """;

        var report = ReportOf(await archive.RunTinyAsync(Question));

        Assert.Matches(
            @"^0\.3550\|≥ [\d.]+\|0\.3\d+ ± 0\.00\d+\|[\d.]+e-10\|≥ .*\|none seen$",
            string.Join('|', Cells(report, "lole_h"))
        );
        Assert.Contains(report.Cautions, caution => caution.Contains("lower bounds", StringComparison.Ordinal));
    }

    private static Report ReportOf(StoredCampaign campaign) => CampaignReport.Of(campaign, withCases: true);

    private static IReadOnlyList<string> Cells(Report report, string key) =>
        report.Sections[^1].Table.Columns.Single(column => column.Key == key).Cells;
}
