using System.Text.Json;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Tests.Comparing;

public sealed class ComparisonTests : IDisposable
{
    private readonly Archive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public async Task Cases_are_matched_by_their_values_however_the_sweeps_were_ordered()
    {
        var comparison = await CompareAsync(
            "sweep: {load.peak_mw: [90, 100, 100], outage_scale: [2]}",
            "sweep: {outage_scale: [2.0], load.peak_mw: [120, 1e2, 90]}"
        );

        Assert.Equal(
            [(1, 3), (2, 2), (3, null), (null, 1)],
            comparison.Pairs().Select(pair => (pair.A?.Case, pair.B?.Case))
        );
        Assert.Equal(
            [new InputDifference("sweep.load.peak_mw", "[90, 100, 100]", "[120, 1e2, 90]")],
            comparison.Inputs
        );
    }

    [Fact]
    public async Task Portfolios_are_matched_by_what_they_build()
    {
        const string Gas = "{name: GT, capacity_mw: 20, for: 0.1, max: 1}";
        const string Coal = "{name: Coal, capacity_mw: 50, for: 0.1, max: 1}";

        var comparison = await CompareAsync(
            $"expansion: {{candidates: [{Gas}], target: {{lole_h: 1}}}}",
            $"expansion: {{candidates: [{Gas}, {Coal}], target: {{lole_h: 1}}}}"
        );

        Assert.Equal(
            [(1, 1), (2, 3), (null, 2), (null, 4)],
            comparison.Pairs().Select(pair => (pair.A?.Case, pair.B?.Case))
        );
        Assert.Equal("expansion.candidates.Coal", Assert.Single(comparison.Inputs).Path);
    }

    [Theory]
    [InlineData("method: convolution", "method: binomial", Verdict.Same)]
    [InlineData("method: convolution", "outage_scale: 1.0001", Verdict.Differs)]
    [InlineData("method: monte-carlo", "method: monte-carlo", Verdict.Same)]
    [InlineData("method: monte-carlo", "method: monte-carlo, outage_scale: 1.0001", Verdict.WithinNoise)]
    [InlineData("method: convolution", "method: monte-carlo, outage_scale: 2", Verdict.Differs)]
    [InlineData("outage_scale: 1e-9", "method: monte-carlo, outage_scale: 1e-9", Verdict.Unclear)]
    [InlineData("method: monte-carlo, outage_scale: 1e-9", "method: monte-carlo, outage_scale: 2e-9", Verdict.Unclear)]
    [InlineData("method: convolution", "method: {name: genetic, population: 2, generations: 1}", Verdict.Unclear)]
    public async Task A_difference_is_claimed_only_where_it_is_shown(string a, string b, string verdict)
    {
        var comparison = await CompareAsync(a, b);

        var pair = Assert.Single(comparison.Pairs());
        Assert.Equal(verdict, pair.ChangeIn(Figure.LoleH).Finding);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public async Task An_error_is_that_of_independent_runs_and_a_shared_seed_is_owned_up_to(
        int seed,
        bool sharesOutages
    )
    {
        var comparison = await CompareAsync(
            "method: monte-carlo",
            $"method: {{name: monte-carlo, seed: {seed}}}, outage_scale: 1.1"
        );
        using var output = new MemoryStream();

        await ComparisonFile.WriteAsync(output, comparison, DataFormat.Json);

        var row = JsonElement.Parse(output.ToArray()).GetProperty("cases")[0];
        var a = comparison.A.Cases.All().Single();
        var b = comparison.B.Cases.All().Single();
        double independentSe = double.Hypot(a[Figure.LoleHSe].Value, b[Figure.LoleHSe].Value);
        var notes = ComparisonReport.Of(comparison).Sections[0].Notes;
        Assert.Equal(b[Figure.LoleH] - a[Figure.LoleH], row.GetProperty("delta_lole_h").GetDouble());
        Assert.Equal(independentSe, row.GetProperty("delta_lole_h_se").GetDouble(), 1e-15);
        Assert.Equal(sharesOutages, row.GetProperty("shares_outages").GetBoolean());
        Assert.Equal(sharesOutages, notes.Any(note => note.Contains("same seed", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_failed_case_is_not_called_the_same()
    {
        var comparison = await CompareAsync("sweep: {outage_scale: [1, 2]}", "sweep: {outage_scale: [1, 2]}");

        var report = ComparisonReport.Of(new Comparison(comparison.A, archive.Fail(comparison.B, 2)));

        Assert.Equal(["No difference is shown in the 2 matched cases.", "Cases failed on a side: 1."], report.Answer);
        Assert.Equal(["failed", "same"], report.Sections[0].Table.Columns[^1].Cells);
    }

    [Fact]
    public async Task Series_differ_by_their_numbers_and_not_by_their_file_names()
    {
        var original = await RunOnAsync("a.csv", "mw\n40\n45\n");
        var renamed = await RunOnAsync("b.csv", "mw\n40\n45\n");
        var changed = await RunOnAsync("a.csv", "mw\n40\n46\n");

        Assert.Empty(new Comparison(original, renamed).Inputs);
        Assert.Equal("load.file", Assert.Single(new Comparison(original, changed).Inputs).Path);
    }

    private Task<StoredCampaign> RunOnAsync(string loadFile, string text)
    {
        archive.Write(loadFile, text);
        return archive.RunAsync($"{{units: [{{name: G, capacity_mw: 50, for: 0.1}}], load: {loadFile}}}");
    }

    private async Task<Comparison> CompareAsync(string a, string b) =>
        new(await archive.RunTinyAsync(a), await archive.RunTinyAsync(b));
}
