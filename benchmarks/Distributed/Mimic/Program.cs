// Stands in for a farm of workers, so that a scheduler can be measured at a rate of jobs that no small machine could compute.
// It sends what real workers send, but holds each job for a second and answers with copies of a few real parts.
// The figures of such a campaign are wrong: use it only on a broker and a database that are thrown away.
// Usage: Mimic BROKER_URL THREADS
using System.Collections.Concurrent;
using System.Globalization;
using GenBatch.Broker;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using Microsoft.Extensions.Logging.Abstractions;

const int ThreadsEach = 20,
    DistinctParts = 8;
var link = new BrokerLink(new BrokerAddress(args[0]), TimeProvider.System, NullLogger<BrokerLink>.Instance);
int threads = int.Parse(args[1], CultureInfo.InvariantCulture);
Worker[] workers = [.. Enumerable.Range(0, threads / ThreadsEach).Select(_ => new Worker(Guid.NewGuid(), []))];
using var slots = new SemaphoreSlim(threads);
var series = new[] { TestSystems.Rts79.Load?.Series }.OfType<Series>().ToDictionary(one => one.Hash);
Task<byte[][]>? parts = null;
long reports = 0;

await link.RunAsync(
    [
        new(Routes.Jobs, [Routes.Jobs], IsDurable: true, threads / 8, (message, stop) =>
            TakeAsync((JobMessage)message, stop)
        ),
        new("mimic", [Routes.RollCall], IsDurable: false, 1, (message, _) => AnswerAsync((RollCall)message)),
    ],
    CancellationToken.None
);

Task AnswerAsync(RollCall call) =>
    Task.WhenAll(workers.Select(worker => ReportAsync(worker, call.Deployment, call.Run)));

async Task TakeAsync(JobMessage message, CancellationToken stop)
{
    await slots.WaitAsync(stop);
    var worker = workers[message.Job % workers.Length];
    worker.Held[message.Job] = true;
    await ReportAsync(worker, message.Deployment, message.Run);
    _ = WorkAsync(worker, message);
}

async Task WorkAsync(Worker worker, JobMessage message)
{
    await Task.Delay(TimeSpan.FromSeconds(1));
    slots.Release();
    var task = Packing.UnpackJob(message.Body ?? [], series).Tasks[0];
    Task<byte[][]> computed;
    lock (series)
        computed = parts ??= Task.Run(() => RealParts(task.Question));
    byte[][] real = await computed;
    var answer = new TaskResult(Parts: [.. Enumerable.Range(0, task.Parts).Select(part => real[part % DistinctParts])]);
    foreach (var piece in Piece.AllOf(Packing.Pack(new JobResult(message.Job, [answer]))))
    {
        await link.TrySendAsync(
            Routes.Results(message.Deployment),
            new ResultMessage(message.Run, message.Job, piece),
            CancellationToken.None
        );
    }

    worker.Held.TryRemove(message.Job, out _);
}

// The parts of one job differ, as real ones do, or they would compress to nothing.
static byte[][] RealParts(Question question)
{
    var computation = Computation.Of(question);
    return
    [
        .. Enumerable
            .Range(computation.PartCount / 2, DistinctParts)
            .Select(part => computation.RunPart(part, new(), default)),
    ];
}

Task ReportAsync(Worker worker, string deployment, Guid run)
{
    WorkerReport report;
    lock (worker)
    {
        long[] held = [.. worker.Held.Keys];
        report = new(
            run,
            worker.Id,
            Interlocked.Increment(ref reports),
            $"mimic-{worker.Id:N}",
            Versions.Own,
            ThreadsEach,
            ThreadsEach,
            held
        );
    }
    return link.TrySendAsync(Routes.Scheduler(deployment), report, CancellationToken.None);
}

internal sealed record Worker(Guid Id, ConcurrentDictionary<long, bool> Held);
