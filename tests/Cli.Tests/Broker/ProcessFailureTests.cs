using GenBatch.Cli.Tests.Broker.Nodes;
using GenBatch.Cli.Tests.Harness;
using Microsoft.Data.Sqlite;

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
        var waiting = Sandbox.Start(
            "submit",
            Sandbox.Write("study.yaml", Reference.Study),
            "--wait",
            "--format",
            "json"
        );
        await Eventually.TrueAsync(() => waiting.Errors.Contains("campaign 1", StringComparison.Ordinal));
        await MidCampaignAsync(service, 1);
        var before = await service.StateAsync(1);

        await service.KillAsync();
        await service.StartAgainAsync();

        var after = await service.StateAsync(1);
        Assert.True(
            after.JobsDone >= before.JobsDone
                && after.CasesDone >= before.CasesDone
                && after.Fraction >= before.Fraction
        );
        Assert.Equal(
            await Reference.CasesAsync(Reference.Study),
            (await waiting.EndAsync()).Succeeded().Json.GetProperty("cases").GetRawText()
        );
        Assert.Equal(0L, Sandbox.Sql("SELECT (SELECT count(*) FROM jobs) + (SELECT count(*) FROM parts)"));
    }

    [Fact]
    public async Task A_database_that_is_locked_and_then_refuses_writes_only_delays_the_campaign()
    {
        StartWorker();
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Study);
        await MidCampaignAsync(service, campaign);
        string[] tables = ["jobs", "parts", "outcomes"];

        using (var other = new SqliteConnection($"Data Source={Sandbox.PathOf("genbatch.db")};Pooling=False"))
        {
            other.Open();
            using var held = other.BeginTransaction();
            // Status still answers, and shows the work coming to a halt.
            await service.UntilAsync(campaign, state => state.JobsRunning == 0);
            using var refuse = other.CreateCommand();
            refuse.CommandText = string.Concat(
                tables.Select(table =>
                    $"CREATE TRIGGER full_{table} BEFORE INSERT ON {table} BEGIN SELECT RAISE(ABORT, 'the disk is full'); END;"
                )
            );
            refuse.ExecuteNonQuery();
            held.Commit();
        }
        await service.UntilReasonAsync(campaign, "the disk is full");
        Sandbox.Sql(string.Concat(tables.Select(table => $"DROP TRIGGER full_{table};")));

        await AssertSameBitsAsync(service, campaign);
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
        await Eventually.TrueAsync(() => service.Process.Errors.Contains(" left", StringComparison.Ordinal));
        Assert.Empty(await service.WorkersAsync());
        service.Process.Signal("TERM");

        Assert.EndsWith("Stopped\n", (await service.Process.EndAsync()).Succeeded().Errors);
        Assert.Equal("running", Sandbox.Sql("SELECT status FROM campaigns"));
    }
}
