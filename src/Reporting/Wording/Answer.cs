using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Results;
using static GenBatch.Reporting.Wording.CaseWords;

namespace GenBatch.Reporting.Wording;

/// <summary>What a campaign found, in the sentences that a planner would say. The first answers the question that the study asks.</summary>
internal sealed class Answer
{
    private const string Computed = "lole_h >= 0",
        Exact = $"{Computed} and years is null and lole_h_upper is null";
    private const string IsBase = $"scenario = '{CaseRow.BaseScenario}'";
    private readonly StoredCampaign campaign;

    // Where a case was computed in several ways, the exact one speaks for it.
    private readonly string trusted;

    private Answer(StoredCampaign campaign) =>
        (this.campaign, trusted) = (
            campaign,
            campaign.Study.Sweep.Any(axis => PathWords.IsMethod(axis.Path)) && campaign.First(Exact) is not null
                ? Exact
                : Computed
        );

    private bool SweepsOnlyMethod =>
        campaign.Study.Sweep.Count > 0 && campaign.Study.Sweep.All(axis => PathWords.IsOfMethod(axis.Path));

    /// <summary>The case that best stands for a campaign: its best portfolio, or else its base by the surest method.</summary>
    /// <returns>Null if no case has figures.</returns>
    public static CaseRow? FocusOf(StoredCampaign campaign)
    {
        if (campaign.Study.Expansion is { Expansion: var plan })
        {
            return campaign.First("best")
                ?? campaign.First("meets_target", plan.MinimizesCost ? "cost" : "added_mw")
                ?? campaign.First(Computed, "eue_mwh");
        }
        var answer = new Answer(campaign);
        var (bases, order) = ($"{answer.trusted} and {IsBase}", answer.SweepsOnlyMethod ? "-years, -coverage" : null);
        // A case with no loss has little detail to show.
        var withLoss = answer.SweepsOnlyMethod ? null : campaign.First($"{bases} and eue_mwh > 0");
        return withLoss ?? campaign.First(bases, order) ?? campaign.First(Computed);
    }

    /// <param name="focus">The case that the report shows in detail; null if none has figures.</param>
    public static List<string> Of(StoredCampaign campaign, CaseRow? focus)
    {
        if (focus is null)
        {
            return
            [
                campaign.IsFinished
                    ? "There is no answer: every case failed."
                    : "There is no answer yet: no case has been computed.",
            ];
        }

        var answer = new Answer(campaign);
        List<string> sentences = campaign.Study.Expansion is not null
            ? [.. ExpansionAnswer.Of(campaign, focus), .. OfAreas(focus)]
            : [.. answer.Credit(), .. answer.Base(focus), .. answer.Scenarios(), .. OfAreas(focus)];
        if (sentences.Count == 0)
            sentences.Add($"The base has no figures. In {Titled(focus)}, {Lowered(Risk(focus))}");
        if (campaign.Info.Status != CampaignStatus.Completed)
        {
            sentences[0] =
                (campaign.IsFinished ? "From the cases that did not fail: " : "So far, and not finished: ")
                + Lowered(sentences[0]);
        }

        return sentences;
    }

    /// <summary>Which area bears the risk, and which tie keeps help from it.</summary>
    public static IEnumerable<string> OfAreas(CaseRow row)
    {
        var areas = CaseDetails.AreasOf(row);
        if (
            areas.Count < 2
            || areas.MaxBy(area => area.Indices.Number("lole_h")) is not { } worst
            || worst.Indices.Number("lole_h") is not > 0
        )
        {
            yield break;
        }

        string where = Point(row) is { Length: > 0 } point ? $"With {point}, the" : "The";
        yield return $"{where} area most at risk is {worst.Name}, at {Amount(worst.Indices, "lole_h")}."
            + CaseDetails.TiesOf(row).MaxBy(tie => tie.BindingH) switch
            {
                null => "",
                { BindingH: 0 } => " No tie was seen at its limit while load was lost.",
                var tie => $" The tie most often at its limit while load was lost is {tie.Name}, "
                    + $"for {NumberText.WithError(tie.BindingH, tie.BindingHSe)} hours {Per(row)}.",
            };
    }

    private string At(CaseRow row) => Bracketed(Settings(row, path => trusted != Exact || !PathWords.IsMethod(path)));

    private (CaseRow Low, CaseRow High)? Range(string where, string key) =>
        campaign.First($"{trusted} and {where}", key) is { } low
        && campaign.First($"{trusted} and {where}", $"-{key}") is { } high
            ? (low, high)
            : null;

    private IEnumerable<string> Credit()
    {
        if (campaign.Study.CapacityCredit is null || Range("elcc_mw is not null", "elcc_mw") is not var (low, high))
            yield break;
        string Worth(CaseRow row) => $"{InProse(NumberText.Of(row, "elcc_mw"))} MW{At(row)}";
        yield return $"The capacity credit of “{high.Scenario}” "
            + (
                low.Case == high.Case ? $"is {Worth(high)}."
                : low.Scenario == high.Scenario ? $"runs from {Worth(low)} to {Worth(high)}."
                : $"is the highest, {Worth(high)}; that of “{low.Scenario}” is the lowest, {Worth(low)}."
            );
        yield return "That is its ELCC: the extra load that can be carried with no more risk than the base has.";
    }

    private IEnumerable<string> Base(CaseRow focus)
    {
        if (Range(IsBase, "lole_h") is not var (low, high))
            yield break;
        string lead = campaign.Study.Scenarios.Count > 1 ? "In the base, " : "";
        if (SweepsOnlyMethod)
        {
            yield return Led(lead, Risk(focus));
            yield return $"That is by {(trusted == Exact ? "an exact method" : "the most thorough run")} ({Settings(focus)}). "
                + "The sweep changes only how it is computed.";
        }
        else if (high.Number("lole_h") <= low.Number("lole_h") * (1 + Estimate.Rounding))
        {
            yield return Led(lead, Risk(low));
        }
        else
        {
            yield return Led(
                lead,
                $"Expected loss of load runs from {Amount(low, "lole_h")}{At(low)} "
                    + $"to {Amount(high, "lole_h")}{At(high)}."
            );
        }

        static string Led(string lead, string sentence) => lead.Length == 0 ? sentence : lead + Lowered(sentence);
    }

    private IEnumerable<string> Scenarios()
    {
        if (
            campaign.Study.Scenarios.Count == 1
            || Range("delta_lole_h is not null", "delta_lole_h") is not var (low, high)
        )
        {
            yield break;
        }

        var (gain, loss) = (Estimate.Of(low, "delta_lole_h"), Estimate.Of(high, "delta_lole_h"));
        string most = low.Case == high.Case ? "" : " most,";
        if (gain?.High < 0)
            yield return $"“{low.Scenario}”{At(low)} cuts the loss{most} by {Size(low, gain.Value)}.";
        if (loss?.Low > 0)
            yield return $"“{high.Scenario}”{At(high)} raises the loss{most} by {Size(high, loss.Value)}.";
        if (!(gain?.High < 0 || loss?.Low > 0))
            yield return "No scenario is shown to change the hours of loss.";

        static string Size(CaseRow row, Estimate change) =>
            $"{InProse(NumberText.Of(change with { Value = Math.Abs(change.Value) }))} hours {Per(row)}";
    }
}
