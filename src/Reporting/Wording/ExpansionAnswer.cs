using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Reporting.Results;
using static GenBatch.Reporting.Wording.CaseWords;

namespace GenBatch.Reporting.Wording;

/// <summary>What to build, in words that claim no more than was shown.</summary>
internal static class ExpansionAnswer
{
    /// <param name="leader">The first best portfolio; or, if there is none, the one that leads.</param>
    public static IEnumerable<string> Of(StoredCampaign campaign, CaseRow leader)
    {
        var point = campaign.PointOf(leader);
        if (point.Expansion is not { Expansion: var plan } study)
            yield break;
        string objective = plan.MinimizesCost ? "cost" : "added_mw",
            least = plan.MinimizesCost ? "cheapest" : "smallest";
        bool isTargetSwept = campaign.Study.Sweep.Any(axis =>
            axis.Path.StartsWith("expansion.target", StringComparison.Ordinal)
        );
        string target = $"the target of {Target(plan, leader)}";
        if (!leader.IsTrue("best"))
        {
            string place = Bracketed(Point(leader));
            if (leader.IsTrue("meets_target"))
            {
                yield return $"{Size(leader, plan)} meets {target}{place}, but a better portfolio may yet be found.";
                yield return $"It builds {Built(leader)}. {Risk(leader)}";
            }
            else
            {
                // A genetic search is judged on its upper bounds, which may be all that misses.
                string meets = Estimate.IsIncomplete(leader) ? "is shown to meet" : "meets";
                string portfolio = campaign.IsFinished ? "portfolio" : "portfolio computed so far";
                yield return $"No {portfolio} {meets} {(isTargetSwept ? "the target" : target)}.";
                yield return $"The least unserved energy comes from building {Built(leader)}{place}. {Risk(leader)}";
            }
            yield break;
        }
        bool isProven =
            campaign.Info.Status == CampaignStatus.Completed
            && !(study.SearchesBest && plan.WhyNotMonotonic(point.System, point.Method) is not null);
        if (campaign.Study.Points == 1)
        {
            yield return Built(leader) == "nothing"
                ? $"Build nothing: the system already meets {target}."
                : $"Build {Built(leader)}, {Size(leader, plan)}: "
                    + $"the {least} portfolio {(isProven ? "that meets" : "found to meet")} {target}.";
            yield return Built(leader) == "nothing" ? Risk(leader) : $"With it, {Lowered(Risk(leader))}";
        }
        else
        {
            var (low, high) = (
                campaign.First("best", objective) ?? leader,
                campaign.First("best", $"-{objective}") ?? leader
            );
            yield return $"Meeting {(isTargetSwept ? "the target" : target)} takes "
                + (
                    low.Case == high.Case
                        ? $"{Size(low, plan)}{Bracketed(Point(low))}."
                        : $"from {Size(low, plan)}{Bracketed(Label(low, campaign))} to {Size(high, plan)}{Bracketed(Label(high, campaign))}."
                );
            yield return $"The {(plan.MinimizesCost ? "dearest" : "largest")} of these builds {Built(high)}."
                + (isProven ? "" : $" Each is the {least} that was found, not a proven optimum.");
            if (campaign.IsFinished && campaign.Study.Points - campaign.Count("best") is > 0 and var unmet)
                yield return $"In {unmet:N0} of the {campaign.Study.Points:N0} situations studied, no portfolio meets the target.";
        }
        if (
            plan.Target.Any(limit =>
                Estimate.Of(leader, limit.Metric.Key) is { Se: > 0 } risk && risk.High > limit.Most
            )
        )
        {
            yield return $"Case {leader.Case} meets the target by less than the simulation's noise, so simulate more years to be sure.";
        }
    }

    public static string Target(Expansion plan, CaseRow row) =>
        string.Join(
            " and ",
            plan.Target.Select(limit =>
                $"{Quantity.Of(limit.Metric.Key).Name} ≤ {NumberText.Given(limit.Most)} {Quantity.Of(limit.Metric.Key).UnitIn(row)}"
            )
        );

    private static string Label(CaseRow row, StoredCampaign campaign) =>
        Joined(campaign.Study.Scenarios.Count > 1 ? row.Scenario : "", Settings(row));

    private static string Size(CaseRow row, Expansion plan) =>
        $"{NumberText.Of(row, "added_mw")} MW{(plan.MinimizesCost ? $" at a cost of {NumberText.Of(row, "cost")}" : "")}";
}
