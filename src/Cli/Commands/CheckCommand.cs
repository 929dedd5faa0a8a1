using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Json;
using GenBatch.Engine;
using GenBatch.Reporting.Wording;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

internal static class CheckCommand
{
    private const int MostNamed = 8;

    public static Command Create() =>
        new Command("check", "Read and validate a study, and show what was understood")
        {
            Options.Study,
            Options.Format,
        }.Does(Check);

    private static int Check(ParseResult parsed, CancellationToken cancellation)
    {
        var study = Study.Read(parsed.GetRequiredValue(Options.Study), cancellation);
        var first = study.PointAt(0);
        var summary = SystemSummary.Of(first.System);
        if (Options.FormatOf(parsed) is var format and not OutputFormat.Table)
        {
            PrintData(study, first, summary, format);
        }
        else
        {
            foreach (var (label, text) in Describe(study, first, summary).Where(line => line.Text.Length > 0))
                Console.Out.WriteLine($"{label, -14}{Messages.Printable(text)}");
        }
        Messages.Warnings(study.Warnings);
        return ExitCode.Done;
    }

    private static void PrintData(Study study, StudyPoint first, SystemSummary summary, OutputFormat format)
    {
        (string Key, object? Value)[] facts =
        [
            ("name", study.Name),
            ("units", (long)summary.Machines),
            ("installed_mw", summary.InstalledMw),
            ("peak_mw", summary.PeakMw),
            ("load_energy_mwh", summary.LoadEnergyMwh),
            ("hours", summary.Hours),
            ("step_minutes", (long)summary.StepMinutes),
            ("weather_years", (long)summary.WeatherYears.Count),
            ("method", first.Method.Kind.Name),
            ("cases", study.Cases),
        ];
        RowOutput.PrintRecord(facts, format, json =>
        {
            json.WritePropertyName("warnings");
            json.WriteStrings(study.Warnings);
        });
    }

    private static IEnumerable<(string Label, string Text)> Describe(
        Study study,
        StudyPoint first,
        SystemSummary summary
    )
    {
        var (system, years) = (first.System, summary.WeatherYears);
        var areas = system
            .Areas.Where(_ => system.HasAreas())
            .Select(area => $"{area.Name} ({area.InstalledMw():#,0.###} MW)");
        var profiles = system
            .Areas.SelectMany(area => area.Profiles)
            .Select(profile => $"{profile.Name} (up to {profile.Series.HighestMw * profile.Scale:#,0.#} MW)");
        var stores = system
            .Areas.SelectMany(area => area.Storage)
            .Select(store =>
                $"{store.Name} ({store.Count} × {store.PowerMw:#,0.###} MW, {store.EnergyMwh:#,0.###} MWh)"
            );
        string sweep = string.Join(
            " × ",
            study.Sweep.Select(axis => $"{axis.Path} ({NumberText.Count(axis.Values, "value")})")
        );
        return
        [
            ("Study", study.Name),
            ("Units", $"{NumberText.Count(summary.Machines, "machine")}, {summary.InstalledMw:#,0.###} MW installed"),
            ("Load", LoadOf(system, summary)),
            ("Period", $"{summary.Hours:#,0.##} hours in steps of {summary.StepMinutes} minutes"),
            ("Weather years", years.Count == 1 ? "1" : $"{years.Count}: {Named(years)}"),
            ("Areas", Named(areas)),
            ("Ties", Named(system.Ties.Select(tie => $"{tie.Name} ({tie.From} to {tie.To}, {tie.Mw:#,0.###} MW)"))),
            ("Profiles", Named(profiles)),
            ("Storage", Named(stores)),
            ("Adjustments", Named(system.Areas.SelectMany(Adjustments).Distinct())),
            (
                "Method",
                study.Sweep.Any(axis => axis.Path is "method" or "method.name") ? "swept" : MethodOf(first.Method)
            ),
            ("Scenarios", study.Scenarios.Count > 1 ? Named(study.Scenarios) : ""),
            ("Sweep", sweep.Length > 0 ? $"{sweep}; the figures above are for its first point" : ""),
            ("Portfolios", study.Expansion is null ? "" : $"{study.Portfolios:N0}"),
            ("Cases", CasesOf(study)),
        ];
    }

    private static string LoadOf(PowerSystem system, SystemSummary summary) =>
        $"peak {summary.PeakMw:#,0.###} MW, {summary.LoadEnergyMwh:N0} MWh"
        + (summary.PeakMw > 0 ? $", reserve margin {summary.InstalledMw / summary.PeakMw - 1:0.0%}" : "")
        + (system.Areas.Max(area => area.Load?.UncertaintyPct) is > 0 and var pct ? $", uncertainty {pct}%" : "");

    private static string MethodOf(Method method) =>
        method.Kind.Name
        + string.Concat(
            method.Kind.Options.Zip(method.OptionValues, (option, value) =>
                value is null ? "" : $", {option.Key} {value}"
            )
        );

    private static string CasesOf(Study study)
    {
        if (study.Expansion?.SearchesBest == true)
            return $"up to {study.Cases:N0}, of which the search evaluates few";
        var work = TimeSpan.FromSeconds(Math.Min(study.EstimatedSeconds, 1e11));
        return $"{study.Cases:N0}, {(work.TotalSeconds < 1 ? "under a second" : $"about {NumberText.Duration(work)}")} of work on one core";
    }

    private static IEnumerable<string> Adjustments(Area area) =>
        new (bool IsUsed, string Name)[]
        {
            (area.FirmImport is not null, "firm import"),
            (area.FirmExport is not null, "firm export"),
            (area.InterruptibleLoads.Count > 0, "interruptible loads"),
            (area.Maintenance == Maintenance.Levelize, "levelized maintenance"),
            (
                area.Maintenance != Maintenance.None && area.Units.Any(unit => unit.OutWeeks is not null),
                "given planned outages"
            ),
            (area.Units.Any(unit => unit.EnergyMwhPerWeek is not null), "energy limits"),
            (area.EmergencyAssistance.Count > 0, "emergency assistance"),
        }
            .Where(adjustment => adjustment.IsUsed)
            .Select(adjustment => adjustment.Name);

    private static string Named(IEnumerable<string> names) =>
        names.ToList() is { Count: > MostNamed } all
            ? $"{string.Join(", ", all.Take(MostNamed))} and {all.Count - MostNamed:N0} more"
            : string.Join(", ", names);
}
