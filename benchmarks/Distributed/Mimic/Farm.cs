using System.Collections.Concurrent;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Mimic;

/// <summary>
/// Sends what real workers send, but holds each job for a second and answers with copies of a few real parts.
/// </summary>
internal sealed class Farm(IBrokerLink link, int threads) : IDisposable
{
    private const int ThreadsPerWorker = 20;

    // The parts of one answer must differ, as real ones do, or they would compress to nothing.
    private const int DistinctParts = 8;

    private readonly Worker[] workers = [.. Enumerable.Range(0, threads / ThreadsPerWorker).Select(_ => new Worker())];
    private readonly SemaphoreSlim freeThreads = new(threads);
    private readonly Dictionary<string, Series> knownSeries = BuiltInSeries();
    private readonly Lock realPartsGate = new();
    private Task<byte[][]>? realParts;
    private long reportsSent;

    public Task RunAsync() =>
        link.RunAsync(
            [
                new(Routes.Jobs, [Routes.Jobs], IsDurable: true, threads / 8, (job, stop) =>
                    TakeAsync((JobMessage)job, stop)
                ),
                new("mimic", [Routes.RollCall], IsDurable: false, 1, (call, _) => AnswerAsync((RollCall)call)),
            ],
            CancellationToken.None
        );

    public void Dispose() => freeThreads.Dispose();

    /// <summary>The benchmark's studies use the load of the RTS-79, so no series is ever fetched.</summary>
    private static Dictionary<string, Series> BuiltInSeries()
    {
        var load = TestSystems.Rts79.Load ?? throw new InvalidOperationException("The RTS-79 has no load.");
        return new() { [load.Series.Hash] = load.Series };
    }

    private static byte[][] ComputeParts(Question question)
    {
        var computation = Computation.Of(question);
        var middleParts = Enumerable.Range(computation.PartCount / 2, DistinctParts);
        return [.. middleParts.Select(part => computation.RunPart(part, new(), CancellationToken.None))];
    }

    private async Task AnswerAsync(RollCall call) =>
        await Task.WhenAll(workers.Select(worker => ReportAsync(worker, call.Deployment, call.Run)));

    private async Task TakeAsync(JobMessage message, CancellationToken stop)
    {
        await freeThreads.WaitAsync(stop);
        var worker = workers[message.Job % workers.Length];
        worker.HeldJobs[message.Job] = true;
        await ReportAsync(worker, message.Deployment, message.Run);
        _ = WorkAsync(worker, message);
    }

    private async Task WorkAsync(Worker worker, JobMessage message)
    {
        await Task.Delay(TimeSpan.FromSeconds(1));
        freeThreads.Release();

        var task = Packing.UnpackJob(message.Body ?? [], knownSeries).Tasks[0];
        byte[][] real = await RealPartsAsync(task.Question);
        var copies = Enumerable.Range(0, task.Parts).Select(part => real[part % DistinctParts]);
        var result = new JobResult(message.Job, [new TaskResult(Parts: [.. copies])]);
        foreach (var piece in Piece.AllOf(Packing.Pack(result)))
        {
            var answer = new ResultMessage(message.Run, message.Job, piece);
            await link.TrySendAsync(Routes.Results(message.Deployment), answer, CancellationToken.None);
        }
        worker.HeldJobs.TryRemove(message.Job, out _);
    }

    /// <summary>Only the first question is computed. Every job is answered with its parts.</summary>
    private Task<byte[][]> RealPartsAsync(Question question)
    {
        lock (realPartsGate)
        {
            realParts ??= Task.Run(() => ComputeParts(question));
            return realParts;
        }
    }

    private Task<bool> ReportAsync(Worker worker, string deployment, Guid run) =>
        link.TrySendAsync(Routes.Scheduler(deployment), ReportOf(worker, run), CancellationToken.None);

    private WorkerReport ReportOf(Worker worker, Guid run)
    {
        // The lock makes sure that a report with a higher number never lists an older set of jobs.
        lock (worker)
        {
            long number = Interlocked.Increment(ref reportsSent);
            string name = $"mimic-{worker.Id:N}";
            long[] held = [.. worker.HeldJobs.Keys];
            return new(run, worker.Id, number, name, Versions.Own, ThreadsPerWorker, Busy: ThreadsPerWorker, held);
        }
    }

    /// <summary>One of the workers that the scheduler believes it has.</summary>
    private sealed class Worker
    {
        public Guid Id { get; } = Guid.NewGuid();

        public ConcurrentDictionary<long, bool> HeldJobs { get; } = [];
    }
}
