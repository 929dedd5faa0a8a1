using GenBatch.Contracts.Campaigns;

namespace GenBatch.Store;

/// <summary>What is stored of a study when a campaign is made of it.</summary>
/// <param name="Cases">Zero if that is not known beforehand, as with a search.</param>
/// <param name="EstimatedSeconds">The work on one core.</param>
public sealed record NewCampaign(
    string Name,
    StudyDocument Study,
    IReadOnlyList<string> Warnings,
    bool HasCapacityCredit,
    long Cases,
    double EstimatedSeconds
);

/// <summary>Who carries a campaign on after a crash.</summary>
public static class CampaignOwner
{
    /// <summary>The next <c>genbatch run</c> of the same study.</summary>
    public const string Run = "run";

    public const string Scheduler = "scheduler";
}
