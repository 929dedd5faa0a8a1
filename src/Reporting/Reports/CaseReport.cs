using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>One case in full.</summary>
public static class CaseReport
{
    private static readonly string[] Headlines = ["lole_h", "lole_d", "eue_mwh", "lolf", "peak_mw", "installed_mw"];

    /// <param name="withCharts">Otherwise tables stand in for them, as a terminal needs.</param>
    public static Report Of(StoredCampaign campaign, CaseRow row, bool withCharts)
    {
        var details = campaign.Cases.DetailsOf(row);
        IEnumerable<Section?> sections =
            row["lole_h"] is null ? []
            : withCharts
                ? [new Section("") { Facts = FactsOf(row) }, .. Charts(campaign, details, details), AllFigures(row)]
            :
            [
                AllFigures(row),
                .. PartSections.Of(details),
                RiskMapSection.Table(details),
                ConvergenceCharts.Table(details),
            ];
        return new Report(
            $"{campaign.Info.Name}: case {row.Case}",
            $"{CaseWords.Label(row)}; {Cautions.Subtitle(campaign.Info)}"
        )
        {
            Answer = [CaseWords.Risk(row), .. Standing(campaign, row), .. Answer.OfAreas(row)],
            Cautions = row.Text("error") is { } error ? [error] : [],
            Sections = [.. sections.OfType<Section>(), Inputs(campaign, row)],
        };
    }

    internal static List<Fact> FactsOf(CaseRow row) =>
        [
            .. Headlines
                .Where(key => row[key] is not null)
                .Select(Quantity.Of)
                .Select(quantity => new Fact(quantity.Name, NumberText.Of(row, quantity.Key), quantity.UnitIn(row))),
        ];

    /// <param name="simulated">The case whose simulated years are shown, which need not be the one in focus.</param>
    internal static IEnumerable<Section?> Charts(
        StoredCampaign campaign,
        CaseDetails details,
        CaseDetails simulated,
        bool withSearch = true
    ) =>
        [
            .. PartSections.Of(details),
            RiskMapSection.Of(campaign, details),
            .. FleetCharts.Of(campaign, details.Row),
            SpreadChart.Of(simulated),
            ConvergenceCharts.OfSimulation(simulated),
            withSearch ? ConvergenceCharts.OfSearches([details]) : null,
        ];

    private static IEnumerable<string> Standing(StoredCampaign campaign, CaseRow row) =>
        row["meets_target"] is null || campaign.PointOf(row).Expansion is not { Expansion: var plan }
            ? []
            :
            [
                $"It {(row.IsTrue("best") ? "is the best portfolio that meets" : row.IsTrue("meets_target") ? "meets" : "misses")} "
                    + $"the target of {ExpansionAnswer.Target(plan, row)}.",
            ];

    private static Section AllFigures(CaseRow row)
    {
        Quantity[] held =
        [
            .. CaseKey
                .All.Where(key => row[key.Name] is not null)
                .Select(key => Quantity.Find(key.Name))
                .OfType<Quantity>(),
        ];
        GridColumn[] columns =
        [
            new("Figure", [.. held.Select(quantity => quantity.Meaning)], IsText: true),
            new("Value", [.. held.Select(quantity => NumberText.Of(row, quantity.Key))]),
            new("Unit", [.. held.Select(quantity => quantity.Unit)], IsText: true),
            new("Key", [.. held.Select(quantity => quantity.Key)], IsText: true),
        ];
        var legend = new Legend();
        legend.Add(row);
        return new Section("Figures") { Table = new Grid(columns), Notes = legend.Lines(columns) };
    }

    private static Section Inputs(StoredCampaign campaign, CaseRow row)
    {
        var lines = StudyInputs.Lines(JsonElement.Parse(campaign.Study.InputsOf(row.Case))).ToList();
        return new Section("Inputs")
        {
            Table = new Grid([
                new("Path", [.. lines.Select(line => line.Path)], IsText: true),
                new("Value", [.. lines.Select(line => line.Text)], IsText: true),
            ]),
        };
    }
}
