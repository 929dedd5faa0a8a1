using System.Text;
using System.Text.Json;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Tests.Wording;

public sealed class TimingTests : IDisposable
{
    private const string Gap = "Timing alone changes LOLE";

    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task Data_has_the_timing_of_a_simulation_and_null_for_a_table_method()
    {
        var campaign = await archive.RunTinyAsync(
            "method: {years: 200, timing: steps}, sweep: {method.name: [convolution, monte-carlo]}"
        );

        var timings = Archive.Cases(campaign).EnumerateArray().Select(row => row.GetProperty("timing").GetString());
        var stepped = Archive.Cases(campaign, CaseQuery.Everything with { Where = "timing = 'steps'" });

        Assert.Equal([null, "steps"], timings);
        Assert.Equal(2, Assert.Single(stepped.EnumerateArray()).GetProperty("case").GetInt32());
        Assert.Contains(",monte-carlo,steps,", Archive.Text(campaign, DataFormat.Csv), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("steps", "Simulated in steps: a step with any unserved energy is a whole step of loss.")]
    [InlineData("continuous", "Simulated in continuous time: a loss counts for as long as it lasts.")]
    public async Task A_table_and_a_report_say_how_time_was_counted(string timing, string expected)
    {
        var campaign = await RunAsync(timing);

        var report = CampaignReport.Of(campaign, withCases: false);

        Assert.Contains(expected, Listing(campaign).Notes);
        Assert.DoesNotContain(Listing(campaign).Table.Columns, column => column.Heading == "Timing");
        Assert.Contains(expected, report.Sections[0].Notes);
        Assert.DoesNotContain(report.Cautions, HasGap);
    }

    [Fact]
    public async Task Both_timings_in_one_campaign_get_a_column_and_a_caution()
    {
        var campaign = await archive.RunTinyAsync(
            "method: {name: monte-carlo, years: 200}, sweep: {method: [{timing: steps}, {timing: continuous}]}"
        );

        var listing = Listing(campaign);

        Assert.Equal(["steps", "continuous"], listing.Table.Columns.Single(column => column.Heading == "Timing").Cells);
        Assert.Contains(listing.Notes, HasGap);
        Assert.Contains(CampaignReport.Of(campaign, withCases: false).Cautions, HasGap);
    }

    [Fact]
    public async Task A_comparison_across_timings_says_so()
    {
        var steps = await RunAsync("steps");
        var comparison = new Comparison(await RunAsync("continuous"), steps);
        using var output = new MemoryStream();

        var report = ComparisonReport.Of(comparison);
        await ComparisonFile.WriteAsync(output, comparison, DataFormat.Json);

        string expected = $"A was simulated in continuous time and B in steps. {Gap}";
        Assert.Contains(report.Answer, sentence => sentence.StartsWith(expected, StringComparison.Ordinal));
        Assert.DoesNotContain(ComparisonReport.Of(new Comparison(steps, steps)).Answer, HasGap);
        var pair = JsonElement.Parse(Encoding.UTF8.GetString(output.ToArray())).GetProperty("cases")[0];
        Assert.Equal("continuous", pair.GetProperty("timing_a").GetString());
        Assert.Equal("steps", pair.GetProperty("timing_b").GetString());
    }

    private static bool HasGap(string text) => text.Contains(Gap, StringComparison.Ordinal);

    private static Section Listing(StoredCampaign campaign) =>
        CaseListing.Of(campaign, campaign.Select(CaseQuery.Everything)).Sections[0];

    private Task<StoredCampaign> RunAsync(string timing) =>
        archive.RunTinyAsync($"method: {{name: monte-carlo, years: 200, timing: {timing}}}");
}
