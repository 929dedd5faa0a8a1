using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>Each scenario's change from the base, and its capacity credit, at a few points of the sweep.</summary>
internal static class ScenarioCharts
{
    private const int MostPoints = 8,
        MostBars = 30,
        MostScenarios = 5000;

    public static Section? Of(StoredCampaign campaign, SweepLayout layout)
    {
        int scenarios = Math.Min(campaign.Study.Scenarios.Count - 1, MostScenarios);
        // A lone scenario is better seen as a line against the sweep.
        if (scenarios == 0 || (scenarios == 1 && layout.Axes.Any(axis => !axis.IsMethod && axis.Values > 1)))
            return null;
        List<List<CaseRow>> groups =
        [
            .. SweepLayout
                .Spaced(campaign.SweepPoints, MostPoints)
                .Select(point =>
                    layout
                        .CasesAt(Enumerable.Range(1, scenarios).Select(scenario => layout.PointOf(scenario, point)))
                        .Values
                )
                .Select(rows =>
                    rows.OrderByDescending(row => Math.Abs(row.Number("delta_eue_mwh") ?? 0))
                        .Take(MostBars)
                        .OrderBy(row => row.Case)
                        .ToList()
                )
                .Where(rows =>
                    rows.Exists(row => Estimate.Of(row, "delta_lole_h") is { Certainty: not Certainty.NotSeen })
                ),
        ];
        if (groups.Count == 0)
            return null;
        List<string> notes = ["A bar to the left of zero is less than the base, and one to the right is more."];
        if (groups.Exists(rows => rows.Exists(row => row.Number("delta_lole_h_se") > 0)))
        {
            notes.AddRange(
                Plot.ErrorNote,
                "A simulated scenario is set against the base year by year, on the same outages."
            );
        }

        if (scenarios > MostBars)
            notes.Add($"Only the {MostBars} scenarios that change unserved energy most are drawn.");
        return new Section("Scenarios against the base") { Views = [.. groups.SelectMany(Views)], Notes = notes };
    }

    private static IEnumerable<ChartView> Views(List<CaseRow> rows)
    {
        var computed = rows.Find(row => row["hours"] is not null) ?? rows[0];
        string point = CaseWords.Settings(computed);
        if (rows.Exists(row => row["elcc_mw"] is not null))
            yield return new ChartView(CaseWords.Joined("Capacity credit", point), [Bars("elcc_mw"), Bars("efc_mw")]);
        yield return new ChartView(
            CaseWords.Joined("Change in risk", point),
            [Bars("delta_lole_h"), Bars("delta_eue_mwh")]
        );

        Chart Bars(string key) =>
            Plot.Bars(Quantity.Of(key).AxisTitle(computed), rows.Select(row => (row.Scenario, Estimate.Of(row, key))));
    }
}
