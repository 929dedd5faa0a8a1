using GenBatch.Contracts.Broker;

namespace GenBatch.Worker.Remote;

/// <summary>A job that has reached this worker.</summary>
internal sealed record Assignment(JobMessage Message)
{
    public CancellationTokenSource Withdrawal { get; } = new();

    public CancellationToken Unwanted => Withdrawal.Token;

    public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool HasStarted { get; set; }
}

/// <summary>
/// The jobs in hand, and what their schedulers last said they want. A job that is no longer wanted is cancelled, or
/// never begun.
/// </summary>
internal sealed class Assignments
{
    private readonly Lock gate = new();
    private readonly Dictionary<(Guid Run, long Job), Assignment> inHand = [];
    private readonly Dictionary<string, RollCall> lastCalls = [];
    private readonly HashSet<Guid> endedRuns = [];

    /// <returns>Null for a job that is not wanted, or is in hand already.</returns>
    public Assignment? Add(JobMessage message)
    {
        var assignment = new Assignment(message);
        lock (gate)
        {
            if (IsWanted(message) && inHand.TryAdd((message.Run, message.Job), assignment))
                return assignment;
            return null;
        }
    }

    public void Remove(Assignment assignment)
    {
        lock (gate)
            inHand.Remove((assignment.Message.Run, assignment.Message.Job));
        assignment.Ended.SetResult();
    }

    /// <returns>Whether this is the first call heard from that run.</returns>
    public bool Hear(RollCall call)
    {
        if (call is not { Deployment: not null, Wanted: not null })
            throw new InvalidDataException("It is not a roll call.");
        lock (gate)
        {
            var last = lastCalls.GetValueOrDefault(call.Deployment);
            lastCalls[call.Deployment] = call;
            // A deployment has one run at a time, so every other run of it that is known here has ended.
            var jobs = inHand.Values.Select(one => one.Message).Where(job => job.Deployment == call.Deployment);
            endedRuns.UnionWith(jobs.Select(job => job.Run));
            endedRuns.Add(last?.Run ?? call.Run);
            endedRuns.Remove(call.Run);
            CancelUnwanted();
            return last?.Run != call.Run;
        }
    }

    /// <summary>Drops a run's jobs until it is heard from again.</summary>
    public void GiveUpOn(Guid run)
    {
        lock (gate)
            endedRuns.Add(run);
    }

    /// <summary>The ids of the jobs of one run that have started and not ended.</summary>
    public long[] Held(Guid run)
    {
        lock (gate)
            return [.. Started().Where(one => one.Message.Run == run).Select(one => one.Message.Job)];
    }

    /// <summary>Every scheduler that has called the roll, or whose job is running here.</summary>
    public List<(string Deployment, Guid Run)> Schedulers()
    {
        lock (gate)
        {
            var callers = lastCalls.Values.Select(call => (call.Deployment, call.Run));
            var owners = Started().Select(one => (one.Message.Deployment, one.Message.Run));
            return [.. callers.Union(owners)];
        }
    }

    public Task AllEnded()
    {
        lock (gate)
            return Task.WhenAll([.. Started().Select(one => one.Ended.Task)]);
    }

    private IEnumerable<Assignment> Started() => inHand.Values.Where(one => one.HasStarted);

    private void CancelUnwanted()
    {
        foreach (var assignment in inHand.Values.Where(one => !IsWanted(one.Message)))
            _ = assignment.Withdrawal.CancelAsync();
    }

    private bool IsWanted(JobMessage job)
    {
        if (endedRuns.Contains(job.Run))
            return false;
        if (!lastCalls.TryGetValue(job.Deployment, out var call) || call.Run != job.Run)
            return true;
        bool isNewerThanCall = job.Job > call.LastJob;
        return isNewerThanCall || call.Wanted.Contains(job.Job);
    }
}
