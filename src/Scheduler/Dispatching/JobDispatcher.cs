using GenBatch.Contracts.Jobs;
using GenBatch.Store;

namespace GenBatch.Scheduler.Dispatching;

/// <summary>Keeps a bounded window of jobs out with the workers, and commits each result exactly once.</summary>
public sealed class JobDispatcher : IJobWatcher
{
    private readonly IJobTransport transport;
    private readonly JobLedger ledger;

    // Guards the queue and what is out. It is never held across a write, so a locked database does not stop news from workers.
    private readonly Lock gate = new();
    private readonly FairQueue waiting = new();
    private readonly Dictionary<long, Sending> sent = [];
    private long lastId;

    public JobDispatcher(Database database, IJobTransport transport)
    {
        (this.transport, ledger) = (transport, new JobLedger(database));
        transport.Connect(this);
    }

    /// <summary>How many jobs can usefully be out at once. A planner keeps about twice this many ready.</summary>
    internal int Window => Math.Max(1, transport.Window);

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
            return sent.Values.Count(sending => sending.HasStarted && sending.Ticket.Job.Campaign == campaign);
    }

    /// <summary>Sets a campaign's terms. Once it is closed no job of it starts; those already running finish, and count.</summary>
    internal void Admit(long campaign, int priority, bool isOpen)
    {
        List<Sending> recalled;
        lock (gate)
        {
            waiting.Admit(campaign, priority, isOpen);
            recalled = isOpen
                ? []
                : [.. sent.Values.Where(sending => !sending.HasStarted && sending.Ticket.Job.Campaign == campaign)];
            foreach (var sending in recalled)
            {
                sent.Remove(sending.Ticket.SentAs);
                waiting.Add(sending.Ticket);
            }
        }
        recalled.ForEach(sending => sending.Unwanted.Cancel());
        Pump();
    }

    internal void Forget(long campaign)
    {
        lock (gate)
            waiting.Forget(campaign);
    }

    /// <summary>
    /// Completes once the job's results are committed. Tasks that keep throwing or killing workers complete with the reason.
    /// </summary>
    internal async Task<StoredTask[]> RunAsync(PlannedJob job, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var ticket = new Ticket(job, ledger, cancellation);
        try
        {
            Enqueue(ticket);
            return await ticket.Done.WaitAsync(cancellation);
        }
        finally
        {
            Sending? sending;
            lock (gate)
                sent.Remove(ticket.SentAs, out sending);
            sending?.Unwanted.Cancel();
            Pump();
        }
    }

    public bool Starting(long jobId)
    {
        lock (gate)
            return sent.TryGetValue(jobId, out var sending) && (sending.HasStarted = true);
    }

    public void Finished(JobResult result)
    {
        // Anything else is a repeat, or was abandoned.
        if (Take(result.JobId) is not { Ticket: var ticket })
            return;
        // The next job travels while this one is stored.
        Pump();
        if (!ticket.Accept(result))
            Enqueue(ticket);
    }

    public void Lost(long jobId, bool didWorkerDie)
    {
        if (Take(jobId) is not { } sending)
            return;
        sending.Unwanted.Cancel();
        if (!didWorkerDie || !sending.Ticket.Blame())
            Enqueue(sending.Ticket);
    }

    public void WindowChanged() => Pump();

    private Sending? Take(long jobId)
    {
        lock (gate)
            return sent.Remove(jobId, out var sending) ? sending : null;
    }

    private void Enqueue(Ticket ticket)
    {
        lock (gate)
            waiting.Add(ticket);
        Pump();
    }

    private void Pump()
    {
        lock (gate)
        {
            while (sent.Count < transport.Window && waiting.Next() is { } ticket)
                _ = SendAsync(sent[ticket.SentAs = ++lastId] = new Sending(ticket));
        }
    }

    private async Task SendAsync(Sending sending)
    {
        try
        {
            await transport.SendAsync(sending.Ticket.ToJob(), sending.Unwanted.Token);
        }
        catch (OperationCanceledException)
        {
            // It was recalled or abandoned, and whoever did that has seen to the ticket.
        }
        catch (Exception error)
        {
            sending.Ticket.Fail(error);
        }
    }

    /// <summary>One journey of a job to a worker.</summary>
    private sealed record Sending(Ticket Ticket)
    {
        public CancellationTokenSource Unwanted { get; } = new();

        public bool HasStarted { get; set; }
    }
}
