using GenBatch.Cli.Tests.Harness;
using Spectre.Console;

namespace GenBatch.Cli.Tests.Reading;

public sealed class CommandTests : IDisposable
{
    private const string Study =
        "{name: peaks, system: rbts, scenarios: [{name: gas, set: {outage_scale: 0.5}}], sweep: {load.peak_mw: [180, 200]}}";
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_scheduler_gives_the_same_bytes_as_its_database()
    {
        (await sandbox.RunAsync("run", sandbox.Write("a.yaml", Study))).Succeeded();
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        await service.SubmitAsync(Study.Replace("0.5", "0.6", StringComparison.Ordinal), "--wait");
        string[][] commands =
        [
            [
                "results",
                "1",
                "--where",
                "lole_h < 2.4 and scenario = 'gas'",
                "--sort",
                "-lole_h",
                "--top",
                "1",
                "--columns",
                "case",
                "--format",
                "csv",
            ],
            ["results", "peaks"],
            ["results", "1", "--case", "3", "--format", "json"],
            ["compare", "1", "latest"],
        ];

        List<string> outputs = [];
        foreach (string[] command in commands)
        {
            outputs.Add((await sandbox.RunAsync([.. command, "--db", "genbatch.db"])).Succeeded().Output);
            Assert.Equal(outputs[^1], (await sandbox.RunAsync(command)).Succeeded().Output);
        }

        Assert.Equal("case\n4\n", outputs[0]);
        Assert.Contains("The risk differs in 2 of the 4 matched cases.", outputs[3], StringComparison.Ordinal);
        Assert.Matches(@"scenarios\.gas\.set\.outage_scale +0\.5 +0\.6", outputs[3]);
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

        Assert.Equal(
            stored.GetRawText(),
            (await sandbox.JsonAsync("run", "again/study.yaml", "--db", "other.db")).GetRawText()
        );
        using var workbook = System.IO.Compression.ZipFile.OpenRead(sandbox.PathOf("cases.xlsx"));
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
        ];

        foreach (var (arguments, words) in mistakes)
        {
            var ending = await sandbox.RunAsync(arguments);
            Assert.Equal((2, ""), (ending.ExitCode, ending.Output));
            Assert.Contains(words, ending.Errors, StringComparison.Ordinal);
        }

        Assert.Equal(
            ("kept", 4L),
            (File.ReadAllText(sandbox.PathOf("kept.csv")), sandbox.Sql("SELECT count(*) FROM results"))
        );
    }

    [Fact]
    public async Task A_table_fits_100_columns_and_holds_no_escape_whatever_the_names_and_the_sweep()
    {
        string[] names = [.. Enumerable.Range(1, 9).Select(number => $"{new string('発', 30)}{number}")];
        string study = sandbox.Write(
            "wide.yaml",
            $$"""
            name: "{{new string('n', 150)}}\e[2J"
            units: [{{string.Join(", ", names.Select(name => $"{{name: {name}, capacity_mw: 10, for: 0.1}}"))}}]
            load: {mw: [80]}
            scenarios: [{name: "\e]0;title\a {{new string('s', 200)}}"}]
            sweep: { {{string.Join(", ", names.Select((name, place) => $"units.{name}.for: [0.123456{place}7]"))}} }
            """
        );

        string[] outputs =
        [
            (await sandbox.RunAsync("run", study)).Output,
            (await sandbox.RunAsync("results", "1", "--case", "2")).Output,
        ];

        Assert.All(outputs.SelectMany(output => output.Split('\n')), line =>
            Assert.InRange(line.GetCellWidth(), 0, 100)
        );
        Assert.All(outputs, output =>
            Assert.DoesNotContain(output, letter => char.IsControl(letter) && letter != '\n')
        );
        Assert.All(names.Select((_, place) => $"0.123456{place}7").Append("LOLE"), text =>
            Assert.Contains(text, outputs[0], StringComparison.Ordinal)
        );
    }
}
