using System.Diagnostics;
using System.Diagnostics.Metrics;
using GenBatch.Contracts;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using Microsoft.Extensions.Logging;

namespace GenBatch.Worker.Remote;

/// <summary>
/// Takes jobs from the broker for any scheduler of its own version. A job is acknowledged as it starts, once its
/// scheduler has been told. From then on that scheduler's lease covers it, so the broker's limits on time and on
/// deliveries never come into play.
/// </summary>
public sealed partial class BrokerWorker : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    private static readonly Histogram<double> JobSeconds = Telemetry.Meter.CreateHistogram<double>(
        "genbatch.job.duration",
        "s",
        "From a job's start to its result"
    );

    private readonly Guid id = Guid.NewGuid();
    private readonly Assignments assignments = new();
    private readonly IBrokerLink link;
    private readonly TimeProvider time;
    private readonly ILogger log;
    private readonly ComputeThreads compute;
    private readonly Slots slots;
    private readonly BlobFetcher blobs;
    private readonly Lock reporting = new();
    private long reports;
    private volatile bool isLeaving;

    public BrokerWorker(IBrokerLink link, int threads, TimeProvider time, ILogger<BrokerWorker> log)
    {
        this.link = link;
        this.time = time;
        this.log = log;
        compute = new ComputeThreads(threads);
        slots = new Slots(threads);
        blobs = new BlobFetcher(link, id, time);
    }

    public string Name { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";

    /// <summary>Works until cancelled. It then gives its jobs a few seconds, and hands back the rest.</summary>
    public async Task RunAsync(CancellationToken leave)
    {
        using var disconnect = new CancellationTokenSource();
        string ownRoute = Routes.Worker(id);
        Inbox[] inboxes =
        [
            new(Routes.Jobs, [Routes.Jobs], IsDurable: true, Concurrency: 1 + compute.Count / 8, TakeAsync),
            new(ownRoute, [ownRoute, Routes.RollCall], IsDurable: false, Concurrency: 1, HearAsync),
        ];
        var connection = link.RunAsync(inboxes, disconnect.Token);
        await connection.WaitAsync(leave).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (connection.IsFaulted)
            await connection;

        slots.Close();
        await WithinGraceAsync(assignments.AllEnded());
        isLeaving = true;
        var farewells = assignments.Schedulers().Select(one => ReportAsync(one.Deployment, one.Run));
        await WithinGraceAsync(Task.WhenAll(farewells));
        await disconnect.CancelAsync();
        await connection.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        async Task WithinGraceAsync(Task task) =>
            await task.WaitAsync(Grace, time, disconnect.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        compute.Dispose();
        slots.Dispose();
    }

    /// <summary>A result that cannot be packed becomes an error, or its job would be sent again for ever.</summary>
    private static byte[] Pack(JobResult result)
    {
        try
        {
            return Packing.Pack(result);
        }
        catch (Exception error)
        {
            return Packing.Pack(Failure(result.JobId, $"A worker could not send the result. {error.Message}"));
        }
    }

    private static JobResult Failure(long job, string error) => new(job, [new TaskResult(Error: error)]);

    private Task HearAsync(object message, CancellationToken cancellation)
    {
        if (message is BlobReply reply)
            blobs.Hear(reply);
        if (message is not RollCall call)
            return Task.CompletedTask;
        if (assignments.Hear(call))
        {
            if (call.Version == Versions.Own)
                LogServing(call.Deployment);
            else
                LogWrongVersion(call.Deployment, call.Version, Versions.Own);
        }
        if (isLeaving)
            return Task.CompletedTask;
        return ReportAsync(call.Deployment, call.Run);
    }

    private async Task TakeAsync(object delivery, CancellationToken disconnected)
    {
        var message = (JobMessage)delivery;
        if (assignments.Add(message) is not { } assignment)
            return;
        using var either = CancellationTokenSource.CreateLinkedTokenSource(disconnected, assignment.Unwanted);
        try
        {
            var slot = await slots.TakeAsync(message.RunsAlone, either.Token);
            assignment.HasStarted = true;
            // The report goes first, so that the scheduler knows which job was running if this process dies.
            await ReportAsync(message.Deployment, message.Run);
            _ = Task.Run(() => WorkAsync(assignment, slot), CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            assignments.Remove(assignment);
            disconnected.ThrowIfCancellationRequested();
        }
    }

    private async Task WorkAsync(Assignment assignment, IDisposable slot)
    {
        var message = assignment.Message;
        try
        {
            JobResult result;
            // The next job starts while this result travels.
            using (slot)
                result = await ComputeAsync(message, assignment.Unwanted);
            await SendAsync(result, assignment);
        }
        catch (TimeoutException)
        {
            // The scheduler serves no data, so its other jobs would each wait as long, and are dropped too.
            // If it is alive after all, it sends them again.
            assignments.GiveUpOn(message.Run);
        }
        catch (OperationCanceledException)
        {
            // The scheduler no longer wants it.
        }
        finally
        {
            assignments.Remove(assignment);
        }
    }

    private async Task SendAsync(JobResult result, Assignment assignment)
    {
        var job = assignment.Message;
        foreach (var piece in Piece.AllOf(Pack(result)))
        {
            var message = new ResultMessage(job.Run, job.Job, piece);
            while (!await link.TrySendAsync(Routes.Results(job.Deployment), message, assignment.Unwanted))
                await Task.Delay(RetryInterval, time, assignment.Unwanted);
        }
    }

    private async Task<JobResult> ComputeAsync(JobMessage message, CancellationToken unwanted)
    {
        using var trace = Telemetry.Traces.StartActivity("compute", ActivityKind.Consumer, message.Trace);
        long start = time.GetTimestamp();
        Job job;
        try
        {
            job = await blobs.UnpackAsync(message, unwanted);
        }
        catch (Exception error) when (error is not (OperationCanceledException or TimeoutException))
        {
            LogUnreadable(message.Job, error.Message);
            return Failure(message.Job, $"A worker could not read the job. {error.Message}");
        }
        var result = await compute.RunAsync(job, () => true, unwanted);
        JobSeconds.Record(time.GetElapsedTime(start).TotalSeconds);
        return result;
    }

    private Task<bool> ReportAsync(string deployment, Guid run)
    {
        WorkerReport report;
        // The number and the contents are taken together, so that a higher number always has the later news.
        lock (reporting)
        {
            reports++;
            long[] held = assignments.Held(run);
            report = new WorkerReport(
                run,
                id,
                reports,
                Name,
                Versions.Own,
                compute.Count,
                slots.Taken,
                held,
                isLeaving
            );
        }
        return link.TrySendAsync(Routes.Scheduler(deployment), report, CancellationToken.None);
    }

    [LoggerMessage(LogLevel.Information, "Working for scheduler {Deployment}")]
    private partial void LogServing(string deployment);

    [LoggerMessage(
        LogLevel.Warning,
        "Scheduler {Deployment} has version {Version}, not {OwnVersion}, so this worker can do nothing for it"
    )]
    private partial void LogWrongVersion(string deployment, string version, string ownVersion);

    [LoggerMessage(LogLevel.Warning, "Job {Job} could not be read: {Reason}")]
    private partial void LogUnreadable(long job, string reason);
}
