using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Dispatching;

namespace GenBatch.Scheduler.Execution;

/// <summary>Counts a campaign's work as it is done, from any thread.</summary>
/// <param name="estimatedSeconds">All the work, of which some may turn out to be stored already.</param>
/// <param name="report">Told after each job and each batch of cases, one call at a time.</param>
internal sealed class ProgressMeter(
    long cases,
    double estimatedSeconds,
    long earlierJobs,
    Action<CampaignProgress> report
)
{
    private readonly Lock gate = new();
    private long casesDone,
        casesReused,
        casesFailed,
        jobsDone,
        jobsOut;
    private double doneSeconds,
        sparedSeconds;

    public CampaignProgress Final()
    {
        lock (gate)
            return Now() with { CasesTotal = casesDone, JobsTotal = earlierJobs + jobsDone, Fraction = 1 };
    }

    public async Task<StoredTask[]> TrackAsync(PlannedJob job, JobDispatcher dispatcher, CancellationToken cancellation)
    {
        StoredTask[] stored;
        Interlocked.Increment(ref jobsOut);
        try
        {
            stored = await dispatcher.RunAsync(job, cancellation);
        }
        finally
        {
            Interlocked.Decrement(ref jobsOut);
        }
        lock (gate)
        {
            (jobsDone, doneSeconds) = (jobsDone + 1, doneSeconds + job.Seconds);
            report(Now());
        }
        return stored;
    }

    /// <summary>Work that the estimate counted and that needs no job.</summary>
    public void Spared(double seconds) => InterlockedAdd(ref sparedSeconds, seconds);

    public void Stored(long done, long reused, long failed)
    {
        lock (gate)
        {
            (casesDone, casesReused, casesFailed) = (casesDone + done, casesReused + reused, casesFailed + failed);
            report(Now());
        }
    }

    // No lock: this is called under the database's, which a report also takes.
    private static void InterlockedAdd(ref double total, double amount)
    {
        for (double seen = total; Interlocked.CompareExchange(ref total, seen + amount, seen) != seen; )
            seen = total;
    }

    private CampaignProgress Now()
    {
        double leftSeconds = Math.Max(0, estimatedSeconds - doneSeconds - sparedSeconds);
        double jobSeconds = jobsDone > 0 ? doneSeconds / jobsDone : PlannedJob.TargetSeconds;
        return new CampaignProgress
        {
            CasesDone = casesDone,
            CasesTotal = Math.Max(cases, casesDone),
            CasesReused = casesReused,
            CasesFailed = casesFailed,
            JobsDone = earlierJobs + jobsDone,
            JobsTotal =
                earlierJobs
                + jobsDone
                + Math.Max(jobsOut, (long)Math.Ceiling(leftSeconds / Math.Max(jobSeconds, 0.01))),
            Fraction = Math.Min(0.99, 1 - leftSeconds / Math.Max(estimatedSeconds, 1e-9)),
        };
    }
}
