using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>Where the method is swept, how far each of the others lies from the exact one.</summary>
internal static class MethodCharts
{
    private const int MostGroups = 16,
        MostMethods = 8;

    public static Section? Of(StoredCampaign campaign, SweepLayout layout)
    {
        if (layout.Axes.FirstOrDefault(axis => axis is { IsMethod: true, Values: > 1 }) is not { } axis)
            return null;
        long[][] points =
        [
            .. SweepLayout
                .Spaced(campaign.Study.Points / axis.Values, MostGroups)
                .Select(group => PointsOf(group, axis)),
        ];
        var found = layout.CasesAt(points.SelectMany(group => group));
        List<CaseRow>[] groups = Array.ConvertAll(points, group =>
            group
                .Where(found.ContainsKey)
                .Select(point => found[point])
                .Where(row => row["lole_h"] is not null)
                .ToList()
        );
        List<Pair> pairs =
        [
            .. from rows in groups
            let exact = rows.Find(row =>
                row["years"] is null && row["lole_h_upper"] is null && row.Number("eue_mwh") > 0
            )
            where exact is not null
            from other in rows
            where other != exact
            select new Pair(exact, other),
        ];
        if (pairs.Count == 0)
            return SideBySide([.. groups.SelectMany(rows => rows)]);
        bool isSimulated = pairs.Exists(pair => pair.Other["years"] is not null);
        return new Section(isSimulated ? "Exact beside simulated" : "The methods side by side")
        {
            Lead = string.Join(
                ' ',
                pairs.Select(ChangeIn).OfType<Change>().GroupBy(change => change.B.Certainty).Select(Agreement)
            ),
            Views = pairs.TrueForAll(pair => ChangeIn(pair)?.Finding == Verdict.Same)
                ? []
                : [new("", [.. Plot.MainIndices.Select(key => Gaps(pairs, axis, key))])],
            Notes = [.. Plot.Notes([.. pairs.Select(pair => pair.Other)])],
        };
    }

    /// <summary>The points of one group differ only in their method.</summary>
    private static long[] PointsOf(long group, SweptAxis axis) =>
        [
            .. SweepLayout
                .Spaced(axis.Values, MostMethods)
                .Select(method => (group / axis.Stride * axis.Values + method) * axis.Stride + group % axis.Stride),
        ];

    private static Change? ChangeIn(Pair pair) => new CasePair(pair.Exact, pair.Other).ChangeIn("lole_h");

    private static string Agreement(IGrouping<Certainty, Change> changes)
    {
        string share =
            $"{changes.Count(change => change.Finding != Verdict.Differs)} of {NumberText.Count(changes.Count(), "case")}";
        return changes.Key switch
        {
            Certainty.Sampled => $"The simulated LOLE lies within two standard errors of the exact one in {share}; "
                + "about 19 in 20 should, though cases with one seed tend to err together.",
            Certainty.LowerBound => $"The genetic search's bounds enclose the exact LOLE in {share}.",
            Certainty.Exact => $"The other table methods give the same LOLE, to nine digits, in {share}.",
            _ =>
                $"In {NumberText.Count(changes.Count(), "case")} the simulation saw no loss, so there is nothing to compare.",
        };
    }

    private static Chart Gaps(List<Pair> pairs, SweptAxis axis, string key)
    {
        List<CaseRow> rows = [.. pairs.Select(pair => pair.Exact).Distinct()];
        var names = rows.Select(row =>
            CaseWords.Joined(row.Scenario, CaseWords.Settings(row, path => path != axis.Key.Name))
        );
        var series = pairs
            .GroupBy(MethodOf)
            .Select(method => Plot.Series(method.Key, SeriesStyle.Dots, method.Select(Gap)));
        var percent = new ChartAxis($"{Quantity.Of(key).Name}, above or below exact (%)");
        return new Chart(percent, new ChartAxis("", Names: [.. names]), [.. series])
        {
            Rule = new ChartRule(0, "exact"),
        };

        string MethodOf(Pair pair) => NumberText.Value(axis.Key.ValueIn(pair.Other));

        Mark? Gap(Pair pair)
        {
            double onePercent = (pair.Exact.Number(key) ?? 1) / 100;
            string tip =
                $"{MethodOf(pair)}: {CaseWords.Amount(pair.Other, key)}\nexact: {CaseWords.Amount(pair.Exact, key)}";
            return Plot.MarkOf(0, Estimate.Of(pair.Other, key), tip) is { Y: var value, Low: var low, High: var high }
                ? new Mark(
                    value / onePercent - 100,
                    rows.IndexOf(pair.Exact),
                    tip,
                    low / onePercent - 100,
                    high / onePercent - 100
                )
                : null;
        }
    }

    private static Section? SideBySide(List<CaseRow> rows) =>
        rows.Count == 0
            ? null
            : new Section("The methods side by side")
            {
                Views =
                [
                    new(
                        "",
                        [
                            .. Plot.MainIndices.Select(key =>
                                Plot.Bars(
                                    Quantity.Of(key).AxisTitle(rows[0]),
                                    rows.Select(row => (CaseWords.Point(row), Estimate.Of(row, key)))
                                )
                            ),
                        ]
                    ),
                ],
                Notes = [.. Plot.Notes(rows)],
            };

    private sealed record Pair(CaseRow Exact, CaseRow Other);
}
