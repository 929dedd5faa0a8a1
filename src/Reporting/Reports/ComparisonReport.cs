using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>Two campaigns for a person to read: whether they differ, where, and in which inputs.</summary>
public static class ComparisonReport
{
    private const int MostInputs = 50,
        LongestInput = 300,
        MostCharted = 20;

    public static Report Of(Comparison comparison)
    {
        var (a, b, tally) = (comparison.A.Info, comparison.B.Info, new ComparisonTally(comparison.Pairs()));
        Section?[] sections =
        [
            Matched(tally),
            Inputs(comparison.Inputs),
            OneSided($"Only in A, campaign {a.Campaign}", comparison.A, tally.OnlyInA, tally.Count("a")),
            OneSided($"Only in B, campaign {b.Campaign}", comparison.B, tally.OnlyInB, tally.Count("b")),
        ];
        return new Report(
            $"Campaign {b.Campaign} against campaign {a.Campaign}",
            $"A: {a.Campaign}, {a.Name}; B: {b.Campaign}, {b.Name}"
        )
        {
            Answer = [.. Findings(tally)],
            Cautions = [.. new[] { Cautions.OfStatus(a), Cautions.OfStatus(b) }.OfType<string>().Distinct()],
            Sections = [.. sections.OfType<Section>()],
        };
    }

    private static IEnumerable<string> Findings(ComparisonTally tally)
    {
        long matched = tally.Count("both"),
            differing = tally.Count(Verdict.Differs);
        string cases = matched == 1 ? "the one matched case" : $"the {matched:N0} matched cases";
        yield return matched == 0 ? "No case matches: cases are matched by scenario, swept values and portfolio."
        : tally.Count(Verdict.Same) == matched ? $"The figures are the same in {cases}."
        : differing == 0 ? $"No difference is shown in {cases}."
        : $"The risk differs in {(differing == matched ? cases : $"{differing:N0} of {cases}")}.";
        if (tally.Leading is [var largest, ..] && largest.ChangeIn("lole_h") is { Finding: Verdict.Differs } change)
        {
            yield return $"{(matched > 1 ? $"The largest change is in {CaseWords.Label(largest.Either)}: " : "")}LOLE goes from "
                + $"{CaseWords.InProse(NumberText.Of(change.A))} to {CaseWords.Amount(largest.B ?? largest.Either, "lole_h")}.";
        }
        (string Key, string Words)[] others =
        [
            (Verdict.WithinNoise, "within noise"),
            (Verdict.Unclear, "unclear"),
            (ComparisonTally.Failed, "failed on a side"),
            ("a", "only in A"),
            ("b", "only in B"),
        ];
        var counts = others
            .Where(other => tally.Count(other.Key) > 0)
            .Select(other => $"{other.Words}: {tally.Count(other.Key):N0}");
        if (counts.Any())
            yield return $"Cases {string.Join("; ", counts)}.";
    }

    private static Section? Matched(ComparisonTally tally)
    {
        var pairs = tally.Leading;
        if (pairs.Count == 0)
            return null;
        GridColumn[] columns =
        [
            Column("Case\nA, B", pair => $"{pair.A?.Case}, {pair.B?.Case}") with
            {
                Spare = 1,
            },
            Column("Matched on", pair => CaseWords.Label(pair.Either)) with
            {
                IsText = true,
            },
            Column("LOLE in A\nhours", pair => Side(pair.A)),
            Column("LOLE in B\nhours", pair => Side(pair.B)),
            Column("ΔLOLE\nhours", pair => Difference(pair.ChangeIn("lole_h"))),
            Column("ΔEUE\nMWh", pair => Difference(pair.ChangeIn("eue_mwh"))),
            Column("Verdict", pair => ComparisonTally.FindingOf(pair).Replace('_', ' ')) with
            {
                IsText = true,
            },
        ];
        return new Section("Matched cases")
        {
            Views = [.. Views([.. pairs.Where(pair => pair.ChangeIn("lole_h") is { IsFirm: true }).Take(MostCharted)])],
            Table = new Grid(columns),
            Notes = [.. Notes(tally), .. Legend.OfMarks(columns)],
        };

        GridColumn Column(string heading, Func<CasePair, string> cell) => new(heading, [.. pairs.Select(cell)]);

        static string Side(CaseRow? row) => row?["lole_h"] is null ? "failed" : NumberText.Of(row, "lole_h");
    }

    private static string Difference(Change? change) =>
        change switch
        {
            null => NumberText.Unknown,
            { Finding: Verdict.Same } => "0",
            { IsFirm: false } => $"≈ {NumberText.Of(change.Difference, isSigned: true)}",
            _ => NumberText.WithError(change.Difference, change.Se, isSigned: true),
        };

    private static IEnumerable<ChartView> Views(List<CasePair> pairs)
    {
        if (pairs.Count < 2 || pairs.TrueForAll(pair => ComparisonTally.FindingOf(pair) == Verdict.Same))
            yield break;
        foreach (var quantity in Plot.MainIndices.Select(Quantity.Of))
        {
            var bars = pairs.Select(pair => (CaseWords.Label(pair.Either), EstimateOf(pair.ChangeIn(quantity.Key))));
            yield return new ChartView(
                quantity.Name,
                [Plot.Bars($"B less A: {quantity.AxisTitle(pairs[0].Either)}", bars)]
            );
        }

        static Estimate? EstimateOf(Change? change) =>
            change is null
                ? null
                : new Estimate(
                    change.Difference,
                    change.Se is null ? Certainty.Exact : Certainty.Sampled,
                    change.Se ?? 0
                );
    }

    private static IEnumerable<string> Notes(ComparisonTally tally)
    {
        yield return "Δ is B less A. A case differs if its LOLE or its EUE does.";
        if (tally.Count("both") > tally.Leading.Count)
            yield return $"These are the {tally.Leading.Count:N0} largest changes; CSV and JSON have all.";
        if (tally.HasErrors)
        {
            yield return "± is one standard error, and takes the two campaigns to be independent. "
                + "A difference stands out at two standard errors, as about one in 20 will by chance.";
        }
        if (tally.SharesOutages)
        {
            yield return "Both campaigns use the same seed, so they share outages and are not independent. "
                + "The true error of a difference is then usually smaller than shown, and \"within noise\" may hide a real change. "
                + "To measure it, run both as scenarios of one study.";
        }
        if (tally.Count(Verdict.Unclear) > 0)
            yield return "\"unclear\": a simulation saw no loss, or the bounds of a genetic search take in the other figure.";
    }

    private static Section Inputs(IReadOnlyList<InputDifference> inputs)
    {
        var shown = inputs.Take(MostInputs);
        return new Section("Inputs that differ")
        {
            Lead =
                inputs.Count == 0 ? "None: the two studies and their data are the same."
                : inputs.Count > MostInputs ? $"These are the first {MostInputs} of {inputs.Count:N0}; JSON has all."
                : null,
            Table =
                inputs.Count == 0
                    ? null
                    : new Grid([
                        new("Path", [.. shown.Select(input => input.Path)], IsText: true),
                        new("A", [.. shown.Select(input => Cut(input.A))], IsText: true),
                        new("B", [.. shown.Select(input => Cut(input.B))], IsText: true),
                    ]),
        };

        static string Cut(string? text) =>
            text is null ? "(not given)"
            : text.Length > LongestInput ? text[..LongestInput] + "…"
            : text;
    }

    private static Section? OneSided(string title, StoredCampaign campaign, List<CaseRow> rows, long count) =>
        count == 0
            ? null
            : CaseGrid.Of(title, campaign, rows) with
            {
                Lead = count > rows.Count ? $"The first {rows.Count:N0} of {count:N0} cases." : null,
            };
}
