using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>What keeps a campaign's figures from being a plain answer.</summary>
public static class Cautions
{
    /// <returns>Null if every case has its result.</returns>
    public static string? OfStatus(CampaignInfo campaign)
    {
        var progress = campaign.Progress;
        string failed = progress.CasesFailed > 0 ? $" {NumberText.Count(progress.CasesFailed, "case")} failed." : "";
        return campaign.Status switch
        {
            CampaignStatus.Completed => null,
            CampaignStatus.Failed when progress.CasesFailed > 0 && progress.CasesDone >= progress.CasesTotal =>
                $"{progress.CasesFailed:N0} of the {NumberText.Count(progress.CasesDone, "case")} of campaign {campaign.Campaign} failed.",
            _ => $"Campaign {campaign.Campaign} is not finished: it is {campaign.Status}, with {progress.CasesDone:N0} "
                + $"{(progress.CasesTotal > progress.CasesDone ? $"of {progress.CasesTotal:N0} " : "")}cases stored.{failed}",
        };
    }

    internal static List<string> Of(StoredCampaign campaign)
    {
        List<string> cautions = OfStatus(campaign.Info) is { } status ? [status] : [];
        if (campaign.Info.Status != CampaignStatus.Completed && campaign.First("error is not null") is { } failed)
            cautions.Add($"{CaseWords.Capitalized(CaseWords.Titled(failed))} failed: {failed.Text("error")}");
        if (campaign.First("lole_h_upper > lole_h", "coverage") is { } partial && Estimate.IsIncomplete(partial))
        {
            cautions.Add(
                "The genetic search visits only some states, so its figures, marked ≥, are lower bounds: the true risk is higher."
            );
        }
        // The cases' own warnings are gathered only when the campaign ends.
        if (!campaign.IsFinished && campaign.First("years > 0 and eue_mwh = 0") is { } unseen)
        {
            cautions.Add(
                $"Some simulations, such as case {unseen.Case}, saw no loss. That shows loss to be rare, not impossible."
            );
        }

        return [.. cautions, .. campaign.Info.Warnings];
    }

    internal static string Subtitle(CampaignInfo campaign) =>
        $"campaign {campaign.Campaign}"
        + campaign.Status switch
        {
            CampaignStatus.Completed => "",
            CampaignStatus.Failed => ", with failures",
            var status => $", {status} and not finished",
        };
}
