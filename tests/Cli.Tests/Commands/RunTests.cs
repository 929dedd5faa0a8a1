using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Commands;

/// <summary>The commands that work on a study file: init, check, run and table.</summary>
public sealed class RunTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public static TheoryData<string> Examples()
    {
        string folder = Sandbox.Example("");
        string[] studies = Directory.GetFiles(folder, "*.yaml", SearchOption.AllDirectories);
        return [.. studies.Select(path => Path.GetRelativePath(folder, path))];
    }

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
    public async Task A_user_with_two_downloads_can_init_type_in_the_rates_and_run()
    {
        sandbox.Write("plants.csv", "Plant Name,Unit,Fuel,Capacity (MW)\nAlder,1,Coal,100\nBirch,1,Coal,100");
        sandbox.Write("demand.csv", "time,Demand\n2023-06-05 01:00Z,150\n2023-06-05 00:00Z,50");
        Assert.Equal(2, (await sandbox.RunAsync("init", "mine", "--units", "plants.csv")).ExitCode);
        (await sandbox.RunAsync("init", "mine", "--units", "plants.csv", "--load", "demand.csv")).Succeeded();
        string study = Path.Combine("mine", "study.yaml");
        Assert.Equal(2, (await sandbox.RunAsync("run", study)).ExitCode);

        sandbox.Write(study, File.ReadAllText(sandbox.PathOf(study)).Replace("for: ,", "for: 10%,"));
        var load = (await sandbox.JsonAsync("check", study)).GetProperty("series")[0];
        string[] facts = ["first", "last", "zone", "peak", "peak_at", "energy_mwh"];
        Assert.Equal(
            ["2023-06-05 00:00", "2023-06-05 01:00", "UTC", "150", "2023-06-05 01:00", "200"],
            facts.Select(fact => load.GetProperty(fact).ToString())
        );
        var result = (await sandbox.JsonAsync("run", study)).GetProperty("cases")[0];
        Assert.Equal(0.01 + 0.19, result.GetProperty("lole_h").GetDouble(), precision: 12);

        sandbox.Write("bare.yaml", "units: plants.csv\nload: demand.csv");
        string refusal = (await sandbox.RunAsync("run", "bare.yaml")).Errors.ReplaceLineEndings("\n");
        Assert.Contains("\nunit_types:\n  - {name: Coal,", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_new_user_can_init_check_run_and_run_again_with_everything_reused()
    {
        (await sandbox.RunAsync("init", "my study")).Succeeded();
        string study = Path.Combine("my study", "study.yaml");
        var checkedStudy = await sandbox.JsonAsync("check", study);
        Assert.Equal(16, checkedStudy.GetProperty("units").GetInt32());
        Assert.Equal(1200, checkedStudy.GetProperty("installed_mw").GetInt32());
        Assert.Equal(9, checkedStudy.GetProperty("cases").GetInt32());
        Assert.False(File.Exists(sandbox.PathOf("genbatch.db")));

        var first = (await sandbox.RunAsync("run", study, "--format", "json")).Succeeded();
        Assert.Contains("9 computed, 0 reused", first.Errors, StringComparison.Ordinal);
        Assert.Equal(first.Output, (await sandbox.RunAsync("results", "latest", "--format", "json")).Output);
        var second = await sandbox.RunAsync("run", study);
        Assert.Contains("0 computed, 9 reused", second.Errors, StringComparison.Ordinal);

        sandbox.Write(study, "mine");
        Assert.Equal(2, (await sandbox.RunAsync("init", "my study")).ExitCode);
        Assert.Equal("mine", File.ReadAllText(sandbox.PathOf(study)));
    }

    [Fact]
    public async Task The_JSON_has_the_accepted_indices_in_any_locale_and_the_database_comes_from_the_environment()
    {
        sandbox.Environment["LC_ALL"] = "de_DE.UTF-8";
        sandbox.Environment["GENBATCH_DB"] = "elsewhere/r.db";

        var printed = await sandbox.JsonAsync("run", sandbox.Write("s.yaml", "system: rts79"));

        Assert.Equal(9.394175, Math.Round(Figure("lole_h"), 6));
        Assert.Equal(1.368863, Math.Round(Figure("lole_d"), 6));
        Assert.Equal(1176.29846, Math.Round(Figure("eue_mwh"), 6));
        Assert.Equal(2.019675, Math.Round(Figure("lolf"), 6));
        Assert.Equal(Figure("lole_h"), sandbox.Sql("SELECT lole_h FROM results", "elsewhere/r.db"));

        double Figure(string key) => printed.GetProperty("cases")[0].GetProperty(key).GetDouble();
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
        const string EveryMethod = """
            method: {years: 700, population: 30, generations: 5}
            sweep: {method.name: [convolution, binomial, genetic, monte-carlo]}
            scenarios: [{name: no hydro, set: {method.seed: 2}, retire: [U50]}]
            """;
        string system = File.ReadAllText(Sandbox.Example("papers/singh.yaml")).Split("scenarios:")[0];
        string study = sandbox.Write("s.yaml", system + EveryMethod);

        string expected = await PrintedAndStoredAsync(study, "all.db");
        foreach (string instructions in new[] { "AVX512", "AVX2", "HWIntrinsic" })
        {
            sandbox.Environment[$"DOTNET_Enable{instructions}"] = "0";
            Assert.Equal(expected, await PrintedAndStoredAsync(study, $"no-{instructions}.db"));
        }
    }

    private async Task<string> PrintedAndStoredAsync(string study, string database)
    {
        var printed = await sandbox.JsonAsync("run", study, "--db", database);
        object details = sandbox.Sql(
            "SELECT group_concat(json) FROM (SELECT json FROM details ORDER BY json)",
            database
        );
        return printed.GetRawText() + details;
    }
}
