using System.Diagnostics;
using GenBatch.Contracts;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using Microsoft.Extensions.Hosting;

namespace GenBatch.Scheduler.Workers;

/// <summary>The scheduler's side of the broker: it sends jobs, calls the roll, serves data and takes results.</summary>
/// <param name="lease">How long a worker may be silent, or a job overdue, before the job is sent again.</param>
public sealed class BrokerTransport(
    IBrokerLink link,
    WorkerMonitor monitor,
    string deployment,
    TimeSpan lease,
    TimeProvider time
) : BackgroundService, IJobTransport
{
    private const int ResultsAtOnce = 4;
    private const int ReportsAtOnce = 32;

    private readonly Guid run = Guid.NewGuid();
    private readonly string resultsRoute = Routes.Results(deployment);
    private readonly string reportsRoute = Routes.Scheduler(deployment);
    private int callsSinceMarker;

    /// <summary>One job running on each thread and one waiting.</summary>
    public int Window => link.Fault is null ? 2 * monitor.UsableThreads : 0;

    public void Connect(IJobWatcher watcher) => monitor.Watcher = watcher;

    public async Task SendAsync(Job job, CancellationToken abandoned)
    {
        // Leases must open in the order of their ids, because a roll call drops any lower id that it does not list.
        // So this comes before the first await.
        var opened = monitor.OpenLease(job.Id);
        abandoned.Register(() => monitor.CloseLease(job.Id));
        await Task.Yield();

        Activity.Current = null;
        opened.Trace = Telemetry.Traces.StartActivity("job", ActivityKind.Producer);
        opened.Trace?.SetTag("genbatch.tasks", job.Tasks.Count);
        bool isConfirmed = await link.TrySendAsync(Routes.Jobs, MessageOf(job, opened), abandoned);
        if (!isConfirmed)
            opened.IsOverdue = true;
        opened.IsSent = true;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Inbox[] inboxes =
        [
            new(resultsRoute, [resultsRoute], IsDurable: true, ResultsAtOnce, ReceiveResultAsync),
            new(reportsRoute, [reportsRoute], IsDurable: false, ReportsAtOnce, ReceiveReportAsync),
        ];
        Task[] loops = [link.RunAsync(inboxes, stoppingToken), CallRollAsync(stoppingToken)];
        // A loop ends only by being stopped, or by a fault, which must stop the service at once.
        var first = await Task.WhenAny(loops);
        if (first.IsFaulted)
            await first;
        await Task.WhenAll(loops);
    }

    /// <summary>Packs a job, and leaves with its lease whatever the worker will have to fetch.</summary>
    private JobMessage MessageOf(Job job, Lease opened)
    {
        byte[] body = Packing.Pack(job, out var series);
        string hash = Piece.HashOf(body);
        bool fits = body.Length <= Piece.MostBytes;
        opened.Series = series;
        if (!fits)
            opened.Body = (hash, body);
        return new JobMessage(deployment, run, job.Id, [.. series.Keys], hash, fits ? body : null)
        {
            RunsAlone = job.RunsAlone,
            Trace = opened.Trace?.Id,
        };
    }

    /// <summary>
    /// Calls the roll, and sends the scheduler a copy of each call through the queue that the answers take. A call
    /// counts against the workers only when its copy arrives, so no worker is blamed for a slow broker or scheduler.
    /// </summary>
    private async Task CallRollAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(lease / WorkerMonitor.CallsPerLease, time);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            var call = monitor.NextRollCall(deployment, run);
            var copy = call with { Wanted = [] };
            bool isSent =
                await link.TrySendAsync(Routes.RollCall, call, cancellation)
                && await link.TrySendAsync(reportsRoute, copy, cancellation);
            if (isSent)
                await SendMarkerAsync(copy, cancellation);
            else
                monitor.ExcuseAll();
        }
    }

    /// <summary>
    /// Puts a copy of the call in the queue of results. A call counts against overdue jobs only when this marker
    /// arrives, so a result that merely waits in that queue is never given up. One marker travels at a time; if it has
    /// not come back within a lease, another is sent.
    /// </summary>
    private async Task SendMarkerAsync(RollCall marker, CancellationToken cancellation)
    {
        int calls = Interlocked.Increment(ref callsSinceMarker);
        if (calls % WorkerMonitor.CallsPerLease == 1)
            await link.TrySendAsync(resultsRoute, marker, cancellation);
    }

    private Task ReceiveReportAsync(object message, CancellationToken cancellation)
    {
        switch (message)
        {
            case RollCall copy when copy.Run == run:
                monitor.CountCallAgainstWorkers();
                break;
            case WorkerReport report when report.Run == run:
                monitor.Hear(report);
                break;
            case BlobRequest request:
                return link.TrySendAsync(Routes.Worker(request.Worker), ReplyTo(request), cancellation);
        }
        return Task.CompletedTask;
    }

    private BlobReply ReplyTo(BlobRequest request)
    {
        var (_, hash, index) = request;
        if (monitor.FindLeaseWithBlob(hash) is not { } owner)
            return new BlobReply(hash, index, Piece: null);
        return new BlobReply(hash, index, Piece.Of(owner.BlobOf(hash), hash, index));
    }

    /// <summary>
    /// Never waits for the database, so a result may be acknowledged before it is committed. That risks nothing: a
    /// scheduler that restarts drops the results of its earlier run in any case, and sends those jobs again.
    /// </summary>
    private Task ReceiveResultAsync(object message, CancellationToken cancellation)
    {
        switch (message)
        {
            case RollCall marker when marker.Run == run:
                Volatile.Write(ref callsSinceMarker, 0);
                monitor.CountCallAgainstJobs();
                break;
            case ResultMessage result when result.Run == run:
                Collect(result);
                break;
        }
        return Task.CompletedTask;
    }

    /// <summary>If this throws on a damaged result, the lease runs out and the job is sent again.</summary>
    private void Collect(ResultMessage message)
    {
        if (monitor.Collect(message.Job, message.Piece) is not { } pieces)
            return;
        var result = Packing.UnpackResult(Piece.Join(pieces, message.Piece.Hash));
        monitor.Finish(result with { JobId = message.Job });
    }
}
