using GenBatch.Cli.Tests.Broker.Nodes;
using GenBatch.Cli.Tests.Harness;

namespace GenBatch.Cli.Tests.Broker;

[Collection(nameof(BrokerFixture))]
public sealed class ProcessFailureTests(BrokerFixture broker) : BrokerTest(broker)
{
    [Theory]
    [InlineData("KILL")]
    [InlineData("STOP")]
    public async Task The_jobs_of_a_worker_that_is_killed_or_frozen_go_to_another(string signal)
    {
        var victim = StartWorker();
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Study);
        await MidCampaignAsync(service, campaign);

        victim.Signal(signal);
        await service.UntilReasonAsync(campaign, "no workers");
        StartWorker(threads: 2);

        await AssertSameBitsAsync(service, campaign);
    }

    [Fact]
    public async Task A_scheduler_that_is_killed_carries_on_where_it_was_and_a_waiting_submit_outlives_it()
    {
        StartWorker();
        using var service = await StartSchedulerAsync();
        string study = Sandbox.Write("study.yaml", Reference.Study);
        var waiting = Sandbox.Start("submit", study, "--wait", "--format", "json");
        await waiting.UntilErrorsHaveAsync("campaign 1");
        await MidCampaignAsync(service, 1);
        var before = await service.StateAsync(1);

        await service.KillAsync();
        await service.StartAgainAsync();

        var after = await service.StateAsync(1);
        Assert.True(after.JobsDone >= before.JobsDone);
        Assert.True(after.CasesDone >= before.CasesDone);
        Assert.True(after.Fraction >= before.Fraction);
        var cases = (await waiting.EndAsync()).Succeeded().Json.GetProperty("cases");
        Assert.Equal(await Reference.CasesAsync(Reference.Study), cases.GetRawText());
        Assert.Equal(0L, Sandbox.Sql("SELECT (SELECT count(*) FROM jobs) + (SELECT count(*) FROM parts)"));
    }

    [Fact]
    public async Task A_database_that_is_locked_and_then_refuses_writes_only_delays_the_campaign()
    {
        var release = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        StartMeddler(threads: 3, new Meddling { ResultsMayGo = release.Task });
        using var service = await StartSchedulerAsync(leaseSeconds: 30);
        // A campaign plans only as many jobs as the workers that are there can take.
        await service.UntilWorkersAsync(1);
        long campaign = await service.SubmitAsync(Reference.Study);
        // That is more results than the scheduler takes from the broker at once.
        await service.UntilAsync(campaign, state => state.JobsRunning > 4);

        using (var writeLock = new WriteLock(Sandbox))
        {
            release.SetResult();
            await service.UntilReasonAsync(campaign, "The database is locked");
            await service.UntilAsync(campaign, state => state.JobsRunning == 0);
            // Roll calls and reports still pass, so a new worker is noticed.
            StartWorker();
            await service.UntilWorkersAsync(2);
            writeLock.Execute(FullDisk.Begin);
        }
        await service.UntilReasonAsync(campaign, FullDisk.Message);
        Sandbox.Sql(FullDisk.End);

        await AssertSameBitsAsync(service, campaign);
        Assert.DoesNotContain("stopped answering", service.Process.Errors);
        Assert.DoesNotContain("Sending again", service.Process.Errors);
        Assert.DoesNotContain("Exception", service.Process.Errors);
    }

    [Fact]
    public async Task Sigterm_ends_a_busy_worker_and_scheduler_cleanly_and_the_campaign_stays_to_be_carried_on()
    {
        var worker = Sandbox.Start("worker", "--broker", Url, "--threads", "1", "--health-file", "healthy");
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Endless);
        await service.UntilAsync(campaign, state => state is { Status: "running", JobsRunning: > 0 });
        await Eventually.TrueAsync(() => File.Exists(Sandbox.PathOf("healthy")));

        worker.Signal("TERM");
        (await worker.EndAsync()).Succeeded();
        await service.Process.UntilErrorsHaveAsync(" left");
        Assert.Empty(await service.WorkersAsync());
        service.Process.Signal("TERM");

        Assert.EndsWith("Stopped\n", (await service.Process.EndAsync()).Succeeded().Errors);
        Assert.Equal("running", Sandbox.Sql("SELECT status FROM campaigns"));
    }
}
