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
    private const int MostBestRead = 1000;

    // An estimate for any portfolio may have decided which is best.
    private readonly string proviso = campaign.HasApproximateCases ? TargetWords.ByEstimate : "";

    private string Least => plan.MinimizesCost ? "cheapest" : "smallest";

    private string Most => plan.MinimizesCost ? "dearest" : "largest";

    private string LeadersTarget => TargetWords.Limits(plan.Target, leader) + proviso;

    /// <summary>The target of the whole campaign, whose limits go unsaid if they are swept.</summary>
    private string CampaignsTarget => campaign.SweepsTarget ? $"the target{proviso}" : LeadersTarget;

    private string Aim
    {
        get
        {
            if (plan.VollPerMwh is null)
                return $"To meet {CampaignsTarget}";
            return plan.Target.Count == 0
                ? $"For the least total cost{proviso}"
                : $"For the least total cost that meets {CampaignsTarget}";
        }
    }

    public static IEnumerable<string> Of(StoredCampaign campaign, CaseRow leader)
    {
        if (campaign.PlanOf(leader) is not { } plan)
            return [];
        return new ExpansionAnswer(campaign, leader, plan).Sentences();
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
        rows.Select(row => TargetWords.OfLossOffPeak((campaign.PlanOf(row) ?? plan).Target, row))
            .OfType<string>()
            .Take(1);

    private IEnumerable<string> OfBestSoFar()
    {
        string standing = plan.Target.Count == 0 ? "is the least so far" : $"meets {LeadersTarget}";
        yield return $"{Size(leader)} {standing}{Place(leader)}, but a better portfolio may yet be found.";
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
        if (plan.VollPerMwh is { } voll)
        {
            string size = built == CaseWords.Nothing ? "" : $", {FigureText.Of(leader, Figure.AddedMw)} MW";
            return
            [
                $"{Aim}{(IsProven() ? "" : " that was found")}, build {built}{size}.",
                $"That costs {FigureText.Of(leader, Figure.Cost)}, and {FigureText.InProse(leader, Figure.TotalCost)} "
                    + $"with the unserved energy at {NumberText.Given(voll)} a MWh.",
                $"With it, {Prose.Lowered(risk)}",
                .. OfFullCandidates(),
            ];
        }
        if (built == CaseWords.Nothing)
            return [$"Build nothing: the system already meets {LeadersTarget}.", risk];
        string meets = IsProven() ? "that meets" : "found to meet";
        return
        [
            $"Build {built}, {Size(leader)}: the {Least} portfolio {meets} {LeadersTarget}.",
            $"With it, {Prose.Lowered(risk)}",
        ];
    }

    /// <summary>With no target to stop it, the least total cost may lie beyond what the study allows.</summary>
    private IEnumerable<string> OfFullCandidates()
    {
        var counts = plan.PortfolioAt(leader.Case - campaign.PointOf(leader).FirstCase);
        var full = plan.Candidates.Where((candidate, i) => candidate.Max > 0 && counts[i] == candidate.Max).ToList();
        string names = string.Join(" and ", full.Select(candidate => candidate.Name));
        if (full.Count > 0)
            yield return $"It builds the max of {names}, so more may be worth building.";
    }

    private IEnumerable<string> OfSizes()
    {
        var objective = StoredCampaign.ObjectiveOf(plan);
        var low = campaign.Cases.First(Filters.Best, SortKey.Lowest(objective)) ?? leader;
        var high = campaign.Cases.First(Filters.Best, SortKey.Highest(objective)) ?? leader;
        string aim = plan.VollPerMwh is null ? $"Meeting {CampaignsTarget}" : $"The least total cost{proviso}";
        if (low.Case == high.Case)
            yield return $"{aim} takes {Size(low)}{Place(low)}.";
        else
            yield return $"{aim} takes from {SizeAndPoint(low)} to {SizeAndPoint(high)}.";
        yield return $"The {Most} of these builds {CaseWords.Built(high)}.";
    }

    private IEnumerable<string> OfSeveralPoints()
    {
        bool isSchedule = campaign.Study.Expansion?.CarriesForward == true && Outlook.CountIn(campaign) > 0;
        foreach (string sentence in isSchedule ? BuildSchedule.Sentences(campaign, Aim) : OfSizes())
            yield return sentence;
        if (!IsProven())
            yield return $"Each is the {Least} that was found, not a proven optimum.";

        if (!campaign.IsFinished)
            yield break;
        long points = campaign.Study.Points;
        long unmet = points - campaign.Cases.Count(Filters.Best);
        string target = $"the target{proviso}";
        if (unmet > 0)
            yield return $"In {unmet:N0} of the {points:N0} situations studied, no portfolio meets {target}.";
    }

    private IEnumerable<string> OfNarrowMargin() => TargetWords.Doubt(plan.Target, leader) is { } doubt ? [doubt] : [];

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
        if (plan.VollPerMwh is not null)
            return $"{size} at a total cost of {FigureText.InProse(row, Figure.TotalCost)}";
        return plan.MinimizesCost ? $"{size} at a cost of {FigureText.Of(row, Figure.Cost)}" : size;
    }
}
