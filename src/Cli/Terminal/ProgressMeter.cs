using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Terminal;

/// <summary>Follows a campaign's progress, and estimates from its pace when it will end.</summary>
internal sealed class ProgressMeter(TimeProvider time)
{
    // This keeps the estimate within what a TimeSpan can hold.
    private const double MostWorkLeftPerWorkDone = 1e7;

    private static readonly TimeSpan ShortestSample = TimeSpan.FromSeconds(1);

    private readonly long startedAt = time.GetTimestamp();
    private CampaignProgress latest = new();
    private Sample? firstJob;
    private TimeSpan expectedEnd;

    public double Fraction => latest.Fraction;

    /// <summary>A search has gone past its estimate, and nobody knows how much is left.</summary>
    public bool IsOpenEnded => latest.Fraction is >= 0.99 and < 1 && latest.CasesDone == latest.CasesTotal;

    private TimeSpan Elapsed => time.GetElapsedTime(startedAt);

    public void Update(CampaignProgress progress)
    {
        var now = new Sample(Elapsed, progress.Fraction);
        // Work that was already stored is counted at once, so the pace is taken from the first job that really ran.
        if (firstJob is null && progress.JobsDone > latest.JobsDone)
            firstJob = now;
        else if (firstJob is not null && progress.Fraction > latest.Fraction)
            EstimateEnd(firstJob, now);
        latest = progress;
    }

    public string Describe()
    {
        if (IsOpenEnded)
            return $"{NumberText.Count(latest.CasesDone, "case")}, {NumberText.Count(latest.JobsDone, "job")} so far";

        string text = $"{latest.Fraction, 4:0%}  ";
        if (latest.CasesTotal > 0)
            text += $"{latest.CasesDone:N0}/{latest.CasesTotal:N0} cases";
        var left = expectedEnd - Elapsed;
        if (left > TimeSpan.Zero)
            text += $"  {NumberText.Duration(left)} left";
        return text;
    }

    private void EstimateEnd(Sample start, Sample now)
    {
        var taken = now.Time - start.Time;
        double done = now.Fraction - start.Fraction;
        if (done <= 0 || taken <= ShortestSample)
            return;
        double leftPerDone = Math.Min(MostWorkLeftPerWorkDone, (1 - now.Fraction) / done);
        expectedEnd = now.Time + taken * leftPerDone;
    }

    /// <summary>How much of the work was done at one moment.</summary>
    private sealed record Sample(TimeSpan Time, double Fraction);
}
