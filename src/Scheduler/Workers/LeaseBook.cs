using GenBatch.Contracts.Broker;

namespace GenBatch.Scheduler.Workers;

/// <summary>
/// Keeps a lease for each job that is out, and decides when a job has been lost on the broker. A job that a live worker
/// is running is never lost, however long it takes, and nor is one that waits behind busy workers. It is not safe to
/// share between threads.
/// </summary>
internal sealed class LeaseBook
{
    private readonly Dictionary<long, Lease> leases = [];
    private long latestStarted;

    /// <summary>The highest id that has had a lease.</summary>
    public long LastJob { get; private set; }

    public long[] Wanted => [.. leases.Keys];

    public Lease Open(long job)
    {
        var lease = new Lease(job);
        leases[job] = lease;
        LastJob = job;
        return lease;
    }

    public Lease? Find(long job) => leases.GetValueOrDefault(job);

    public Lease? FindWithBlob(string hash) => leases.Values.FirstOrDefault(lease => lease.HasBlob(hash));

    /// <returns>Whether it was open.</returns>
    public bool Close(long job)
    {
        if (!leases.Remove(job, out var lease))
            return false;
        lease.Trace?.Dispose();
        return true;
    }

    /// <returns>The jobs whose leases are closed.</returns>
    public List<long> CloseHeldBy(Guid worker) => CloseAll(lease => lease.Holder == worker);

    /// <summary>Notes which jobs a worker has in hand.</summary>
    /// <returns>The jobs that it has started since its last report.</returns>
    public List<long> Hear(WorkerReport report)
    {
        foreach (var lease in leases.Values)
        {
            if (lease.Holder != report.Worker || report.Held.Contains(lease.Job))
                continue;
            // The worker has let go of the job, so its result should arrive soon.
            lease.Holder = null;
            lease.IsOverdue = true;
        }

        List<long> started = [];
        foreach (long job in report.Held)
        {
            if (Find(job) is not { Holder: null } lease)
                continue;
            lease.Holder = report.Worker;
            lease.OverdueCalls = 0;
            latestStarted = Math.Max(latestStarted, job);
            started.Add(job);
        }
        return started;
    }

    /// <summary>Counts one roll call against each job that is overdue and that no worker holds.</summary>
    /// <returns>The jobs that have been overdue for too many calls. Their leases are closed.</returns>
    public List<long> CountCall(int mostCalls, bool hasIdleThread)
    {
        foreach (var lease in leases.Values.Where(lease => lease is { IsSent: true, Holder: null }))
        {
            // The queue is first in, first out. A job in it would have gone to an idle thread, or before a later job.
            if (hasIdleThread || lease.Job < latestStarted)
                lease.IsOverdue = true;
            if (lease.IsOverdue)
                lease.OverdueCalls++;
        }
        return CloseAll(lease => lease.OverdueCalls > mostCalls);
    }

    private List<long> CloseAll(Func<Lease, bool> isLost)
    {
        List<long> lost = [.. leases.Values.Where(isLost).Select(lease => lease.Job)];
        foreach (long job in lost)
            Close(job);
        return lost;
    }
}
