using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Store.Reading;

namespace GenBatch.Reporting.Wording;

/// <summary>
/// What a campaign found, in the sentences that a planner would say. The first answers the question that the study
/// asks.
/// </summary>
internal sealed class Answer
{
    private readonly StoredCampaign campaign;
    private readonly CaseReader cases;

    // Where the method is swept, the answer draws on the exact cases alone, or else on those that are not estimates.
    private readonly bool keepsToExact;
    private readonly CaseFilter trusted;
    private readonly OutlookAnswer? outlook;

    public Answer(StoredCampaign campaign)
    {
        this.campaign = campaign;
        cases = campaign.Cases;
        var exact = Filters.ComputedBy(MethodFamily.Table);
        bool sweepsMethod = campaign.Study.Sweep.Any(axis => PathWords.IsMethod(axis.Path));
        keepsToExact = sweepsMethod && cases.First(exact) is not null && !campaign.HasApproximateCases;
        trusted = keepsToExact ? exact : Filters.Computed;
        if (sweepsMethod && cases.First(trusted.And(Filters.Base).And(Filters.NotApproximate)) is not null)
            trusted = trusted.And(Filters.NotApproximate);
        outlook = campaign.IsExpansion ? null : new OutlookAnswer(campaign);
        Focus = campaign.IsExpansion ? LeadingPortfolio() : outlook?.Focus ?? LeadingBase();
    }

    /// <summary>
    /// The case that best stands for the campaign: its best portfolio, the year that first fails, or its base by the
    /// surest method. It is null if no case has figures.
    /// </summary>
    public CaseRow? Focus { get; }

    private bool SweepsOnlyMethod =>
        campaign.Study.Sweep.Count > 0 && campaign.Study.Sweep.All(axis => PathWords.IsOfMethod(axis.Path));

    public List<string> Sentences()
    {
        if (Focus is null && campaign.IsFinished)
            return ["There is no answer: every case failed."];
        if (Focus is null)
            return ["There is no answer yet: no case has been computed."];

        List<string> sentences = [.. Findings(Focus), .. CaseWords.AreaRisk(Focus)];
        if (sentences.Count == 0)
        {
            string risk = Prose.Lowered(CaseWords.Risk(Focus));
            sentences.Add($"The base has no figures. In {CaseWords.Titled(Focus)}, {risk}");
        }
        if (!campaign.IsCompleted)
        {
            string proviso = campaign.IsFinished ? "From the cases that did not fail" : "So far, and not finished";
            sentences[0] = $"{proviso}: {Prose.Lowered(sentences[0])}";
        }
        return sentences;
    }

    private CaseRow? LeadingPortfolio() =>
        cases.First(Filters.Best)
        ?? cases.First(Filters.MeetsTarget, SortKey.Lowest(campaign.Objective))
        ?? cases.First(Filters.Computed, SortKey.Lowest(Figure.EueMwh));

    private CaseRow? LeadingBase()
    {
        var bases = trusted.And(Filters.Base);
        if (SweepsOnlyMethod)
        {
            var mostThorough = cases.First(bases, SortKey.Highest(Figure.Years), SortKey.Highest(Figure.Coverage));
            return mostThorough ?? cases.First(Filters.Computed);
        }
        if (Outlook.CountIn(campaign) > 0 && cases.First(bases, SortKey.Highest(Figure.LoleH)) is { } worstYear)
            return worstYear;
        // A case with no loss has little detail to show.
        return cases.First(bases.And(Filters.WithLoss)) ?? cases.First(bases) ?? cases.First(Filters.Computed);
    }

    private IEnumerable<string> Findings(CaseRow focus)
    {
        if (campaign.IsExpansion)
            return ExpansionAnswer.Of(campaign, focus);
        if (outlook?.HasAny == true)
            return [.. outlook.Sentences(), .. OfCredit()];

        // At a calibrated load, the base's risk is just that of the target.
        if (campaign.Study.Calibrates)
            return [.. OfCredit(), .. CalibrationWords.Sentences(campaign, FirstTrusted()), .. OfScenarios()];
        return [.. OfCredit(), .. TargetAnswer.Sentences(campaign, trusted), .. OfBase(focus), .. OfScenarios()];
    }

    private List<CaseRow> FirstTrusted() => [.. cases.Matching(new CaseSelection(trusted) { Top = 100 })];

    private IEnumerable<string> OfCredit()
    {
        if (campaign.Study.CapacityCredit is null)
            yield break;
        if (ExtremesOf(Figure.ElccMw, Filters.With(Figure.ElccMw)) is { } credit)
        {
            yield return $"The capacity credit of “{credit.High.Scenario}” {CreditBetween(credit.Low, credit.High)}.";
            yield return "That is its ELCC: the extra load that can be carried with no more risk than the base has.";
        }
        var lacking = trusted.And(CaseFilter.Not(CaseFilter.AnyOf(Filters.Base, Filters.With(Figure.ElccMw))));
        if (cases.First(lacking) is not { } first)
            yield break;
        long others = cases.Count(lacking) - 1;
        string more = others > 0 ? $", or for {NumberText.Count(others, "other case")}" : "";
        yield return $"No capacity credit (ELCC) can be given for “{first.Scenario}”{At(first)}{more}.";
        if (MissingCredit.ReasonFor(campaign, first) is { } reason)
            yield return reason;
    }

    private string CreditBetween(CaseRow low, CaseRow high)
    {
        if (low.Case == high.Case)
            return $"is {Worth(high)}";
        if (low.Scenario == high.Scenario)
            return $"runs from {Worth(low)} to {Worth(high)}";
        return $"is the highest, {Worth(high)}; that of “{low.Scenario}” is the lowest, {Worth(low)}";

        string Worth(CaseRow row) => $"{FigureText.InProse(row, Figure.ElccMw)} MW{ShareOf(row)}{At(row)}";
    }

    private static string ShareOf(CaseRow row) =>
        row[Figure.ElccShare] is null ? "" : $" or {FigureText.InProse(row, Figure.ElccShare)} of its nameplate";

    private IEnumerable<string> OfBase(CaseRow focus)
    {
        if (ExtremesOf(Figure.LoleH, Filters.Base) is not { } lole)
            yield break;
        string risk = SweepsOnlyMethod ? CaseWords.Risk(focus) : RiskBetween(lole.Low, lole.High);
        yield return campaign.HasScenarios ? $"In the base, {Prose.Lowered(risk)}" : risk;
        if (SweepsOnlyMethod)
        {
            string method = keepsToExact ? "an exact method" : "the most thorough run";
            yield return $"That is by {method} ({CaseWords.Settings(focus)}). "
                + "The sweep changes only how it is computed.";
        }
    }

    private string RiskBetween(CaseRow low, CaseRow high)
    {
        if (high[Figure.LoleH] <= low[Figure.LoleH] * (1 + Estimate.Rounding))
            return CaseWords.Risk(low);
        return $"Expected loss of load runs from {FigureText.Amount(low, Figure.LoleH)}{At(low)} "
            + $"to {FigureText.Amount(high, Figure.LoleH)}{At(high)}.";
    }

    private List<string> OfScenarios()
    {
        if (!campaign.HasScenarios)
            return [];
        if (ExtremesOf(Figure.DeltaLoleH, Filters.With(Figure.DeltaLoleH)) is not { } change)
            return [];
        var (low, high) = change;
        string most = low.Case == high.Case ? "" : " most,";
        List<string> sentences = [];
        if (Estimate.Of(low, Figure.DeltaLoleH) is { High: < 0 } gain)
            sentences.Add($"“{low.Scenario}”{At(low)} cuts the loss{most} by {Size(low, gain)}.");
        if (Estimate.Of(high, Figure.DeltaLoleH) is { Low: > 0 } loss)
            sentences.Add($"“{high.Scenario}”{At(high)} raises the loss{most} by {Size(high, loss)}.");
        if (sentences.Count == 0)
            sentences.Add("No scenario is shown to change the hours of loss.");
        return sentences;
    }

    private static string Size(CaseRow row, Estimate change)
    {
        var size = change with { Value = Math.Abs(change.Value) };
        return $"{FigureText.InProse(size)} hours {FigureText.Per(row)}";
    }

    /// <summary>
    /// A case's point of the sweep, in brackets. The method goes unsaid if the answer keeps to exact ones.
    /// </summary>
    private string At(CaseRow row) =>
        Prose.Bracketed(CaseWords.Settings(row, path => !(keepsToExact && PathWords.IsMethod(path))));

    /// <summary>
    /// The trusted cases with the lowest and the highest of a figure; null if none passes the filter.
    /// </summary>
    private Extremes? ExtremesOf(Figure figure, CaseFilter filter)
    {
        var among = trusted.And(filter);
        var low = cases.First(among, SortKey.Lowest(figure));
        var high = cases.First(among, SortKey.Highest(figure));
        return low is null || high is null ? null : new Extremes(low, high);
    }

    private sealed record Extremes(CaseRow Low, CaseRow High);
}
