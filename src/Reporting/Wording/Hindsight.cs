using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;

namespace GenBatch.Reporting.Wording;

/// <summary>Warnings that a campaign lacks because an earlier engine computed it.</summary>
internal static class Hindsight
{
    private const string CorrectedEngine = "1";
    private const int MostPointsRead = 40;

    public static List<string> Of(StoredCampaign campaign)
    {
        if (campaign.Info.EngineVersion == Adequacy.EngineVersion)
            return [];
        string?[] warnings = [OfEnergyLimits(campaign), OfCorrections(campaign)];
        return [.. warnings.OfType<string>()];
    }

    private static string? OfEnergyLimits(StoredCampaign campaign)
    {
        bool isSaid = campaign.Info.Warnings.Any(warning => warning.Contains("Singh", StringComparison.Ordinal));
        if (isSaid || !campaign.HasApproximateCases)
            return null;
        return "Energy limits were treated by Singh's adjustment, which can be far off either way, so the figures "
            + "are only estimates. To simulate the limits, run the study again with method: monte-carlo";
    }

    private static string? OfCorrections(StoredCampaign campaign)
    {
        if (campaign.Info.EngineVersion != CorrectedEngine)
            return null;
        var corrected = QuestionsOf(campaign).SelectMany(CorrectionsTo).Distinct().ToList();
        if (campaign.Study.CapacityCredit is not null)
            corrected.Add("capacity credit");
        if (corrected.Count == 0)
            return null;
        return $"Campaign {campaign.Info.Campaign} was computed by engine version {CorrectedEngine}. Later "
            + $"corrections ({string.Join("; ", corrected)}) could change its figures, so run its study again.";
    }

    /// <summary>Each scenario, and an even sample of the sweep, with all that an expansion may build.</summary>
    private static IEnumerable<Question> QuestionsOf(StoredCampaign campaign)
    {
        var study = campaign.Study;
        var scenarios = EvenSample.Of(study.Scenarios.Count, MostPointsRead).Select(one => one * campaign.SweepPoints);
        foreach (long number in scenarios.Union(EvenSample.Of(study.Points, MostPointsRead)))
        {
            var point = study.PointAt(number);
            var largest = point.Expansion?.Expansion.PortfolioAt(study.Portfolios - 1);
            yield return new Question(point.SystemWith(largest), point.Method);
        }
    }

    private static IEnumerable<string> CorrectionsTo(Question question)
    {
        var areas = question.System.Areas;
        if (areas.Any(area => area.OutageScale != 1))
            yield return "outage_scale";
        if (!question.Method.IsSequential)
            yield break;
        if (areas.Count > 1)
            yield return "how areas share a surplus";
        if (areas.Sum(area => area.Storage.Count) > 1)
            yield return "how several stores are dispatched";
        if (areas.SelectMany(area => area.AllUnits()).Any(unit => unit.EnergyMwhPerWeek is not null))
            yield return "how energy-limited units are dispatched";
    }
}
