using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Wording;

/// <summary>What to build, in words that claim no more than was shown.</summary>
/// <param name="leader">The first best portfolio; or, if there is none, the one that leads.</param>
internal sealed class ExpansionAnswer(StoredCampaign campaign, CaseRow leader, Expansion plan)
{
    private const string ByEstimate = " by this estimate";
    private const int MostBestRead = 1000;

    // An estimate for any portfolio may have decided which is best.
    private readonly string proviso = campaign.HasApproximateCases ? ByEstimate : "";

    private string Least => plan.MinimizesCost ? "cheapest" : "smallest";

    private string Most => plan.MinimizesCost ? "dearest" : "largest";

    private string LeadersTarget => LimitsOf(plan, leader) + proviso;

    /// <summary>The target of the whole campaign, whose limits go unsaid if they are swept.</summary>
    private string CampaignsTarget => IsTargetSwept ? $"the target{proviso}" : LeadersTarget;

    private bool IsTargetSwept =>
        campaign.Study.Sweep.Any(axis => axis.Path.StartsWith("expansion.target", StringComparison.Ordinal));

    public static IEnumerable<string> Of(StoredCampaign campaign, CaseRow leader)
    {
        if (campaign.PlanOf(leader) is not { } plan)
            return [];
        return new ExpansionAnswer(campaign, leader, plan).Sentences();
    }

    /// <summary>"the target of LOLE ≤ 2.4 hours a year".</summary>
    public static string TargetOf(Expansion plan, CaseRow row) =>
        LimitsOf(plan, row) + (row.Approximate == true ? ByEstimate : "");

    /// <summary>Says that a portfolio meets a limit on daily peaks, yet loses load on more days than that.</summary>
    /// <returns>Null if it does not.</returns>
    public static string? OfLossOffPeak(Expansion plan, CaseRow row)
    {
        var limit = plan.Target.FirstOrDefault(limit => limit.Metric == Metric.LoleD);
        if (limit is null || row.MeetsTarget != true || !(row[Figure.LossDays] > limit.Most))
            return null;
        return $"But lole_d counts only daily peaks: case {row.Case} loses load on "
            + $"{FigureText.InProse(row, Figure.LossDays)} days {FigureText.Per(row)}, which is over the limit of "
            + $"{NumberText.Given(limit.Most)}. To limit days with any loss, make loss_days the target.";
    }

    private static string LimitsOf(Expansion plan, CaseRow row)
    {
        var limits = plan.Target.Select(limit => Limit(Figure.Of(limit.Metric), limit.Most));
        return $"the target of {string.Join(" and ", limits)}";

        string Limit(Figure figure, double most) =>
            $"{figure.Name} ≤ {NumberText.Given(most)} {FigureText.UnitOf(row, figure)}";
    }

    private IEnumerable<string> Sentences()
    {
        if (!leader.IsBest)
            return leader.MeetsTarget == true ? OfBestSoFar().Concat(OfLossOffPeak([leader])) : OfNoneMeetingTarget();
        var sentences = campaign.Study.Points == 1 ? OfOnlyPoint() : OfSeveralPoints();
        var offPeak = CaseFilter.Compare(CaseField.Of(Figure.LossDays), Relation.Greater, CaseField.Of(Figure.LoleD));
        var best = campaign.Cases.Matching(new CaseSelection(Filters.Best.And(offPeak)) { Top = MostBestRead });
        return [.. sentences, .. OfLossOffPeak(best), .. OfNarrowMargin()];
    }

    /// <summary>One remark, on the first of these portfolios that needs it.</summary>
    private IEnumerable<string> OfLossOffPeak(IEnumerable<CaseRow> rows) =>
        rows.Select(row => OfLossOffPeak(campaign.PlanOf(row) ?? plan, row)).OfType<string>().Take(1);

    private IEnumerable<string> OfBestSoFar()
    {
        yield return $"{Size(leader)} meets {LeadersTarget}{Place(leader)}, but a better portfolio may yet be found.";
        yield return $"It builds {CaseWords.Built(leader)}. {CaseWords.Risk(leader)}";
    }

    private IEnumerable<string> OfNoneMeetingTarget()
    {
        // A genetic search is judged on its upper bounds, so its true figures may meet the target after all.
        string meets = Estimate.Is(leader, Certainty.LowerBound) ? "is shown to meet" : "meets";
        string portfolio = campaign.IsFinished ? "portfolio" : "portfolio computed so far";
        yield return $"No {portfolio} {meets} {CampaignsTarget}.";
        yield return $"The least unserved energy comes from building {CaseWords.Built(leader)}{Place(leader)}. "
            + CaseWords.Risk(leader);
    }

    private IEnumerable<string> OfOnlyPoint()
    {
        string built = CaseWords.Built(leader);
        string risk = CaseWords.Risk(leader);
        if (built == CaseWords.Nothing)
            return [$"Build nothing: the system already meets {LeadersTarget}.", risk];
        string meets = IsProven() ? "that meets" : "found to meet";
        return
        [
            $"Build {built}, {Size(leader)}: the {Least} portfolio {meets} {LeadersTarget}.",
            $"With it, {Prose.Lowered(risk)}",
        ];
    }

    private IEnumerable<string> OfSeveralPoints()
    {
        var objective = StoredCampaign.ObjectiveOf(plan);
        var low = campaign.Cases.First(Filters.Best, SortKey.Lowest(objective)) ?? leader;
        var high = campaign.Cases.First(Filters.Best, SortKey.Highest(objective)) ?? leader;
        if (low.Case == high.Case)
            yield return $"Meeting {CampaignsTarget} takes {Size(low)}{Place(low)}.";
        else
            yield return $"Meeting {CampaignsTarget} takes from {SizeAndPoint(low)} to {SizeAndPoint(high)}.";

        string unproven = IsProven() ? "" : $" Each is the {Least} that was found, not a proven optimum.";
        yield return $"The {Most} of these builds {CaseWords.Built(high)}.{unproven}";

        if (!campaign.IsFinished)
            yield break;
        long points = campaign.Study.Points;
        long unmet = points - campaign.Cases.Count(Filters.Best);
        string target = $"the target{proviso}";
        if (unmet > 0)
            yield return $"In {unmet:N0} of the {points:N0} situations studied, no portfolio meets {target}.";
    }

    private IEnumerable<string> OfNarrowMargin()
    {
        if (plan.Target.Any(limit => MayExceed(Figure.Of(limit.Metric), limit.Most)))
        {
            yield return $"Case {leader.Case} meets the target by less than the simulation's noise, "
                + "so simulate more years to be sure.";
        }
        else if (Estimate.Is(leader, Certainty.FewLosses))
        {
            yield return $"Few of the years of case {leader.Case} had a loss, so simulate more years to be sure.";
        }
    }

    private bool MayExceed(Figure figure, double most) =>
        Estimate.Of(leader, figure) is { Se: > 0 } risk && risk.High > most;

    /// <summary>
    /// A search skips portfolios on the grounds that building more never raises risk, which may not hold.
    /// </summary>
    private bool IsProven()
    {
        if (!campaign.IsCompleted)
            return false;
        var point = campaign.PointOf(leader);
        bool isSearch = point.Expansion is { SearchesBest: true };
        return !isSearch || plan.WhyNotMonotonic(point.System, point.Method) is null;
    }

    private static string Place(CaseRow row) => Prose.Bracketed(CaseWords.Point(row));

    private string SizeAndPoint(CaseRow row) => Size(row) + Prose.Bracketed(CaseWords.PointAmong(campaign, row));

    private string Size(CaseRow row)
    {
        string size = $"{FigureText.Of(row, Figure.AddedMw)} MW";
        return plan.MinimizesCost ? $"{size} at a cost of {FigureText.Of(row, Figure.Cost)}" : size;
    }
}
