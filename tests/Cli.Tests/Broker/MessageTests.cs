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
        // Each result is followed by all those before it, and every other one is at first held back.
        var seen = new List<object>();
        StartMeddler(threads: 2, message =>
        {
            if (message is not ResultMessage)
                return [message];
            seen.Insert(0, message);
            return seen.Count % 2 == 1 ? [] : [.. seen, .. seen];
        });
        using var service = await StartSchedulerAsync();

        await AssertSameBitsAsync(service, await service.SubmitAsync(Reference.Study));
        Assert.Equal(4L, Sandbox.Sql("SELECT count(*) FROM outcomes"));
    }

    [Fact]
    public async Task Malformed_messages_on_every_queue_are_dropped_and_logged()
    {
        var worker = StartWorker();
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Study);
        await MidCampaignAsync(service, campaign);
        string deployment = worker.Errors.Split("Working for scheduler ")[1][..16];
        string[] bodies =
        [
            "not JSON",
            "{}",
            """{"messageType": ["urn:message:Other:Thing"], "message": {}}""",
            .. new[] { "RollCall", "WorkerReport", "JobMessage", "ResultMessage", "BlobRequest", "BlobReply" }.Select(
                type => $$$"""{"messageType": ["urn:message:GenBatch.Contracts.Broker:{{{type}}}"], "message": {}}"""
            ),
        ];

        var stop = TestContext.Current.CancellationToken;
        await using (var connection = await new ConnectionFactory { Uri = new Uri(Url) }.CreateConnectionAsync(stop))
        await using (var channel = await connection.CreateChannelAsync(new CreateChannelOptions(true, true), stop))
        {
            foreach (
                string route in new[]
                {
                    Routes.Jobs,
                    Routes.RollCall,
                    Routes.Results(deployment),
                    Routes.Scheduler(deployment),
                }
            )
            {
                foreach (string body in bodies)
                {
                    await channel.BasicPublishAsync(
                        "genbatch",
                        route,
                        mandatory: true,
                        Encoding.UTF8.GetBytes(body),
                        stop
                    );
                }
            }
        }

        await AssertSameBitsAsync(service, campaign);
        Assert.All([worker, service.Process], process =>
            Assert.Contains("Dropped a malformed message", process.Errors)
        );
        Assert.All([worker, service.Process], process => Assert.DoesNotContain("cannot be reached", process.Errors));
    }

    [Fact]
    public async Task A_result_that_is_damaged_on_the_way_is_computed_again()
    {
        int results = 0;
        StartMeddler(threads: 1, message =>
            [
                message is ResultMessage result && ++results == 1
                    ? result with
                    {
                        Piece = result.Piece with { Bytes = [1, 2, 3] },
                    }
                    : message,
            ]
        );
        using var service = await StartSchedulerAsync();

        await AssertSameBitsAsync(service, await service.SubmitAsync(Reference.Small), Reference.Small);
        Assert.Contains("do not match their hash", service.Process.Errors);
    }

    [Fact]
    public async Task A_job_that_keeps_killing_workers_is_set_aside_and_retry_runs_it()
    {
        using var service = await StartSchedulerAsync();
        long campaign = await service.SubmitAsync(Reference.Small);
        var wasAlone = new bool[3];
        foreach (int victim in Enumerable.Range(0, wasAlone.Length))
        {
            // It says that it has started the job, and is never heard from again.
            bool isDead = false;
            StartMeddler(
                threads: 1,
                message => isDead ? [] : [Last(message)],
                message => isDead ? null : Noted(message)
            );
            await Eventually.TrueAsync(() => isDead);

            object Last(object message)
            {
                isDead = message is WorkerReport { Held.Length: > 0 };
                return message;
            }

            object Noted(object message)
            {
                wasAlone[victim] |= message is JobMessage { RunsAlone: true };
                return message;
            }
        }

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
        StartMeddler(threads: 1, message =>
            [message is WorkerReport report ? report with { Version = "m1-e0" } : message]
        );

        Assert.Equal(0, (await service.UntilReasonAsync(campaign, "has m1-e0")).JobsDone);
        Assert.False(Assert.Single(await service.WorkersAsync()).IsUsable);

        var worker = StartWorker();
        await AssertSameBitsAsync(service, campaign, Reference.Small);
        using var stop = new CancellationTokenSource();
        var link = NewLink();
        var running = link.RunAsync([], stop.Token);
        await Eventually.TrueAsync(async () =>
            await link.TrySendAsync(Routes.RollCall, new RollCall("newer", Guid.Empty, "m9-e9", 0, []), stop.Token)
            && worker.Errors.Contains("newer has version m9-e9", StringComparison.Ordinal)
        );
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }
}
