using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Commands;

public sealed class RunTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .EnumerateFiles(Sandbox.Example(""), "*.yaml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Sandbox.Example(""), path)),
        ];

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Each_example_runs_and_prints_a_plain_table_that_fits_100_columns(string example)
    {
        var ending = (await sandbox.RunAsync("run", Sandbox.Example(example))).Succeeded();
        Assert.Contains("LOLE", ending.Output, StringComparison.Ordinal);
        Assert.All(ending.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.DoesNotContain('\e', ending.Output + ending.Errors);
    }

    [Fact]
    public async Task A_new_user_can_init_check_run_and_run_again_with_everything_reused()
    {
        (await sandbox.RunAsync("init", "my study")).Succeeded();
        string study = Path.Combine("my study", "study.yaml");
        var checkedStudy = await sandbox.JsonAsync("check", study);
        Assert.Equal(
            (16, 1200, 9),
            (
                checkedStudy.GetProperty("units").GetInt32(),
                checkedStudy.GetProperty("installed_mw").GetInt32(),
                checkedStudy.GetProperty("cases").GetInt32()
            )
        );
        Assert.False(File.Exists(sandbox.PathOf("genbatch.db")));

        var first = (await sandbox.RunAsync("run", study, "--format", "json")).Succeeded();
        Assert.Contains("9 computed, 0 reused", first.Errors, StringComparison.Ordinal);
        Assert.Equal(first.Output, (await sandbox.RunAsync("results", "latest", "--format", "json")).Output);
        Assert.Contains(
            "0 computed, 9 reused",
            (await sandbox.RunAsync("run", study)).Errors,
            StringComparison.Ordinal
        );

        sandbox.Write(study, "mine");
        Assert.Equal(2, (await sandbox.RunAsync("init", "my study")).ExitCode);
        Assert.Equal("mine", File.ReadAllText(sandbox.PathOf(study)));
    }

    [Fact]
    public async Task The_JSON_has_the_accepted_indices_in_any_locale_and_the_database_comes_from_the_environment()
    {
        (sandbox.Environment["LC_ALL"], sandbox.Environment["GENBATCH_DB"]) = ("de_DE.UTF-8", "elsewhere/r.db");
        var first = (await sandbox.JsonAsync("run", sandbox.Write("s.yaml", "system: rts79"))).GetProperty("cases")[0];
        Assert.Equal(
            [9.394175, 1.368863, 1176.29846, 2.019675],
            new[] { "lole_h", "lole_d", "eue_mwh", "lolf" }.Select(key =>
                Math.Round(first.GetProperty(key).GetDouble(), 6)
            )
        );
        Assert.Equal(
            first.GetProperty("lole_h").GetDouble(),
            sandbox.Sql("SELECT lole_h FROM results", "elsewhere/r.db")
        );
    }

    [Theory]
    [InlineData("run bad.yaml", "bad.yaml, line 2: Load: unknown key \"peek_mw\"")]
    [InlineData("run missing.yaml", "missing.yaml")]
    [InlineData("run good.yaml --threads 0", "--threads must be")]
    [InlineData("run good.yaml --format xml", "'xml'")]
    [InlineData("table load good.yaml --step 0", "step of 0 MW")]
    [InlineData("results latest", "There is no database")]
    [InlineData("rnu", "rnu")]
    public async Task Bad_input_exits_2_with_a_message_and_stores_nothing(string command, string expected)
    {
        sandbox.Write("bad.yaml", "system: rts79\nload: {peek_mw: 1}");
        sandbox.Write("good.yaml", "system: rts79");
        var ending = await sandbox.RunAsync(command.Split(' '));
        Assert.Equal((2, ""), (ending.ExitCode, ending.Output));
        Assert.Contains(expected, ending.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", ending.Errors, StringComparison.Ordinal);
        Assert.False(File.Exists(sandbox.PathOf("genbatch.db")));
    }

    [Theory]
    [InlineData("outage", "outage_mw,available_mw,probability,cumulative_probability,cumulative_frequency_per_h")]
    [InlineData("load", "load_mw,probability,frequency_per_h")]
    [InlineData("margin", "margin_mw,probability,frequency_per_h,frequency_generation_per_h,frequency_load_per_h")]
    [InlineData("maintenance", "unit,machine,plant,capacity_mw,first_week,weeks")]
    public async Task Each_table_has_its_keys(string table, string keys)
    {
        var rows = (await sandbox.JsonAsync("table", table, Sandbox.Example("papers/singh.yaml"))).GetProperty("rows");
        Assert.Equal(keys.Split(','), rows[0].EnumerateObject().Select(key => key.Name));
        Assert.True(rows.GetArrayLength() > 30);
    }

    [Fact]
    public async Task Results_have_the_same_bits_with_any_vector_instructions_or_none()
    {
        string study = sandbox.Write(
            "s.yaml",
            File.ReadAllText(Sandbox.Example("papers/singh.yaml")).Split("scenarios:")[0]
                + """
                method: {years: 700, population: 30, generations: 5}
                sweep: {method.name: [convolution, binomial, genetic, monte-carlo]}
                scenarios: [{name: no hydro, set: {method.seed: 2}, retire: [U50]}]
                """
        );
        var outputs = new HashSet<string>();
        foreach (string? disabled in new[] { null, "AVX512", "AVX2", "HWIntrinsic" })
        {
            if (disabled is not null)
                sandbox.Environment[$"DOTNET_Enable{disabled}"] = "0";
            string json = (await sandbox.JsonAsync("run", study, "--db", $"{disabled}.db")).GetRawText();
            outputs.Add(
                json
                    + sandbox.Sql(
                        "SELECT group_concat(json) FROM (SELECT json FROM details ORDER BY json)",
                        $"{disabled}.db"
                    )
            );
        }
        Assert.Single(outputs);
    }
}
