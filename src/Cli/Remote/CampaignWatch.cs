using GenBatch.Cli.Output;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;

namespace GenBatch.Cli.Remote;

/// <summary>Follows a campaign on a scheduler, through that scheduler's restarts too.</summary>
internal sealed class CampaignWatch(SchedulerClient client, CampaignState submitted, TimeProvider time)
{
    // Polls start fast, so that a small study ends promptly, and then slow down.
    private const double ShortestPollMs = 20;
    private const double LongestPollMs = 500;
    private const double PollGrowth = 1.3;

    // A delay that passes in fewer slow polls than this, such as a worker that is just joining, is not worth a line.
    private const int PollsBeforeSaying = 4;

    private CampaignState state = submitted;
    private double pollMs = ShortestPollMs;
    private string? lastReason;
    private int pollsWithSameReason;

    private bool HasEnded =>
        state.Status is CampaignStatus.Completed or CampaignStatus.Failed or CampaignStatus.Cancelled;

    /// <summary>Shows progress until the campaign ends, and gives its last state.</summary>
    public async Task<CampaignState> UntilEndAsync(CancellationToken cancellation)
    {
        await ProgressBar.ShowAsync(state.Name, async showProgress =>
        {
            while (!HasEnded)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(pollMs), time, cancellation);
                await PollAsync(showProgress, cancellation);
                pollMs = Math.Min(PollGrowth * pollMs, LongestPollMs);
            }
        });
        return state;
    }

    private async Task PollAsync(Action<CampaignProgress>? showProgress, CancellationToken cancellation)
    {
        try
        {
            state = await client.StateAsync($"{state.Campaign}", cancellation);
        }
        catch (ServerException error) when (!error.IsBadInput)
        {
            SayOnceIfItLasts(
                $"The scheduler at {client.Url} does not answer. The campaign carries on once it is back."
            );
            return;
        }
        var progress = new CampaignProgress
        {
            CasesDone = state.CasesDone,
            CasesTotal = state.CasesTotal,
            JobsDone = state.JobsDone,
            Fraction = state.Fraction,
        };
        showProgress?.Invoke(progress);
        SayOnceIfItLasts(StateOutput.ReasonForWaiting(state));
    }

    private void SayOnceIfItLasts(string? reason)
    {
        if (reason == lastReason && pollMs == LongestPollMs)
            pollsWithSameReason++;
        else
            pollsWithSameReason = 0;
        lastReason = reason;
        if (reason is not null && pollsWithSameReason == PollsBeforeSaying)
            Messages.Note($"Still waiting. {reason}");
    }
}
