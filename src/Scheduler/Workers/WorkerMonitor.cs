using System.Diagnostics.Metrics;
using GenBatch.Contracts;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using Microsoft.Extensions.Logging;

namespace GenBatch.Scheduler.Workers;

/// <summary>
/// Knows who is working and who holds which job, and tells the dispatcher. Time here is counted in roll calls, not read from a clock.
/// The dispatcher is never called under the lock, since it calls back under its own.
/// </summary>
public sealed partial class WorkerMonitor : IWorkforce
{
    internal const int CallsPerLease = 10;
    private const int MostThreads = 1024;

    private static readonly Counter<long> JobsLost = Telemetry.Meter.CreateCounter<long>(
        "genbatch.jobs.lost",
        "{job}",
        "Jobs that had to be sent again"
    );

    private readonly Lock gate = new();
    private readonly Roster roster = new();
    private readonly LeaseBook leases = new();
    private readonly IBrokerLink link;
    private readonly ILogger log;

    public WorkerMonitor(IBrokerLink link, ILogger<WorkerMonitor> log)
    {
        (this.link, this.log) = (link, log);
        Telemetry.Meter.CreateObservableGauge(
            "genbatch.workers.threads",
            () => UsableThreads,
            "{thread}",
            "Threads of usable workers"
        );
        Telemetry.Meter.CreateObservableGauge(
            "genbatch.broker.connected",
            () => link.Fault is null ? 1 : 0,
            "1",
            "Whether the broker answers"
        );
    }

    public IReadOnlyList<WorkerState> Workers => Locked(() => roster.Workers);

    public string? WhyNoJobCanRun =>
        link.Fault
        ?? (
            UsableThreads > 0 ? null
            : Workers is [var other, ..]
                ? $"No workers have the scheduler's version, {Versions.Own}: {other.Name} has {other.Version}. Install the same GenBatch on both."
            : "There are no workers. Start one with: genbatch worker --broker URL"
        );

    internal IJobWatcher? Watcher { get; set; }

    internal int UsableThreads { get; private set; }

    internal Lease Open(long job) => Locked(() => leases.Open(job));

    internal bool Close(long job) => Locked(() => leases.Close(job));

    internal Lease? FindHaving(string blobHash) => Locked(() => leases.FindHaving(blobHash));

    internal List<Piece>? Collect(long job, Piece piece) => Locked(() => leases.Find(job)?.Collect(piece));

    internal RollCall RollCall(string deployment, Guid run) =>
        Locked(() => new RollCall(deployment, run, Versions.Own, leases.LastJob, leases.Wanted));

    internal void Finish(JobResult result)
    {
        if (Close(result.JobId))
            Watcher?.Finished(result);
    }

    internal void ExcuseAll()
    {
        lock (gate)
        {
            roster.ExcuseAll();
            UsableThreads = 0;
        }
    }

    internal void Hear(WorkerReport report)
    {
        if (
            report
            is not { Name.Length: <= 300, Version.Length: <= 100, Held: not null, Threads: > 0 and <= MostThreads }
        )
        {
            throw new InvalidDataException("It is not a worker's report.");
        }

        List<long> started,
            returned;
        bool isNew;
        lock (gate)
        {
            if (!roster.Hear(report, out isNew))
                return;
            (started, returned) = (leases.Hear(report), report.IsLeaving ? leases.CloseHeldBy(report.Worker) : []);
            UsableThreads = roster.UsableThreads;
        }
        if (report.IsLeaving)
            LogLeft(report.Name);
        else if (isNew && report.Version == Versions.Own)
            LogJoined(report.Name, report.Threads);
        else if (isNew)
            LogWrongVersion(report.Name, report.Version, Versions.Own);
        started.ForEach(job => Watcher?.Starting(job));
        Lose(returned, didWorkerDie: false);
        Watcher?.WindowChanged();
    }

    /// <summary>Counts one roll call against the workers, and takes back the jobs of those who have missed too many.</summary>
    internal void CountSilence()
    {
        List<(string Name, bool IsExcused, List<long> Jobs)> gone;
        lock (gate)
        {
            gone =
            [
                .. roster
                    .Call(CallsPerLease)
                    .Select(one => (one.Last.Name, one.IsExcused, leases.CloseHeldBy(one.Last.Worker))),
            ];
            UsableThreads = roster.UsableThreads;
        }
        foreach (var (name, isExcused, jobs) in gone)
        {
            LogSilent(name, jobs.Count);
            Lose(jobs, didWorkerDie: !isExcused);
        }
    }

    /// <summary>Counts one roll call against the jobs that nobody holds, and gives up those that have been missing for too many.</summary>
    internal void CountDelay()
    {
        var strayed = Locked(() => leases.Call(CallsPerLease, roster.HasIdleThread));
        if (strayed.Count > 0)
            LogStrayed(strayed.Count);
        Lose(strayed, didWorkerDie: false);
    }

    private void Lose(List<long> jobs, bool didWorkerDie)
    {
        JobsLost.Add(jobs.Count);
        jobs.ForEach(job => Watcher?.Lost(job, didWorkerDie));
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }

    [LoggerMessage(LogLevel.Information, "Worker {Worker} joined (threads: {Threads})")]
    private partial void LogJoined(string worker, int threads);

    [LoggerMessage(LogLevel.Information, "Worker {Worker} left")]
    private partial void LogLeft(string worker);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} has version {Version}, not {OwnVersion}, and will get no jobs")]
    private partial void LogWrongVersion(string worker, string version, string ownVersion);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} stopped answering (jobs taken back: {Jobs})")]
    private partial void LogSilent(string worker, int jobs);

    [LoggerMessage(LogLevel.Information, "Sending again jobs that no worker has taken or answered (jobs: {Jobs})")]
    private partial void LogStrayed(int jobs);
}
