using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Systems;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>One case in full.</summary>
public static class CaseReport
{
    /// <param name="withCharts">Otherwise tables stand in for them, as a terminal needs.</param>
    public static Report Of(StoredCampaign campaign, CaseRow row, bool withCharts)
    {
        string title = $"{campaign.Info.Name}: case {row.Case}";
        return new Report(title, $"{CaseWords.Label(row)}; {Cautions.Subtitle(campaign.Info)}")
        {
            Answer = [CaseWords.Risk(row), .. Standing(campaign, row), .. CaseWords.AreaRisk(row)],
            Cautions = CautionsOf(campaign, row, withCharts),
            Sections = [.. Results(campaign, row, withCharts).OfType<Section>(), Inputs(campaign, row)],
        };
    }

    /// <summary>An untitled section with the few figures that are looked for first.</summary>
    internal static Section Headlines(CaseRow row)
    {
        Figure[] figures =
        [
            .. Figure.LeadingUnder(row.Family),
            Figure.PeakMw,
            Figure.InstalledMw,
            Figure.ReserveMargin,
            Figure.CalibratedMw,
        ];
        Fact[] facts = [.. figures.Where(figure => row[figure] is not null).Select(FactOf)];
        var marks = Legend.OfMarks(facts.Select(fact => fact.Value));
        List<string> notes = row[Figure.CalibratedMw] is null ? [] : [Legend.AtCalibratedLoad];
        if (row[Figure.ReserveMargin] is not null)
            notes.Add(Legend.OfReserveMargin);
        notes.AddRange([.. TimingWords.Notes([row.Timing]), .. Legend.OfDays(figures), .. marks]);
        return new Section("") { Facts = facts, Notes = [.. notes, .. WhyNoFrequency(row)] };

        Fact FactOf(Figure figure) => new(figure.Name, FigureText.Of(row, figure), FigureText.UnitOf(row, figure));
    }

    /// <param name="simulated">The case whose simulated years are shown, which need not be the one in focus.</param>
    internal static IEnumerable<Section?> Charts(StoredCampaign campaign, CaseDetails details, CaseDetails simulated) =>
        [
            .. PartSections.Of(campaign, details),
            RiskMapSection.Of(campaign, details),
            .. SystemSections(campaign, details.Row),
            .. FleetCharts.Of(campaign, details.Row),
            SpreadChart.Of(simulated),
            ConvergenceCharts.OfSimulation(simulated),
        ];

    private static IEnumerable<Section?> SystemSections(StoredCampaign campaign, CaseRow row)
    {
        var question = campaign.QuestionOf(row);
        // Another version of the engine may have dispatched the stores by other rules.
        bool isThisEngine = campaign.Info.EngineVersion == Adequacy.EngineVersion;
        return new SystemView(question.System, question.Method, campaign.Cancellation).Charts(withLevels: isThisEngine);
    }

    /// <summary>A terminal prints cautions as errors, and gets the warnings apart.</summary>
    private static List<string> CautionsOf(StoredCampaign campaign, CaseRow row, bool isPage)
    {
        List<string> cautions = row.Error is null ? [] : [row.Error];
        return isPage ? [.. cautions, .. Hindsight.Of(campaign)] : cautions;
    }

    private static IEnumerable<Section?> Results(StoredCampaign campaign, CaseRow row, bool withCharts)
    {
        if (!row.IsComputed)
            return [];
        var details = campaign.DetailsOf(row);
        if (withCharts)
        {
            var charts = Charts(campaign, details, simulated: details);
            return [Headlines(row), .. charts, ConvergenceCharts.OfSearches([details]), AllFigures(row)];
        }
        var parts = PartSections.Of(campaign, details);
        return [AllFigures(row), .. parts, RiskMapSection.Table(campaign, details), ConvergenceCharts.Table(details)];
    }

    private static List<string> Standing(StoredCampaign campaign, CaseRow row)
    {
        if (CalibrationWords.OwnCalibrationOf(campaign, row) is not null && row.IsComputed)
            return CalibrationWords.Sentences(campaign, [row]);
        if (row.MeetsTarget is null || campaign.PointOf(row).Standard is not { Count: > 0 } target)
            return [];
        string standing = row switch
        {
            { IsBest: true } => "is the best portfolio that meets",
            { MeetsTarget: true } => "meets",
            _ => "misses",
        };
        string load = row[Figure.CalibratedMw] is null ? "" : ", at the load calibrated for its base";
        string sentence = $"It {standing} {TargetWords.Of(target, row)}{load}.";
        return TargetWords.OfLossOffPeak(target, row) is { } offPeak ? [sentence, offPeak] : [sentence];
    }

    private static Section AllFigures(CaseRow row)
    {
        // A standard error is shown beside its figure, and needs no row.
        var held = Figure.All.Where(figure => Estimate.Of(row, figure) is not null && !figure.IsStandardError);
        var builder = new GridBuilder<Figure>(held);
        builder.AddText("Figure", figure => figure.Meaning);
        builder.AddNumbers("Value", figure => FigureText.Of(row, figure));
        builder.AddText("Unit", figure => figure.Unit);
        builder.AddText("Key", figure => figure.Key);
        var table = builder.ToGrid();
        var legend = new Legend();
        legend.Add(row);
        return new Section("Figures") { Table = table, Notes = [.. legend.Lines(table), .. WhyNoFrequency(row)] };
    }

    private static IEnumerable<string> WhyNoFrequency(CaseRow row) =>
        row[Figure.Lolf] is null ? [Legend.NoFrequency] : [];

    private static Section Inputs(StoredCampaign campaign, CaseRow row)
    {
        var lines = StudyInputs.Lines(JsonElement.Parse(campaign.Study.InputsOf(row.Case)));
        var table = new GridBuilder<(string Path, string Text)>(lines);
        table.AddText("Path", line => line.Path);
        table.AddText("Value", line => line.Text);
        return new Section("Inputs") { Table = table.ToGrid() };
    }
}
