using GenBatch.Contracts.Jobs;
using GenBatch.Store;

namespace GenBatch.Scheduler.Dispatching;

/// <summary>
/// Keeps a bounded number of jobs out with the workers, and commits each result exactly once. News from the workers
/// never waits for the database: a result that cannot be stored yet waits in memory, and its job no longer counts as
/// running. Sending stops when a window's worth of results is waiting, which bounds that memory.
/// </summary>
public sealed class JobDispatcher : IJobWatcher
{
    private readonly Database database;
    private readonly IJobTransport transport;

    // Guards the fields below it, and is never held during a write.
    private readonly Lock gate = new();
    private readonly FairQueue waiting = new();
    private readonly Dictionary<long, Delivery> sent = [];
    private int storing;
    private long lastId;

    public JobDispatcher(Database database, IJobTransport transport)
    {
        this.database = database;
        this.transport = transport;
        transport.Connect(this);
    }

    /// <summary>How many jobs can usefully be out at once. A planner keeps about twice this many ready.</summary>
    internal int Window => Math.Max(1, transport.Window);

    public bool Starting(long jobId)
    {
        lock (gate)
        {
            if (!sent.TryGetValue(jobId, out var delivery))
                return false;
            delivery.HasStarted = true;
            return true;
        }
    }

    public void Finished(JobResult result) => _ = StoreAsync(result.JobId, job => job.StoreResultAsync(result));

    public void Lost(long jobId, bool didWorkerDie)
    {
        if (didWorkerDie)
            _ = StoreAsync(jobId, job => job.StoreDeathAsync());
        else if (Withdraw(jobId) is { } job)
            Enqueue(job);
    }

    public void WindowChanged() => SendWhatFits();

    /// <summary>How many of a campaign's jobs are ready and not yet sent.</summary>
    internal int WaitingOf(long campaign)
    {
        lock (gate)
            return waiting.CountOf(campaign);
    }

    /// <summary>How many of a campaign's jobs workers are running now.</summary>
    internal int RunningOf(long campaign)
    {
        lock (gate)
            return DeliveriesOf(campaign).Count(delivery => delivery.HasStarted);
    }

    /// <summary>
    /// Sets a campaign's priority, and whether its jobs may start. Closing it recalls the jobs that are sent and have
    /// not started. Those that are running finish, and count.
    /// </summary>
    internal void Admit(long campaign, int priority, bool isOpen)
    {
        List<Delivery> recalled = [];
        lock (gate)
        {
            waiting.Admit(campaign, priority, isOpen);
            if (!isOpen)
                recalled.AddRange(DeliveriesOf(campaign).Where(delivery => !delivery.HasStarted));
            foreach (var delivery in recalled)
            {
                sent.Remove(delivery.Job.SentAs);
                waiting.Add(delivery.Job);
            }
        }
        foreach (var delivery in recalled)
            delivery.Unwanted.Cancel();
        SendWhatFits();
    }

    internal void Forget(long campaign)
    {
        lock (gate)
            waiting.Forget(campaign);
    }

    /// <summary>
    /// Completes once the job's results are committed. Tasks that keep throwing or killing workers complete with the
    /// reason. However this ends, nothing more of the job is written after it.
    /// </summary>
    internal async Task<StoredTask[]> RunAsync(PlannedJob plan, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        byte[] key = plan.Key();
        var record = await database.Writes.RunAsync(() => new JobStore(database).Add(plan.Campaign, key), cancellation);
        var job = new PendingJob(plan, record, database, cancellation);
        try
        {
            Enqueue(job);
            return await job.Done.WaitAsync(cancellation);
        }
        finally
        {
            Withdraw(job);
            SendWhatFits();
            await job.Storing;
        }
    }

    private IEnumerable<Delivery> DeliveriesOf(long campaign) =>
        sent.Values.Where(delivery => delivery.Job.Plan.Campaign == campaign);

    /// <summary>Takes a job off those that are out, stores what came of it, and queues it again if need be.</summary>
    private async Task StoreAsync(long jobId, Func<PendingJob, Task> store)
    {
        var stored = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Delivery? delivery;
        lock (gate)
        {
            // News of a job that is not out is a repeat, or came after the job was abandoned.
            if (!sent.Remove(jobId, out delivery))
                return;
            delivery.Job.Storing = stored.Task;
            storing++;
        }
        var job = delivery.Job;
        try
        {
            delivery.Unwanted.Cancel();
            // The next job travels while this one is stored.
            SendWhatFits();
            await store(job);
        }
        catch (Exception error)
        {
            // Nothing was written, so running the campaign again sends the job again.
            job.Fail(error);
        }
        lock (gate)
        {
            storing--;
            if (!job.Done.IsCompleted)
                waiting.Add(job);
        }
        stored.SetResult();
        SendWhatFits();
    }

    private void Withdraw(PendingJob job)
    {
        long jobId;
        lock (gate)
            jobId = job.SentAs;
        Withdraw(jobId);
    }

    /// <summary>Takes a job off those that are out, and tells the transport that it is no longer wanted.</summary>
    /// <returns>Null if it was not out.</returns>
    private PendingJob? Withdraw(long jobId)
    {
        Delivery? delivery;
        lock (gate)
            sent.Remove(jobId, out delivery);
        delivery?.Unwanted.Cancel();
        return delivery?.Job;
    }

    private void Enqueue(PendingJob job)
    {
        lock (gate)
            waiting.Add(job);
        SendWhatFits();
    }

    private void SendWhatFits()
    {
        lock (gate)
        {
            while (HasRoom() && waiting.Next() is { } job)
            {
                lastId++;
                job.SentAs = lastId;
                var delivery = new Delivery(job);
                sent.Add(lastId, delivery);
                _ = SendAsync(delivery);
            }
        }
    }

    private bool HasRoom()
    {
        int window = transport.Window;
        return sent.Count < window && sent.Count + storing < 2 * window;
    }

    private async Task SendAsync(Delivery delivery)
    {
        try
        {
            await transport.SendAsync(delivery.Job.ToJob(), delivery.Unwanted.Token);
        }
        catch (OperationCanceledException)
        {
            // Whoever withdrew the job has already queued it again, if it is still needed.
        }
        catch (Exception error)
        {
            delivery.Job.Fail(error);
        }
    }

    /// <summary>One sending of a job to the workers.</summary>
    private sealed record Delivery(PendingJob Job)
    {
        public CancellationTokenSource Unwanted { get; } = new();

        public bool HasStarted { get; set; }
    }
}
