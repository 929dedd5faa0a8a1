using System.Collections.Concurrent;
using System.Text.Json;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Workers;
using GenBatch.Worker;
using GenBatch.Worker.Remote;
using Microsoft.Extensions.Logging.Abstractions;

namespace GenBatch.Scheduler.Tests.Workers;

/// <summary>A scheduler's transport and a real worker, joined in memory.</summary>
public sealed class BrokerTransportTests
{
    [Fact]
    public async Task A_job_and_a_result_too_large_for_one_message_travel_in_pieces_and_a_series_travels_once()
    {
        var load = Series.Of([4, 8]);
        var job = LargeJob(load);
        var link = new MemoryLink();
        var watcher = new Watcher();
        var monitor = new WorkerMonitor(link, NullLogger<WorkerMonitor>.Instance);
        using var transport = new BrokerTransport(link, monitor, "test", TimeSpan.FromHours(1), TimeProvider.System);
        using var worker = new BrokerWorker(link, threads: 1, TimeProvider.System, NullLogger<BrokerWorker>.Instance);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        stop.CancelAfter(TimeSpan.FromMinutes(4));
        transport.Connect(watcher);
        await transport.StartAsync(stop.Token);
        var working = worker.RunAsync(stop.Token);

        for (int id = 1; id <= 2; id++)
        {
            await transport.SendAsync(job with { Id = id }, CancellationToken.None);
            var expected = new JobRunner().Run(job with { Id = id }, stop.Token);
            Assert.Equal(Packing.Pack(expected), Packing.Pack(watcher.Results.Take(stop.Token)));
        }

        var sizes = link.Sent.Select(message => JsonSerializer.SerializeToUtf8Bytes(message).Length);
        Assert.InRange(sizes.Max(), 1, 2 * Piece.MostBytes);
        Assert.Contains(link.Sent, message => message is ResultMessage { Piece.Count: > 1 });
        Assert.Contains(link.Sent, message => message is BlobReply { Piece.Count: > 1 });
        Assert.Single(link.Sent.OfType<BlobRequest>(), request => request.Hash == load.Hash);
        await stop.CancelAsync();
        await working;
    }

    /// <summary>Its unit has a long name that will not compress, which the answer repeats.</summary>
    private static Job LargeJob(Series load)
    {
        byte[] noise = new byte[2 * Piece.MostBytes];
        new Random(1).NextBytes(noise);
        var unit = new Unit(Convert.ToBase64String(noise), 10) { For = 0.1, EnergyMwhPerWeek = 5 };
        var question = new Question(new Area { Units = [unit], Load = new Load(load) }, new Convolution());
        return new Job(1, [new JobTask(question, 0, Computation.Of(question).PartCount)]);
    }

    private sealed class Watcher : IJobWatcher
    {
        public BlockingCollection<JobResult> Results { get; } = [];

        public bool Starting(long jobId) => true;

        public void Finished(JobResult result) => Results.Add(result);

        public void Lost(long jobId, bool didWorkerDie) => Results.CompleteAdding();

        public void WindowChanged() { }
    }

    private sealed class MemoryLink : IBrokerLink
    {
        private readonly ConcurrentDictionary<string, TaskCompletionSource<Inbox>> routes = [];

        public ConcurrentQueue<object> Sent { get; } = [];

        public string Fault => null;

        public Task RunAsync(IReadOnlyList<Inbox> inboxes, CancellationToken cancellation)
        {
            foreach (var inbox in inboxes)
            {
                foreach (string route in inbox.Routes)
                    InboxOf(route).SetResult(inbox);
            }
            return Task.Delay(Timeout.Infinite, cancellation);
        }

        public async Task<bool> TrySendAsync(string route, object message, CancellationToken cancellation)
        {
            Sent.Enqueue(message);
            var inbox = await InboxOf(route).Task;
            await inbox.ReceiveAsync(message, cancellation);
            return true;
        }

        private TaskCompletionSource<Inbox> InboxOf(string route) => routes.GetOrAdd(route, _ => new());
    }
}
