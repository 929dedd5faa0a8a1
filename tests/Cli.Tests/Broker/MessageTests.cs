using System.Text;
using GenBatch.Cli.Tests.Broker.Nodes;
using GenBatch.Cli.Tests.Harness;
using GenBatch.Contracts.Broker;
using RabbitMQ.Client;

namespace GenBatch.Cli.Tests.Broker;

[Collection(nameof(BrokerFixture))]
public sealed class MessageTests(BrokerFixture broker) : BrokerTest(broker)
{
    [Fact]
    public async Task Results_that_come_twice_and_out_of_order_are_recorded_once()
    {
        var seen = new List<object>();
        StartMeddler(threads: 2, new Meddling { Outgoing = Shuffle });
        using var service = await StartSchedulerAsync();

        await AssertSameBitsAsync(service, await service.SubmitAsync(Reference.Study));
        Assert.Equal(4L, Sandbox.Sql("SELECT count(*) FROM outcomes"));

        // Every other result is at first held back. The rest are followed by all those before them, twice.
        object[] Shuffle(object message)
        {
            if (message is not ResultMessage)
                return [message];
            seen.Insert(0, message);
            return seen.Count % 2 == 1 ? [] : [.. seen, .. seen];
        }
    }

    [Fact]
    public async Task Malformed_messages_on_every_queue_are_dropped_and_logged()
    {
        var worker = StartWorker();
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Study);
        await MidCampaignAsync(service, campaign);
        const string Serving = "Working for scheduler ";
        await worker.UntilErrorsHaveAsync(Serving);
        string deployment = worker.Errors.Split(Serving)[1][..16];

        await SendMalformedAsync(
            Routes.Jobs,
            Routes.RollCall,
            Routes.Results(deployment),
            Routes.Scheduler(deployment)
        );

        await AssertSameBitsAsync(service, campaign);
        foreach (var process in new[] { worker, service.Process })
        {
            await process.UntilErrorsHaveAsync("Dropped a malformed message");
            Assert.DoesNotContain("cannot be reached", process.Errors);
        }
    }

    [Fact]
    public async Task A_result_that_is_damaged_on_the_way_is_computed_again()
    {
        bool hasDamaged = false;
        StartMeddler(threads: 1, new Meddling { Outgoing = message => [DamageFirstResult(message)] });
        using var service = await StartSchedulerAsync();

        await AssertSameBitsAsync(service, await service.SubmitAsync(Reference.Small), Reference.Small);
        await service.Process.UntilErrorsHaveAsync("do not match their hash");

        object DamageFirstResult(object message)
        {
            if (hasDamaged || message is not ResultMessage result)
                return message;
            hasDamaged = true;
            return result with { Piece = result.Piece with { Bytes = [1, 2, 3] } };
        }
    }

    [Fact]
    public async Task A_job_that_keeps_killing_workers_is_set_aside_and_retry_runs_it()
    {
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Small);
        List<bool> wasAlone = [];
        for (int death = 1; death <= 3; death++)
            wasAlone.Add((await DieOnNextJobAsync()).RunsAlone);

        var failed = await service.UntilAsync(campaign, "failed");
        Assert.Equal([false, false, true], wasAlone);
        Assert.Contains("Case 1 and 2 more failed. Its job was set aside after 3 workers died", failed.Reason);

        StartWorker();
        (await Sandbox.RunAsync("retry", "small")).Succeeded();
        await AssertSameBitsAsync(service, campaign, Reference.Small);
    }

    [Fact]
    public async Task A_worker_of_another_version_gets_nothing_and_both_sides_say_why()
    {
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Small);
        StartMeddler(threads: 1, new Meddling { Outgoing = message => [AsOlderVersion(message)] });

        Assert.Equal(0, (await service.UntilReasonAsync(campaign, "has m1-e0")).JobsDone);
        Assert.False(Assert.Single(await service.WorkersAsync()).IsUsable);

        var worker = StartWorker();
        await AssertSameBitsAsync(service, campaign, Reference.Small);
        using var stop = new CancellationTokenSource();
        var link = NewLink();
        var running = link.RunAsync([], stop.Token);
        var newerCall = new RollCall("newer", Guid.Empty, "m9-e9", 0, []);
        await Eventually.TrueAsync(() => link.TrySendAsync(Routes.RollCall, newerCall, stop.Token));
        await worker.UntilErrorsHaveAsync("newer has version m9-e9");
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);

        static object AsOlderVersion(object message) =>
            message is WorkerReport report ? report with { Version = "m1-e0" } : message;
    }

    private static string EmptyMessageOf(string type) =>
        $$$"""{"messageType": ["urn:message:{{{type}}}"], "message": {}}""";

    private async Task SendMalformedAsync(params string[] routes)
    {
        string[] types = ["RollCall", "WorkerReport", "JobMessage", "ResultMessage", "BlobRequest", "BlobReply"];
        var known = types.Select(type => EmptyMessageOf($"GenBatch.Contracts.Broker:{type}"));
        string[] bodies = ["not JSON", "{}", EmptyMessageOf("Other:Thing"), .. known];

        var stop = TestContext.Current.CancellationToken;
        await using var connection = await new ConnectionFactory { Uri = new Uri(Url) }.CreateConnectionAsync(stop);
        await using var channel = await connection.CreateChannelAsync(new CreateChannelOptions(true, true), stop);
        foreach (string route in routes)
        {
            foreach (string body in bodies)
                await channel.BasicPublishAsync("genbatch", route, mandatory: true, Encoding.UTF8.GetBytes(body), stop);
        }
    }

    /// <summary>Starts a worker that says it has started a job, and is never heard from again.</summary>
    /// <returns>The job.</returns>
    private async Task<JobMessage> DieOnNextJobAsync()
    {
        JobMessage job = null;
        bool isDead = false;
        StartMeddler(threads: 1, new Meddling { Outgoing = Send, Incoming = Receive });
        await Eventually.TrueAsync(() => isDead);
        return job;

        object[] Send(object message)
        {
            if (isDead)
                return [];
            isDead = message is WorkerReport { Held.Length: > 0 };
            return [message];
        }

        object Receive(object message)
        {
            if (isDead)
                return null;
            job = message as JobMessage ?? job;
            return message;
        }
    }
}
