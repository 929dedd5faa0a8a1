using GenBatch.Contracts.Broker;

namespace GenBatch.Scheduler.Workers;

/// <summary>
/// Decides when a job that is out has been lost. A job that a live worker holds never is, however long it takes,
/// and nor is one that merely waits in line. It is not safe to share between threads.
/// </summary>
internal sealed class LeaseBook
{
    private readonly Dictionary<long, Lease> leases = [];
    private long latestStarted;

    public long LastJob { get; private set; }

    public long[] Wanted => [.. leases.Keys];

    public Lease Open(long job) => leases[LastJob = job] = new Lease(job);

    public Lease? Find(long job) => leases.GetValueOrDefault(job);

    public Lease? FindHaving(string blobHash) => leases.Values.FirstOrDefault(lease => lease.Has(blobHash));

    public bool Close(long job)
    {
        leases.Remove(job, out var lease);
        lease?.Trace?.Dispose();
        return lease is not null;
    }

    /// <returns>The jobs that the worker has started since its last report.</returns>
    public List<long> Hear(WorkerReport report)
    {
        // Its result should be on the way.
        foreach (
            var lease in leases.Values.Where(lease => lease.Holder == report.Worker && !report.Held.Contains(lease.Job))
        )
        {
            (lease.Holder, lease.IsOverdue) = (null, true);
        }

        List<long> started = [];
        foreach (var lease in report.Held.Select(Find).OfType<Lease>().Where(lease => lease.Holder is null))
        {
            (lease.Holder, lease.OverdueCalls, latestStarted) = (report.Worker, 0, Math.Max(latestStarted, lease.Job));
            started.Add(lease.Job);
        }
        return started;
    }

    public List<long> CloseHeldBy(Guid worker) => CloseAll(lease => lease.Holder == worker);

    /// <summary>
    /// Counts one roll call against each job that nobody holds, if a later job has started or a worker has nothing to do.
    /// </summary>
    /// <returns>The jobs that are now given up.</returns>
    public List<long> Call(int mostCalls, bool hasIdleThread)
    {
        foreach (var lease in leases.Values.Where(lease => lease is { IsSent: true, Holder: null }))
        {
            lease.IsOverdue |= hasIdleThread || lease.Job < latestStarted;
            lease.OverdueCalls += lease.IsOverdue ? 1 : 0;
        }
        return CloseAll(lease => lease.OverdueCalls > mostCalls);
    }

    private List<long> CloseAll(Func<Lease, bool> isLost)
    {
        List<long> lost = [.. leases.Values.Where(isLost).Select(lease => lease.Job)];
        lost.ForEach(job => Close(job));
        return lost;
    }
}
