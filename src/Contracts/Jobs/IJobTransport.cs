namespace GenBatch.Contracts.Jobs;

/// <summary>Carries jobs to workers. It is all that differs between one process and many machines.</summary>
public interface IJobTransport
{
    /// <summary>
    /// How many jobs should be out at once to keep every worker busy; 0 while there is nobody to send to.
    /// </summary>
    int Window { get; }

    /// <summary>Names who hears what becomes of the jobs.</summary>
    void Connect(IJobWatcher watcher);

    /// <summary>Unless the job is abandoned, the watcher will hear that it finished or was lost.</summary>
    /// <param name="abandoned">Cancelled when the result is no longer wanted.</param>
    Task SendAsync(Job job, CancellationToken abandoned);
}

/// <summary>Hears from a transport, on any thread. News of a job that is no longer out is ignored.</summary>
public interface IJobWatcher
{
    /// <summary>A worker is about to run the job.</summary>
    /// <returns>Whether it is still wanted.</returns>
    bool Starting(long jobId);

    /// <summary>The result is committed before this returns, unless it has to wait its turn for the database.</summary>
    void Finished(JobResult result);

    /// <param name="didWorkerDie">A worker died while running it, so the job may be to blame.</param>
    void Lost(long jobId, bool didWorkerDie);

    /// <summary>Workers have come or gone.</summary>
    void WindowChanged();
}
