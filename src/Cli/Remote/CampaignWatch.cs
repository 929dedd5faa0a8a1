using GenBatch.Cli.Output;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;

namespace GenBatch.Cli.Remote;

/// <summary>Follows a campaign on a scheduler, through that scheduler's restarts too.</summary>
internal static class CampaignWatch
{
    private const double ShortestPollMs = 20,
        LongestPollMs = 500;

    // A hindrance that passes sooner than this, such as a worker that is just joining, is not worth a line.
    private const int PollsBeforeSaying = 4;

    public static async Task<CampaignState> UntilEndAsync(
        SchedulerClient client,
        CampaignState state,
        TimeProvider time,
        CancellationToken cancellation
    )
    {
        await ProgressBar.ShowAsync(state.Name, async watch =>
        {
            (string? Text, int Polls) hindrance = default;
            for (double pollMs = ShortestPollMs; !HasEnded(state); pollMs = Math.Min(1.3 * pollMs, LongestPollMs))
            {
                await Task.Delay(TimeSpan.FromMilliseconds(pollMs), time, cancellation);
                string? reason;
                try
                {
                    state = await client.GetAsync(
                        $"campaigns/{state.Campaign}",
                        ApiJson.Default.CampaignState,
                        cancellation
                    );
                    watch?.Invoke(
                        new CampaignProgress
                        {
                            CasesDone = state.CasesDone,
                            CasesTotal = state.CasesTotal,
                            JobsDone = state.JobsDone,
                            Fraction = state.Fraction,
                        }
                    );
                    reason = StateOutput.Remark(state);
                }
                catch (ServerException error) when (!error.IsBadInput)
                {
                    reason = $"The scheduler at {client.Url} does not answer. The campaign carries on once it is back.";
                }
                hindrance = (reason, reason == hindrance.Text && pollMs == LongestPollMs ? hindrance.Polls + 1 : 0);
                if (hindrance is ({ } text, PollsBeforeSaying))
                    Messages.Note($"Still waiting. {text}");
            }
        });
        return state;
    }

    private static bool HasEnded(CampaignState state) =>
        state.Status is CampaignStatus.Completed or CampaignStatus.Failed or CampaignStatus.Cancelled;
}
