using System.Text.Json;
using GenBatch.Cli.Tests.Harness;
using GenBatch.Engine;
using GenBatch.Studies;

namespace GenBatch.Cli.Tests.Commands;

/// <summary>What check and table say of systems that follow the weather, and what the examples claim.</summary>
public sealed class WeatherTests : IDisposable
{
    private const string Plain = "units: [{name: G, capacity_mw: 100, for: 0.1, mttr_h: 5}]\nload: [80, 90]\n";
    private const string Simulated = "method: monte-carlo\n";

    private static readonly string Winter = Sandbox.Example("weather/winter.yaml");
    private static readonly string Hydro = Sandbox.Example("weather/hydro.yaml");

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(Simulated, "Timing        continuous: a loss counts")]
    [InlineData("method: {name: monte-carlo, timing: steps}", "Timing        steps: a step with any")]
    [InlineData(Simulated + "interruptible_loads: [{name: Mill, mw: 9, calls: 2}]", "cut for 24 h on 2 peak days")]
    [InlineData(
        "interruptible_loads: [{name: Mill, mw: 10, calls: 2, hours_per_call: 1, called: when_short}]",
        "against the peak load; 22.2% with loads called when short",
        "cut for 1 h when short, up to 2 times"
    )]
    [InlineData(
        "flexible_loads: [{name: Cars, mw: 9, energy_mwh: 30, payback_within_h: 1}]",
        "put off when short, up to 30 MWh; paid back at 9 MW within 1 h"
    )]
    [InlineData("storage: [{name: B, power_mw: {values: [5, 9]}, energy_mwh: 20}]", "1 × 5 to 9 MW", "Storage levels")]
    public async Task Check_says_what_was_understood(string lines, params string[] expected)
    {
        var ending = await sandbox.RunAsync("check", sandbox.Write("study.yaml", Plain + lines));

        string output = ending.Succeeded().Output.ReplaceLineEndings(" ");
        Assert.All(expected, words => Assert.Contains(words, output, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Check_simulates_no_levels_for_a_plain_battery()
    {
        const string Battery = "storage: [{name: B, power_mw: 9, energy_mwh: 20, efficiency: 0.8}]";

        var facts = await sandbox.JsonAsync("check", sandbox.Write("study.yaml", Plain + Battery));

        Assert.Equal("continuous", facts.GetProperty("timing").GetString());
        Assert.Equal(0, facts.GetProperty("storage_levels").GetArrayLength());
    }

    [Fact]
    public async Task A_fleet_that_varies_has_a_margin_table_and_no_outage_table()
    {
        string study = sandbox.Write("study.yaml", Plain + "sweep: {units.G.rating: [[1, 0.5]]}");

        var outage = await sandbox.RunAsync("table", "outage", study);
        var margin = await sandbox.RunAsync("table", "margin", study);

        Assert.Equal(2, outage.ExitCode);
        Assert.Contains("rating of unit", outage.Errors, StringComparison.Ordinal);
        Assert.Contains("this table has no frequencies", margin.Succeeded().Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_winter_example_has_the_same_average_outages_and_far_more_risk_in_the_cold()
    {
        var study = Study.Read(Winter, TestContext.Current.CancellationToken);
        var cold = study.PointAt(0).System;
        var average = study.PointAt(1).System.Areas[0];

        foreach (var (unit, flat) in cold.Areas[0].Units.Zip(average.Units).Where(pair => pair.First.Type != "Nuclear"))
        {
            var alone = cold with { Areas = [cold.Areas[0] with { Units = [unit] }] };
            var bins = CapacityOut.Of(alone, cancellation: TestContext.Current.CancellationToken)[0].Bins;
            double rate = bins.Sum(bin => bin.Hours * bin.ForcedOutMw) / 8760 / alone.InstalledMw();
            Assert.Equal(flat.For.Value, rate, tolerance: 1e-9);
        }
        var cases = (await sandbox.JsonAsync("run", Winter)).GetProperty("cases");
        Assert.True(Number(cases[0], "eue_mwh") > 3 * Number(cases[1], "eue_mwh"));
    }

    [Fact]
    public async Task The_hydro_example_runs_empty_only_in_its_dry_year()
    {
        var facts = await sandbox.JsonAsync("check", Hydro);

        var reservoir = facts.GetProperty("reservoirs")[0];
        Assert.Equal(0.3 * 760 + 0.6 * 620 + 0.1 * 430, Number(reservoir, "inflow_mwh") / 8760, tolerance: 0.01);
        Assert.Equal(430, Number(reservoir, "least_inflow_mwh") / 8760, tolerance: 0.01);
        var emptied = facts
            .GetProperty("storage_levels")
            .EnumerateArray()
            .Where(year => year.GetProperty("least_mwh").EnumerateArray().Any(mwh => mwh.GetDouble() < 1));
        Assert.Equal("dry", Assert.Single(emptied).GetProperty("weather_year").GetString());
    }

    private static double Number(JsonElement entry, string key) => entry.GetProperty(key).GetDouble();
}
