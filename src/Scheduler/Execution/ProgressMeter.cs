using GenBatch.Contracts.Campaigns;
using GenBatch.Scheduler.Dispatching;

namespace GenBatch.Scheduler.Execution;

/// <summary>Counts a campaign's work as it is done, from any thread.</summary>
/// <param name="estimatedSeconds">All the work, of which some may turn out to be stored already.</param>
/// <param name="earlierJobs">The jobs that earlier runs of the campaign did.</param>
/// <param name="report">Told after each job and each batch of cases, one call at a time.</param>
internal sealed class ProgressMeter(
    long cases,
    double estimatedSeconds,
    long earlierJobs,
    Action<CampaignProgress> report
)
{
    private readonly Lock gate = new();
    private long casesDone;
    private long casesReused;
    private long casesFailed;
    private long jobsDone;
    private long jobsOut;
    private double doneSeconds;
    private double sparedSeconds;
    private double searchesDone;

    /// <summary>
    /// How many searches for a portfolio there are. Their work is not known beforehand, so they count their own.
    /// </summary>
    public long Searches { get; init; }

    public CampaignProgress Final()
    {
        lock (gate)
            return Now() with { CasesTotal = casesDone, JobsTotal = earlierJobs + jobsDone, Fraction = 1 };
    }

    /// <summary>Runs a job and counts it.</summary>
    public async Task<StoredTask[]> TrackAsync(
        PlannedJob job,
        double shareOfTime,
        JobDispatcher dispatcher,
        CancellationToken cancellation
    )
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
            jobsDone++;
            doneSeconds += job.Seconds * shareOfTime;
            report(Now());
        }
        return stored;
    }

    /// <summary>Counts work that the estimate included and that needs no job.</summary>
    public void Spared(double seconds)
    {
        lock (gate)
            sparedSeconds += seconds;
    }

    /// <summary>Counts a further share of one search as done.</summary>
    public void Searched(double share)
    {
        lock (gate)
        {
            searchesDone += share;
            report(Now());
        }
    }

    /// <summary>Counts a batch of cases whose rows are stored.</summary>
    public void Stored(long done, long reused, long failed)
    {
        lock (gate)
        {
            casesDone += done;
            casesReused += reused;
            casesFailed += failed;
            report(Now());
        }
    }

    private CampaignProgress Now()
    {
        double leftSeconds = Math.Max(0, estimatedSeconds - doneSeconds - sparedSeconds);
        double fraction = 1 - leftSeconds / Math.Max(estimatedSeconds, 1e-9);
        if (Searches > 0)
        {
            fraction = Math.Min(1, searchesDone / Searches);
            leftSeconds = doneSeconds * (1 - fraction) / Math.Max(fraction, 0.01);
        }
        double jobSeconds = jobsDone > 0 ? doneSeconds / jobsDone : PlannedJob.TargetSeconds;
        long jobsLeft = (long)Math.Ceiling(leftSeconds / Math.Max(jobSeconds, 0.01));
        return new CampaignProgress
        {
            CasesDone = casesDone,
            CasesTotal = Math.Max(cases, casesDone),
            CasesReused = casesReused,
            CasesFailed = casesFailed,
            JobsDone = earlierJobs + jobsDone,
            JobsTotal = earlierJobs + jobsDone + Math.Max(jobsOut, jobsLeft),
            Fraction = Math.Min(0.99, fraction),
        };
    }
}
