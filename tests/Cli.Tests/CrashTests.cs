using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests;

/// <summary>Runs that are interrupted, killed, or started side by side on one database.</summary>
public sealed class CrashTests : IDisposable
{
    private const string LongSimulation = "{name: long, system: rts79, method: {name: monte-carlo, years: 2600000}}";
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_run_that_is_interrupted_and_then_killed_is_finished_by_the_same_command_with_the_same_bits()
    {
        string study = sandbox.Write("study.yaml", LongSimulation);

        var interrupted = sandbox.Start("run", study, "--threads", "1");
        await Eventually.TrueAsync(() => StoredParts() > 0);
        interrupted.Signal("INT");
        Assert.Equal(130, (await interrupted.EndAsync()).ExitCode);
        Assert.Equal("paused", sandbox.Sql("SELECT status FROM campaigns"));
        long kept = StoredParts();

        var killed = sandbox.Start("run", study, "--threads", "1");
        await Eventually.TrueAsync(() => StoredParts() > kept);
        killed.Signal("KILL");
        await killed.EndAsync();

        var resumed = await sandbox.JsonAsync("run", study, "--threads", "1");
        var undisturbed = await sandbox.JsonAsync("run", study, "--db", "other.db", "--threads", "2");
        Assert.Equal(undisturbed.GetRawText(), resumed.GetRawText());
        Assert.Equal(sandbox.Sql("SELECT json FROM details", "other.db"), sandbox.Sql("SELECT json FROM details"));
        Assert.Equal(0L, sandbox.Sql("SELECT count(*) FROM parts"));
    }

    [Fact]
    public async Task Several_runs_at_once_on_one_new_database_all_end_well()
    {
        string one = sandbox.Write("one.yaml", Sweep(from: "1", to: "1.5"));
        string other = sandbox.Write("other.yaml", Sweep(from: "1.25", to: "1.75"));

        var runs = new[] { one, other, one }.Select(study => sandbox.JsonAsync("run", study));
        var documents = await Task.WhenAll(runs);

        foreach (var document in documents)
        {
            Assert.Equal("completed", document.GetProperty("status").GetString());
            Assert.Equal(5001, document.GetProperty("cases").GetArrayLength());
        }
        Assert.Equal(documents[0].GetProperty("cases").GetRawText(), documents[2].GetProperty("cases").GetRawText());
        Assert.Equal(7501L, sandbox.Sql("SELECT count(*) FROM outcomes"));
    }

    private static string Sweep(string from, string to) =>
        $$"""
            system: rts79
            sweep:
              outage_scale: {from: {{from}}, to: {{to}}, step: 0.0001}
            """;

    /// <summary>Zero too while the run has yet to make its database.</summary>
    private long StoredParts() => sandbox.Sql("SELECT count(*) FROM parts") as long? ?? 0;
}
