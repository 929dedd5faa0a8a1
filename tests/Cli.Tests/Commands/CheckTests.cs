using System.Text.Json;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Commands;

/// <summary>What check says of a study, and what any command says of a mistyped command line.</summary>
public sealed class CheckTests : IDisposable
{
    private const string Fleet = "units: [{name: G, capacity_mw: 100, for: 0.1, mttr_h: 5}]\n";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("load: [80]", "reserve margin 25.0%: installed units against the peak load")]
    [InlineData(
        "load: [110, 60]\nprofiles: [{name: sun, mw: [70, 0]}]\nfirm_import_mw: 10",
        "100.0%: installed units against the peak of 50 MW net of profiles and firm imports"
    )]
    [InlineData("load: [125]\nstorage: [{name: B, power_mw: 50, energy_mwh: 99}]", "; 20.0% with storage at full")]
    [InlineData("load: {file: years.csv, years: all, peak_mw: 55}", "highest 55 MW, mean 50 MW; peak_mw pins")]
    [InlineData("load: [80]\nsweep: {units.G.energy_mwh_per_week: [9]}", "convolution; its figures will be estimates")]
    [InlineData("load: [100]\nprofiles: [{name: sun, mw: [0.5], capacity_mw: 40}]", "by nameplate, is 40.0%")]
    [InlineData("load: [80]\ntarget: {lole_h: 0.5, eue_mwh: 9}", "Target        lole_h ≤ 0.5 and eue_mwh ≤ 9")]
    [InlineData("load: [80]\ntarget: {lole_h: 0.5}\ncalibrate: scale", "the load is scaled, to just meet lole_h ≤ 0.5")]
    public async Task Check_says_what_its_figures_count(string lines, string expected)
    {
        sandbox.Write("years.csv", "mild,cold\n90,110\n80,100\n");
        var ending = await sandbox.RunAsync("check", sandbox.Write("study.yaml", Fleet + lines));

        Assert.Contains(expected, ending.Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_area_with_energy_unserved_and_no_load_has_no_share_of_it()
    {
        const string Study = """
            areas:
              - {name: town, load: [5], units: [{name: G, capacity_mw: 9, for: 0}]}
              - {name: port, firm_export_mw: 3}
            method: {years: 16}
            """;
        var results = await sandbox.JsonAsync("run", sandbox.Write("study.yaml", Study));
        var port = results.GetProperty("cases")[0].GetProperty("areas").GetProperty("port");

        Assert.Equal(3, port.GetProperty("eue_mwh").GetDouble());
        Assert.Equal(JsonValueKind.Null, port.GetProperty("neue_ppm").ValueKind);
        Assert.Equal(JsonValueKind.Null, port.GetProperty("eir").ValueKind);
    }

    [Theory]
    [InlineData("chek study.yaml --format json", "Did you mean check?")]
    [InlineData("table outgae study.yaml", "Did you mean outage?")]
    [InlineData("zzzzqqq", "The commands are run, check,")]
    [InlineData("run --thread 2 study.yaml", "Did you mean --threads?")]
    [InlineData("run --zzzzqqq study.yaml", "There is no option '--zzzzqqq'. The options are")]
    [InlineData("init --hlep", "Did you mean --help?")]
    public async Task A_mistyped_word_gets_one_error_that_helps(string line, string expected)
    {
        var ending = await sandbox.RunAsync(line.Split(' '));

        Assert.Equal(2, ending.ExitCode);
        Assert.Contains(expected, ending.Errors.Split('\n')[0], StringComparison.Ordinal);
        Assert.StartsWith("See genbatch", ending.Errors.Split('\n')[1], StringComparison.Ordinal);
    }
}
