using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests;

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
        await Eventually.TrueAsync(() => sandbox.Sql("SELECT count(*) FROM parts") is > 0L);
        interrupted.Signal("INT");
        Assert.Equal(130, (await interrupted.EndAsync()).ExitCode);
        Assert.Equal("paused", sandbox.Sql("SELECT status FROM campaigns"));
        long kept = (long)sandbox.Sql("SELECT count(*) FROM parts")!;

        var killed = sandbox.Start("run", study, "--threads", "1");
        await Eventually.TrueAsync(() => (long)sandbox.Sql("SELECT count(*) FROM parts")! > kept);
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
        string one = sandbox.Write(
            "one.yaml",
            "{system: rts79, sweep: {outage_scale: {from: 1, to: 1.5, step: 0.0001}}}"
        );
        string other = sandbox.Write(
            "other.yaml",
            "{system: rts79, sweep: {outage_scale: {from: 1.25, to: 1.75, step: 0.0001}}}"
        );

        var documents = await Task.WhenAll(
            sandbox.JsonAsync("run", one),
            sandbox.JsonAsync("run", other),
            sandbox.JsonAsync("run", one)
        );

        Assert.All(documents, document =>
            Assert.Equal(
                ("completed", 5001),
                (document.GetProperty("status").GetString(), document.GetProperty("cases").GetArrayLength())
            )
        );
        Assert.Equal(documents[0].GetProperty("cases").GetRawText(), documents[2].GetProperty("cases").GetRawText());
        Assert.Equal(7501L, sandbox.Sql("SELECT count(*) FROM outcomes"));
    }
}
