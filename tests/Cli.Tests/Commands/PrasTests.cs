using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Commands;

public sealed class PrasTests : IDisposable
{
    private const string Study = """
        areas: [{name: town, load: [90, 120], units: [{name: G, capacity_mw: 100, for: 0}]}]
        method: {years: 16}
        sweep: {areas.*.load.add_mw: [0, 0.5]}
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_case_is_exported_from_a_scheduler_and_the_file_runs_with_no_study()
    {
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await service.SubmitAsync(Study, "--wait");

        var export = await sandbox.RunAsync("export", "latest", "--output", "grid.pras", "--case", "2");
        var results = await sandbox.JsonAsync("run", "grid.pras", "--db", "other.db");
        var picked = await sandbox.JsonAsync("results", "latest", "--where", "areas.*.load.add_mw > 0");

        Assert.Contains("in kW and kWh", export.Succeeded().Errors, StringComparison.Ordinal);
        Assert.Equal(20.5, results.GetProperty("cases")[0].GetProperty("eue_mwh").GetDouble());
        Assert.Equal(2, picked.GetProperty("cases")[0].GetProperty("case").GetInt32());
    }
}
