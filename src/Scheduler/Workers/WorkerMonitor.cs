using System.Diagnostics.Metrics;
using GenBatch.Contracts;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using Microsoft.Extensions.Logging;

namespace GenBatch.Scheduler.Workers;

/// <summary>
/// Knows which workers are alive and which jobs they hold, and tells the dispatcher of each start, result and loss.
/// Time here is counted in roll calls, not read from a clock. The dispatcher is never called while the lock is held,
/// because it calls this class while holding its own.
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
        this.link = link;
        this.log = log;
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

    public string? WhyNoJobCanRun
    {
        get
        {
            if (link.Fault is { } fault)
                return fault;
            if (UsableThreads > 0)
                return null;
            if (Workers is not [var other, ..])
                return "There are no workers. Start one with: genbatch worker --broker URL";
            return $"No workers have the scheduler's version, {Versions.Own}: {other.Name} has {other.Version}. "
                + "Install the same GenBatch on both.";
        }
    }

    internal IJobWatcher? Watcher { get; set; }

    internal int UsableThreads { get; private set; }

    internal Lease OpenLease(long job) => Locked(() => leases.Open(job));

    internal bool CloseLease(long job) => Locked(() => leases.Close(job));

    internal Lease? FindLeaseWithBlob(string hash) => Locked(() => leases.FindWithBlob(hash));

    /// <inheritdoc cref="Lease.Collect"/>
    internal List<Piece>? Collect(long job, Piece piece) => Locked(() => leases.Find(job)?.Collect(piece));

    internal RollCall NextRollCall(string deployment, Guid run) =>
        Locked(() => new RollCall(deployment, run, Versions.Own, leases.LastJob, leases.Wanted));

    internal void Finish(JobResult result)
    {
        if (CloseLease(result.JobId))
            Watcher?.Finished(result);
    }

    /// <inheritdoc cref="Roster.ExcuseAll"/>
    internal void ExcuseAll()
    {
        lock (gate)
        {
            roster.ExcuseAll();
            UsableThreads = 0;
        }
    }

    /// <exception cref="InvalidDataException">The report is malformed.</exception>
    internal void Hear(WorkerReport report)
    {
        if (!IsSound(report))
            throw new InvalidDataException("It is not a worker's report.");

        List<long> started;
        List<long> handedBack = [];
        bool isNew;
        lock (gate)
        {
            if (!roster.Hear(report, out isNew))
                return;
            started = leases.Hear(report);
            if (report.IsLeaving)
                handedBack = leases.CloseHeldBy(report.Worker);
            UsableThreads = roster.UsableThreads;
        }

        if (report.IsLeaving)
            LogLeft(report.Name);
        else if (isNew && report.Version == Versions.Own)
            LogJoined(report.Name, report.Threads);
        else if (isNew)
            LogWrongVersion(report.Name, report.Version, Versions.Own);
        foreach (long job in started)
            Watcher?.Starting(job);
        Lose(handedBack, didWorkerDie: false);
        Watcher?.WindowChanged();
    }

    /// <summary>Counts one roll call against the workers, and takes back the jobs of any who missed too many.</summary>
    internal void CountCallAgainstWorkers()
    {
        List<(SilentWorker Worker, List<long> Jobs)> gone = [];
        lock (gate)
        {
            foreach (var worker in roster.CountCall(CallsPerLease))
                gone.Add((worker, leases.CloseHeldBy(worker.LastReport.Worker)));
            UsableThreads = roster.UsableThreads;
        }
        foreach (var (worker, jobs) in gone)
        {
            LogSilent(worker.LastReport.Name, jobs.Count);
            Lose(jobs, didWorkerDie: !worker.IsExcused);
        }
    }

    /// <summary>Counts one roll call against the overdue jobs, and gives up any that are a whole lease late.</summary>
    internal void CountCallAgainstJobs()
    {
        var missing = Locked(() => leases.CountCall(CallsPerLease, roster.HasIdleThread));
        if (missing.Count > 0)
            LogMissing(missing.Count);
        Lose(missing, didWorkerDie: false);
    }

    private static bool IsSound(WorkerReport report) =>
        report is { Name.Length: <= 300, Version.Length: <= 100, Held: not null, Threads: > 0 and <= MostThreads };

    private void Lose(List<long> jobs, bool didWorkerDie)
    {
        JobsLost.Add(jobs.Count);
        foreach (long job in jobs)
            Watcher?.Lost(job, didWorkerDie);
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
    private partial void LogMissing(int jobs);
}
