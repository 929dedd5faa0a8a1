using System.Diagnostics;
using GenBatch.Contracts;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using Microsoft.Extensions.Hosting;

namespace GenBatch.Scheduler.Workers;

/// <summary>The scheduler's side of the broker: it sends jobs, calls the roll, serves series and takes results.</summary>
/// <param name="lease">How long a worker may be silent, or a job unaccounted for, before the job is sent again.</param>
public sealed class BrokerTransport(
    IBrokerLink link,
    WorkerMonitor monitor,
    string deployment,
    TimeSpan lease,
    TimeProvider time
) : BackgroundService, IJobTransport
{
    private const int ResultsAtOnce = 4,
        ReportsAtOnce = 32;
    private readonly Guid run = Guid.NewGuid();
    private int callsSinceMarker;

    /// <summary>One job running on each thread and one waiting.</summary>
    public int Window => link.Fault is null ? 2 * monitor.UsableThreads : 0;

    public void Connect(IJobWatcher watcher) => monitor.Watcher = watcher;

    public async Task SendAsync(Job job, CancellationToken abandoned)
    {
        // Before the first await, so that leases open in the order of their ids, as a roll call assumes.
        var held = monitor.Open(job.Id);
        abandoned.Register(() => monitor.Close(job.Id));
        await Task.Yield();
        Activity.Current = null;
        held.Trace = Telemetry
            .Traces.StartActivity("job", ActivityKind.Producer)
            ?.SetTag("genbatch.tasks", job.Tasks.Count);
        byte[] body = Packing.Pack(job, out var series);
        string hash = Piece.HashOf(body);
        (held.Series, held.Body) = (series, body.Length > Piece.MostBytes ? (hash, body) : null);
        var message = new JobMessage(deployment, run, job.Id, [.. series.Keys], hash, held.Body is null ? body : null)
        {
            RunsAlone = job.RunsAlone,
            Trace = held.Trace?.Id,
        };
        if (!await link.TrySendAsync(Routes.Jobs, message, abandoned))
            held.IsOverdue = true;
        held.IsSent = true;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Inbox[] inboxes =
        [
            new(Routes.Results(deployment), [Routes.Results(deployment)], IsDurable: true, ResultsAtOnce, TakeAsync),
            new(
                Routes.Scheduler(deployment),
                [Routes.Scheduler(deployment)],
                IsDurable: false,
                ReportsAtOnce,
                ReceiveAsync
            ),
        ];
        Task[] loops = [link.RunAsync(inboxes, stoppingToken), CallRollAsync(stoppingToken)];
        // Either ends only by being stopped, or by a fault that must stop the service.
        var first = await Task.WhenAny(loops);
        await (first.IsFaulted ? first : Task.WhenAll(loops));
    }

    private async Task CallRollAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(lease / WorkerMonitor.CallsPerLease, time);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            var call = monitor.RollCall(deployment, run);
            var echo = call with { Wanted = [] };
            // Silence is counted only as the scheduler's own copy comes back, so never while it or the broker is the one that is stalled.
            if (
                !await link.TrySendAsync(Routes.RollCall, call, cancellation)
                || !await link.TrySendAsync(Routes.Scheduler(deployment), echo, cancellation)
            )
            {
                monitor.ExcuseAll();
            }
            // A missing result is counted likewise, by one marker at a time in the line of results, so one that only waits is not given up.
            else if (Interlocked.Increment(ref callsSinceMarker) % WorkerMonitor.CallsPerLease == 1)
            {
                await link.TrySendAsync(Routes.Results(deployment), echo, cancellation);
            }
        }
    }

    private Task ReceiveAsync(object message, CancellationToken cancellation)
    {
        switch (message)
        {
            case RollCall call when call.Run == run:
                monitor.CountSilence();
                break;
            case WorkerReport report when report.Run == run:
                monitor.Hear(report);
                break;
            case BlobRequest { Hash: var hash, Index: var index } request:
                var piece = monitor.FindHaving(hash) is { } having ? Piece.Of(having.BlobOf(hash), hash, index) : null;
                return link.TrySendAsync(
                    Routes.Worker(request.Worker),
                    new BlobReply(hash, index, piece),
                    cancellation
                );
        }
        return Task.CompletedTask;
    }

    /// <summary>If this throws on a damaged result, the lease runs out and the job is sent again.</summary>
    private Task TakeAsync(object message, CancellationToken cancellation)
    {
        if (message is RollCall marker && marker.Run == run)
        {
            Volatile.Write(ref callsSinceMarker, 0);
            monitor.CountDelay();
        }
        else if (
            message is ResultMessage result
            && result.Run == run
            && monitor.Collect(result.Job, result.Piece) is { } pieces
        )
        {
            monitor.Finish(Packing.UnpackResult(Piece.Join(pieces, result.Piece.Hash)) with { JobId = result.Job });
        }
        return Task.CompletedTask;
    }
}
