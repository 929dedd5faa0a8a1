using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Json;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Hashing;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Workers;
using GenBatch.Worker;
using GenBatch.Worker.Remote;
using Microsoft.Extensions.Logging.Abstractions;

namespace GenBatch.Scheduler.Tests.Workers;

public sealed class WireTests
{
    [Fact]
    public void Every_double_comes_back_with_the_same_bits()
    {
        double[] drawn = new double[20_000];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(drawn.AsSpan()));
        double[] values =
        [
            -0.0,
            double.Epsilon,
            double.MaxValue,
            double.PositiveInfinity,
            .. drawn.Where(value => !double.IsNaN(value)),
        ];
        var result = new JobResult(
            1,
            [.. values.Select(value => new TaskResult(new Assessment(new Indices(1, value, 0, 0, null, 0, 0, 0))))]
        );

        var back = Packing.UnpackResult(Packing.Pack(result)).Tasks.Select(task => task.Answer.Indices.LoleH);

        Assert.Equal(values.Select(BitConverter.DoubleToInt64Bits), back.Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public void Cases_that_share_a_large_fleet_carry_it_once_and_keep_their_identities()
    {
        var area = TestSystems.Rts79 with
        {
            Units = [.. Enumerable.Range(1, 3000).Select(i => new Unit($"G{i}", i) { For = 1.0 / i })],
        };
        var changed = area with { Units = [.. area.Units.Skip(1)], Additions = [area.Units[0]] };
        var job = new Job(
            1,
            [
                .. Enumerable
                    .Range(0, 2000)
                    .Select(i => new JobTask(
                        new Question((i % 2 == 0 ? area : changed) with { ConstantLoadMw = i }, new Convolution()),
                        0,
                        1
                    )),
            ]
        );

        byte[] body = Packing.Pack(job, out var series);
        var back = Packing.UnpackJob(body, series);

        Assert.InRange(body.Length, 1, 200_000);
        Assert.Same(back.Tasks[0].Question.System.Areas[0].Units, back.Tasks[2].Question.System.Areas[0].Units);
        var hasher = new QuestionHasher();
        Assert.Equal(
            job.Tasks.Select(task => hasher.Of(task.Question)),
            back.Tasks.Select(task => hasher.Of(task.Question))
        );
    }

    [Fact]
    public async Task A_job_and_a_result_too_large_for_one_message_travel_in_pieces_and_a_series_travels_once()
    {
        // A name that will not compress, which the answer repeats for each week.
        byte[] noise = new byte[2 * Piece.MostBytes];
        new Random(1).NextBytes(noise);
        var unit = new Unit(Convert.ToBase64String(noise), 10) { For = 0.1, EnergyMwhPerWeek = 5 };
        Question question = new(new Area { Units = [unit], Load = new Load(Series.Of([4, 8])) }, new Convolution());
        var job = new Job(1, [new JobTask(question, 0, Computation.Of(question).PartCount)]);
        var (link, watcher) = (new MemoryLink(), new Watcher());
        using var transport = new BrokerTransport(
            link,
            new WorkerMonitor(link, NullLogger<WorkerMonitor>.Instance),
            "test",
            TimeSpan.FromHours(1),
            TimeProvider.System
        );
        using var worker = new BrokerWorker(link, threads: 1, TimeProvider.System, NullLogger<BrokerWorker>.Instance);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        stop.CancelAfter(TimeSpan.FromMinutes(4));
        transport.Connect(watcher);
        await transport.StartAsync(stop.Token);
        var working = worker.RunAsync(stop.Token);

        for (int id = 1; id <= 2; id++)
        {
            await transport.SendAsync(job with { Id = id }, CancellationToken.None);
            Assert.Equal(
                Packing.Pack(new JobRunner().Run(job with { Id = id }, stop.Token)),
                Packing.Pack(watcher.Results.Take(stop.Token))
            );
        }

        Assert.All(link.Sent, message =>
            Assert.InRange(JsonSerializer.SerializeToUtf8Bytes(message).Length, 1, 2 * Piece.MostBytes)
        );
        Assert.Contains(link.Sent, message => message is ResultMessage { Piece.Count: > 1 });
        Assert.Contains(link.Sent, message => message is BlobReply { Piece.Count: > 1 });
        Assert.Single(link.Sent, message =>
            (message as BlobRequest)?.Hash == question.System.Areas[0].Load.Series.Hash
        );
        await stop.CancelAsync();
        await working;
    }

    [Fact]
    public async Task A_job_that_must_run_alone_waits_for_the_others_and_keeps_later_ones_out()
    {
        using var slots = new Slots(2);
        var stop = TestContext.Current.CancellationToken;
        var first = await slots.TakeAsync(all: false, stop);
        var (alone, later) = (slots.TakeAsync(all: true, stop), slots.TakeAsync(all: false, stop));
        Assert.False(alone.IsCompleted || later.IsCompleted);

        first.Dispose();
        using (await alone)
            Assert.Equal((2, false), (slots.Taken, later.IsCompleted));

        using (await later)
            Assert.Equal(1, slots.Taken);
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
                Array.ForEach(inbox.Routes, route => routes.GetOrAdd(route, _ => new()).SetResult(inbox));
            return Task.Delay(Timeout.Infinite, cancellation);
        }

        public async Task<bool> TrySendAsync(string route, object message, CancellationToken cancellation)
        {
            Sent.Enqueue(message);
            await (await routes.GetOrAdd(route, _ => new()).Task).ReceiveAsync(message, cancellation);
            return true;
        }
    }
}
