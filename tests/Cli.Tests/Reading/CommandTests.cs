using System.IO.Compression;
using GenBatch.Cli.Tests.Harness;
using Spectre.Console;

namespace GenBatch.Cli.Tests.Reading;

/// <summary>The commands that read stored results, from a database and from a scheduler.</summary>
public sealed class CommandTests : IDisposable
{
    private const string Study = """
        name: peaks
        system: rbts
        scenarios: [{name: gas, set: {outage_scale: 0.5}}]
        sweep: {load.peak_mw: [180, 200]}
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_scheduler_gives_the_same_bytes_as_its_database()
    {
        (await sandbox.RunAsync("run", sandbox.Write("a.yaml", Study))).Succeeded();
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await service.SubmitAsync(Study.Replace("0.5", "0.6", StringComparison.Ordinal), "--wait");

        string[] query = ["--where", "lole_h < 2.4 and scenario = 'gas'", "--sort", "-lole_h", "--top", "1"];
        string selected = await SameFromBothAsync(["results", "1", .. query, "--columns", "case", "--format", "csv"]);
        await SameFromBothAsync("results", "peaks");
        await SameFromBothAsync("results", "1", "--case", "3", "--format", "json");
        string comparison = await SameFromBothAsync("compare", "1", "latest");

        Assert.Equal("case\n4\n", selected);
        Assert.Contains("The risk differs in 2 of the 4 matched cases.", comparison, StringComparison.Ordinal);
        Assert.Matches(@"scenarios\.gas\.set\.outage_scale +0\.5 +0\.6", comparison);
    }

    [Fact]
    public async Task A_campaign_exported_from_a_scheduler_runs_again_and_can_then_be_deleted()
    {
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await service.SubmitAsync(Study, "--wait");
        var stored = await sandbox.JsonAsync("results", "peaks");

        (await sandbox.RunAsync("export", "peaks", "--output", "again")).Succeeded();
        (await sandbox.RunAsync("results", "1", "--output", "cases.xlsx")).Succeeded();
        (await sandbox.RunAsync("delete", "1")).Succeeded();

        var again = await sandbox.JsonAsync("run", "again/study.yaml", "--db", "other.db");
        Assert.Equal(stored.GetRawText(), again.GetRawText());
        using var workbook = ZipFile.OpenRead(sandbox.PathOf("cases.xlsx"));
        Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
        Assert.Equal(0L, sandbox.Sql("SELECT count(*) FROM outcomes"));

        long endless = await service.SubmitAsync(Reference.Endless);
        Assert.Equal(2, (await sandbox.RunAsync("delete", $"{endless}")).ExitCode);
        (await sandbox.RunAsync("delete", $"{endless}", "--force")).Succeeded();
        Assert.Equal(0L, sandbox.Sql("SELECT (SELECT count(*) FROM campaigns) + (SELECT count(*) FROM parts)"));
    }

    [Fact]
    public async Task Bad_usage_ends_with_code_2_and_the_reason_and_harms_no_file()
    {
        (await sandbox.RunAsync("run", sandbox.Write("a.yaml", Study))).Succeeded();
        sandbox.Write("kept.csv", "kept");
        (string[] Arguments, string Words)[] mistakes =
        [
            (["results", "nope"], "The newest are 1 (peaks)"),
            (["results", "1", "--where", "lole_hh < 1", "--output", "kept.csv"], "Did you mean lole_h?"),
            (["results", "1", "--format", "xlsx"], "needs a file"),
            (["results", "1", "--top", "0"], "1 or more"),
            (["report", "1", "--output", "genbatch.db"], "is a database"),
            (["export", "1", "--output", "."], "new or empty folder"),
            (["export", "1", "--output", "grid.pras", "--case", "99"], "no case 99"),
        ];

        foreach (var (arguments, words) in mistakes)
        {
            var ending = await sandbox.RunAsync(arguments);
            Assert.Equal((2, ""), (ending.ExitCode, ending.Output));
            Assert.Contains(words, ending.Errors, StringComparison.Ordinal);
        }

        Assert.Equal("kept", File.ReadAllText(sandbox.PathOf("kept.csv")));
        Assert.Equal(4L, sandbox.Sql("SELECT count(*) FROM results"));
    }

    [Fact]
    public async Task A_table_fits_100_columns_and_holds_no_escape_whatever_the_names_and_the_sweep()
    {
        string[] names = [.. Enumerable.Range(1, 9).Select(number => $"{new string('発', 30)}{number}")];
        string[] outageRates = [.. names.Select((_, place) => $"0.123456{place}7")];
        var units = names.Select(name => $"{{name: {name}, capacity_mw: 10, for: 0.1}}");
        var axes = names.Zip(outageRates, (name, rate) => $"units.{name}.for: [{rate}]");
        string study = $$"""
            name: "{{new string('n', 150)}}\e[2J"
            units: [{{string.Join(", ", units)}}]
            load: {mw: [80]}
            scenarios: [{name: "\e]0;title\a {{new string('s', 200)}}"}]
            sweep: { {{string.Join(", ", axes)}} }
            """;

        var allCases = await sandbox.RunAsync("run", sandbox.Write("wide.yaml", study));
        var oneCase = await sandbox.RunAsync("results", "1", "--case", "2");

        AssertPlainAndNarrow(allCases.Output);
        AssertPlainAndNarrow(oneCase.Output);
        Assert.Contains("LOLE", allCases.Output, StringComparison.Ordinal);
        Assert.All(outageRates, rate => Assert.Contains(rate, allCases.Output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("500", true)]
    [InlineData("1e9", false)]
    public async Task The_margin_table_is_marked_as_an_estimate_if_an_energy_limit_can_bind(string mwh, bool isMarked)
    {
        string study = sandbox.Write("a.yaml", $"{{system: rts79, sweep: {{units.U50.energy_mwh_per_week: [{mwh}]}}}}");

        var ending = (await sandbox.RunAsync("table", "margin", study, "--step", "500")).Succeeded();

        Assert.Equal(isMarked, ending.Output.Contains('≈', StringComparison.Ordinal));
    }

    private static void AssertPlainAndNarrow(string output)
    {
        Assert.All(output.Split('\n'), line => Assert.InRange(line.GetCellWidth(), 0, 100));
        Assert.DoesNotContain(output, letter => char.IsControl(letter) && letter != '\n');
    }

    /// <summary>Runs a command on the database and on the scheduler, which must print the same.</summary>
    private async Task<string> SameFromBothAsync(params string[] command)
    {
        var fromDatabase = await sandbox.RunAsync([.. command, "--db", "genbatch.db"]);
        var fromScheduler = await sandbox.RunAsync(command);
        Assert.Equal(fromDatabase.Succeeded().Output, fromScheduler.Succeeded().Output);
        return fromDatabase.Output;
    }
}
