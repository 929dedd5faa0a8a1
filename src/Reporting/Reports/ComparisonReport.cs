using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>Two campaigns for a person to read: whether they differ, where, and in which inputs.</summary>
public static class ComparisonReport
{
    private const int MostInputs = 50;
    private const int LongestInput = 300;

    public static Report Of(Comparison comparison)
    {
        var a = comparison.A.Info;
        var b = comparison.B.Info;
        var tally = new ComparisonTally(comparison.Pairs());
        string?[] answer =
        [
            Headline(tally),
            LargestChange(tally),
            OtherCases(tally),
            MixedTimings(tally),
            Engines(a, b),
        ];
        string?[] cautions = [Cautions.OfStatus(a), Cautions.OfStatus(b)];
        Section?[] sections =
        [
            MatchedCases.Of(tally),
            Inputs(comparison.Inputs),
            OneSided("A", comparison.A, tally.OnlyInA),
            OneSided("B", comparison.B, tally.OnlyInB),
        ];
        string title = $"Campaign {b.Campaign} against campaign {a.Campaign}";
        return new Report(title, $"A: {a.Campaign}, {a.Name}; B: {b.Campaign}, {b.Name}")
        {
            Answer = [.. answer.OfType<string>()],
            Cautions = [.. cautions.OfType<string>().Distinct()],
            Sections = [.. sections.OfType<Section>()],
        };
    }

    private static string Headline(ComparisonTally tally)
    {
        if (tally.Matched == 0)
            return "No case matches: cases are matched by scenario, swept values and portfolio.";
        string cases = tally.Matched == 1 ? "the one matched case" : $"the {tally.Matched:N0} matched cases";
        if (tally.Count(Verdict.Same) == tally.Matched)
            return $"The figures are the same in {cases}.";
        long differing = tally.Count(Verdict.Differs);
        if (differing == 0)
            return $"No difference is shown in {cases}.";
        if (differing == tally.Matched)
            return $"The risk differs in {cases}.";
        return $"The risk differs in {differing:N0} of {cases}.";
    }

    private static string? LargestChange(ComparisonTally tally)
    {
        if (tally.Leading.FirstOrDefault() is not { B: { } inB } largest)
            return null;
        if (largest.ChangeIn(Figure.LoleH) is not { Finding: Verdict.Differs } change)
            return null;
        string sentence = $"LOLE goes from {FigureText.InProse(change.A)} to {FigureText.Amount(inB, Figure.LoleH)}.";
        if (tally.Matched == 1)
            return sentence;
        return $"The largest change is in {CaseWords.Label(largest.Either)}: {sentence}";
    }

    /// <summary>Counts the cases that are neither the same nor shown to differ.</summary>
    private static string? OtherCases(ComparisonTally tally)
    {
        (string Words, long Count)[] kinds =
        [
            ("within noise", tally.Count(Verdict.WithinNoise)),
            ("unclear", tally.Count(Verdict.Unclear)),
            ("failed on a side", tally.Count(Verdict.Failed)),
            ("only in A", tally.OnlyInA.Count),
            ("only in B", tally.OnlyInB.Count),
        ];
        var counts = kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Words}: {kind.Count:N0}").ToList();
        return counts.Count == 0 ? null : $"Cases {string.Join("; ", counts)}.";
    }

    private static string? MixedTimings(ComparisonTally tally)
    {
        if (tally.MixedTimings == 0)
            return null;
        string which =
            $"In {NumberText.Count(tally.MixedTimings, "matched case")}, one side was simulated in steps "
            + "and the other in continuous time.";
        if (tally is { Matched: 1, Leading: [var pair] })
            which = $"A was simulated {TimingWords.Phrase(pair.A?.Timing)} and B {TimingWords.Phrase(pair.B?.Timing)}.";
        return $"{which} {TimingWords.Gap}";
    }

    private static string? Engines(CampaignInfo a, CampaignInfo b)
    {
        if (a.EngineVersion == b.EngineVersion)
            return null;
        return $"A was computed by engine version {a.EngineVersion} and B by version {b.EngineVersion}, "
            + "so a difference may come from the engine and not from the inputs.";
    }

    private static Section Inputs(IReadOnlyList<InputDifference> inputs)
    {
        const string Title = "Inputs that differ";
        if (inputs.Count == 0)
            return new Section(Title) { Lead = "None: the two studies and their data are the same." };
        var table = new GridBuilder<InputDifference>(inputs.Take(MostInputs));
        table.AddText("Path", input => input.Path);
        table.AddText("A", input => Shortened(input.A));
        table.AddText("B", input => Shortened(input.B));
        string? lead = null;
        if (inputs.Count > MostInputs)
            lead = $"These are the first {MostInputs} of {inputs.Count:N0}; JSON has all.";
        return new Section(Title) { Lead = lead, Table = table.ToGrid() };
    }

    private static string Shortened(string? input) =>
        input switch
        {
            null => "(not given)",
            { Length: > LongestInput } => input[..LongestInput] + "…",
            _ => input,
        };

    private static Section? OneSided(string side, StoredCampaign campaign, OneSidedCases cases)
    {
        if (cases.Count == 0)
            return null;
        var section = CaseGrid.Of($"Only in {side}, campaign {campaign.Info.Campaign}", campaign, cases.First);
        if (cases.Count == cases.First.Count)
            return section;
        return section with { Lead = $"The first {cases.First.Count:N0} of {cases.Count:N0} cases." };
    }
}
