using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Wording;

/// <summary>What keeps a campaign's figures from being a plain answer.</summary>
public static class Cautions
{
    /// <summary>Says that a campaign is unfinished, or that some of its cases failed.</summary>
    /// <returns>Null if every case has its result.</returns>
    public static string? OfStatus(CampaignInfo campaign)
    {
        if (campaign.Status == CampaignStatus.Completed)
            return null;
        var progress = campaign.Progress;
        bool hasFailures = progress.CasesFailed > 0;
        bool hasMoreToDo = progress.CasesDone < progress.CasesTotal;
        if (campaign.Status == CampaignStatus.Failed && hasFailures && !hasMoreToDo)
        {
            string cases = NumberText.Count(progress.CasesDone, "case");
            return $"{progress.CasesFailed:N0} of the {cases} of campaign {campaign.Campaign} failed.";
        }

        string stored = hasMoreToDo
            ? $"{progress.CasesDone:N0} of {progress.CasesTotal:N0}"
            : $"{progress.CasesDone:N0}";
        string failed = hasFailures ? $" {NumberText.Count(progress.CasesFailed, "case")} failed." : "";
        return $"Campaign {campaign.Campaign} is not finished: it is {campaign.Status}, "
            + $"with {stored} cases stored.{failed}";
    }

    internal static List<string> Of(StoredCampaign campaign)
    {
        string?[] cautions =
        [
            OfStatus(campaign.Info),
            OfFirstFailure(campaign),
            OfLowerBounds(campaign),
            OfUnseenLoss(campaign),
            OfTimings(campaign),
        ];
        return [.. cautions.OfType<string>(), .. Hindsight.Of(campaign), .. campaign.Info.Warnings];
    }

    /// <summary>"campaign 3, paused and not finished".</summary>
    internal static string Subtitle(CampaignInfo campaign) =>
        campaign.Status switch
        {
            CampaignStatus.Completed => $"campaign {campaign.Campaign}",
            CampaignStatus.Failed => $"campaign {campaign.Campaign}, with failures",
            _ => $"campaign {campaign.Campaign}, {campaign.Status} and not finished",
        };

    private static string? OfFirstFailure(StoredCampaign campaign)
    {
        if (campaign.IsCompleted || campaign.Cases.First(Filters.Failed) is not { } failed)
            return null;
        return $"{Prose.Capitalized(CaseWords.Titled(failed))} failed: {failed.Error}";
    }

    private static string? OfLowerBounds(StoredCampaign campaign)
    {
        var bounded = Filters.WithOpenBounds.And(Filters.NotApproximate);
        var leastCovered = campaign.Cases.First(bounded, SortKey.Lowest(Figure.Coverage));
        if (leastCovered is null || !Estimate.IsIncomplete(leastCovered))
            return null;
        return "The genetic search visits only some states, so its figures, marked ≥, are lower bounds: "
            + "the true risk is higher.";
    }

    private static string? OfTimings(StoredCampaign campaign)
    {
        string[] timings = [Timings.Steps, Timings.Continuous];
        bool hasBoth = timings.All(timing => campaign.Cases.First(Filters.Timed(timing)) is not null);
        return hasBoth ? TimingWords.Mixed : null;
    }

    private static string? OfUnseenLoss(StoredCampaign campaign)
    {
        // Once a campaign ends, its own warnings say this.
        if (campaign.IsFinished)
            return null;
        var lossless = Filters.ComputedBy(MethodFamily.Simulation).And(Filters.WithoutLoss);
        if (campaign.Cases.First(lossless) is not { } unseen)
            return null;
        return $"Some simulations, such as case {unseen.Case}, saw no loss. "
            + "That shows loss to be rare, not impossible.";
    }
}
