using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Remote;

public sealed class SteeringTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task Submit_and_wait_prints_what_run_prints_in_every_format()
    {
        using var service = await Service.StartAsync(sandbox);
        string study = sandbox.Write("study.yaml", Reference.Small);

        foreach (string format in new[] { "json", "csv", "table" })
        {
            var endings = await Task.WhenAll(
                sandbox.RunAsync("run", study, "--db", "run.db", "--format", format),
                sandbox.RunAsync("submit", study, "--wait", "--format", format)
            );
            Assert.Equal(endings[0].Succeeded().Output, endings[1].Succeeded().Output);
        }
    }

    [Fact]
    public async Task An_endless_campaign_can_be_overtaken_paused_across_a_restart_resumed_and_cancelled()
    {
        using var service = await Service.StartAsync(sandbox, "--threads", "1");
        long endless = await service.SubmitAsync(Reference.Endless);
        await service.UntilAsync(endless, "running");
        await service.UntilAsync(await service.SubmitAsync(Reference.Small, "--priority", "1"), "completed");

        Assert.Equal("paused", (await sandbox.JsonAsync("pause", "endless")).GetProperty("status").GetString());
        await service.UntilAsync(endless, state => state.JobsRunning == 0);
        await service.KillAsync();
        await service.StartAgainAsync();
        var paused = await service.StateAsync(endless);
        Assert.Equal(("paused", 0), (paused.Status, paused.JobsRunning));

        (await sandbox.RunAsync("resume", "endless")).Succeeded();
        await service.UntilAsync(endless, state => state.JobsDone > paused.JobsDone);
        var cancelled = await sandbox.JsonAsync("cancel", "endless");
        Assert.Equal("cancelled", cancelled.GetProperty("status").GetString());
        Assert.Equal(0, cancelled.GetProperty("jobs_running").GetInt32());

        var refused = await sandbox.RunAsync("pause", "endless");
        Assert.Equal(2, refused.ExitCode);
        Assert.Equal("error: Campaign 1 is cancelled, so it cannot be paused.\n", refused.Errors);
    }

    [Fact]
    public async Task A_campaign_of_run_is_left_alone_and_one_of_another_engine_is_computed_afresh()
    {
        string study = sandbox.Write("study.yaml", Reference.Small);
        await sandbox.JsonAsync("run", study);
        await sandbox.JsonAsync("run", study);
        sandbox.Sql("UPDATE campaigns SET status = 'running', finished_at = NULL");
        sandbox.Sql("UPDATE campaigns SET owner = 'scheduler', engine_version = '0' WHERE id = 2");
        sandbox.Sql("UPDATE outcomes SET lole_h = -1, hash = randomblob(16)");

        using var service = await Service.StartAsync(sandbox);

        Assert.Contains((await service.UntilAsync(2, "completed")).Warnings, warning => warning.Contains("afresh"));
        Assert.Equal(0L, sandbox.Sql("SELECT count(*) FROM results WHERE campaign = 2 AND lole_h < 0"));
        Assert.Equal(-1.0, sandbox.Sql("SELECT max(lole_h) FROM results WHERE campaign = 1"));
        Assert.Equal("running", (await service.UntilReasonAsync(1, "genbatch run")).Status);
        Assert.Equal(2, (await sandbox.RunAsync("pause", "1")).ExitCode);
    }

    [Fact]
    public async Task A_schedule_is_listed_with_its_next_start_until_it_is_removed()
    {
        using var service = await Service.StartAsync(sandbox);
        await service.SubmitAsync(Reference.Small, "--at", "2099-07-01T22:00", "--time-zone", "Europe/Zurich");

        var schedule = Assert.Single((await sandbox.JsonAsync("schedules")).GetProperty("rows").EnumerateArray());
        Assert.Equal("2099-07-01T22:00:00+02:00", schedule.GetProperty("starts_at").GetString());
        var removed = await sandbox.JsonAsync("schedules", "remove", "small");
        Assert.Equal("cancelled", removed.GetProperty("status").GetString());
        Assert.Contains("Nothing is scheduled", (await sandbox.RunAsync("schedules")).Succeeded().Errors);

        await service.KillAsync();
        var unanswered = await sandbox.RunAsync("status");
        Assert.Equal(1, unanswered.ExitCode);
        Assert.StartsWith($"error: No scheduler answers at {service.Url}", unanswered.Errors);
    }
}
