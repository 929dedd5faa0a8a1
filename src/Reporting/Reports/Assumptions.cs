using System.Globalization;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Systems;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>What a reviewer needs in order to repeat a case: its fleet, its load, its files and its method.</summary>
internal static class Assumptions
{
    private const int MostRows = 40;
    private const int MostFiles = 1000;

    public static IEnumerable<Section?> Of(StoredCampaign campaign, CaseRow row)
    {
        var question = campaign.QuestionOf(row);
        return [Basis(campaign, row, question), Fleet(question.System), Files(campaign)];
    }

    private static Section Basis(StoredCampaign campaign, CaseRow row, Question question)
    {
        var point = campaign.PointOf(row);
        (string Topic, string? Text)[] lines =
        [
            ("Year", point.Year?.ToString(CultureInfo.InvariantCulture)),
            (
                "Target",
                point.Standard is { Count: > 0 } target ? Prose.Capitalized(TargetWords.Limits(target, row)) : null
            ),
            .. LoadLines(question.System),
            ("Method", MethodOf(question.Method, row)),
            ("Version", $"Engine {campaign.Info.EngineVersion}"),
        ];
        var table = new GridBuilder<(string Topic, string? Text)>(lines.Where(line => line.Text is not null));
        table.AddText("Of", line => line.Topic);
        table.AddText("Assumed", line => line.Text ?? "");
        string? lead = campaign.Study.Cases == 1 ? null : $"For {CaseWords.Titled(row)}.";
        return new Section("Assumptions") { Lead = lead, Table = table.ToGrid() };
    }

    private static IEnumerable<(string, string?)> LoadLines(PowerSystem system)
    {
        var summary = SystemSummary.Of(system);
        string calibrated = system.Areas.Any(area => area.IsCalibrated) ? ", as calibrated" : "";
        yield return (
            "Load",
            $"A peak of {NumberText.Size(summary.PeakMw)} MW and {summary.LoadEnergyMwh:N0} MWh{calibrated}"
        );
        var start = system.Areas.Min(area => area.Load?.Start);
        string from = start is null ? "" : $", from {start:yyyy-MM-dd HH:mm}";
        yield return ("Period", $"{summary.Hours:#,0.##} hours in steps of {summary.StepMinutes} minutes{from}");
        if (summary.WeatherYears is [var first, .., var last] years)
        {
            string peak = $"the mean of their peaks is {NumberText.Size(summary.MeanPeakMw)} MW";
            yield return ("Weather years", $"{years.Count}, from {first} to {last}; {peak}");
        }
        if (system.Areas.Max(area => area.Load?.UncertaintyPct) is > 0 and var percent)
            yield return ("Forecast error", $"A standard deviation of up to {NumberText.Given(percent)}%");
        if (system.HasAreas())
        {
            yield return (
                "Network",
                $"{NumberText.Count(system.Areas.Count, "area")} and {NumberText.Count(system.Ties.Count, "tie")}"
            );
        }
    }

    private static string MethodOf(Method method, CaseRow row)
    {
        var options = method
            .Kind.Options.Zip(method.OptionValues)
            .Where(one => one.Second is not null && one.First.Key != "timing");
        var settings = options.Select(one => $"{one.First.Key} {NumberText.Given(one.Second)}");
        return Prose.Joined([method.Kind.Name, .. settings, row.Timing is null ? "" : $"timing {row.Timing}"]);
    }

    private static Section Fleet(PowerSystem system)
    {
        var kinds = FleetSummary.Of(system);
        var table = new GridBuilder<FleetRow>(kinds.Take(MostRows));
        table.AddText("Kind", kind => kind.Kind);
        table.AddText("Type or name", kind => kind.Name);
        table.AddNumbers("Count", kind => $"{kind.Count:N0}");
        table.AddNumbers("Nameplate\nMW", kind => NumberText.Size(kind.Mw));
        table.AddText("Assumed", kind => kind.Remark);
        return new Section("Assumed fleet")
        {
            Table = table.ToGrid(),
            Notes = kinds.Count > MostRows ? [$"These are the first {MostRows} of {kinds.Count:N0} rows."] : [],
        };
    }

    private static Section? Files(StoredCampaign campaign)
    {
        var files = campaign.Study.SourceFiles;
        if (files.Count == 0)
            return null;
        var table = new GridBuilder<string[]>(files.Take(MostFiles).Select(line => line.Split("  ", 2)));
        table.AddText("File", parts => parts[^1]);
        table.AddText("SHA-256", parts => parts[0]);
        string more = files.Count > MostFiles ? $" These are the first {MostFiles:N0} of {files.Count:N0}." : "";
        return new Section("Files read")
        {
            Table = table.ToGrid(),
            Notes = [$"Each hash is that of the whole file when the study was read, as sha256sum gives it.{more}"],
        };
    }
}
