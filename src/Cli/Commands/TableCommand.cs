using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Engine;
using GenBatch.Reporting.Wording;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch table</c>, with a subcommand for each of the engine's tables.</summary>
internal static class TableCommand
{
    private static readonly Option<double?> Step = new("--step")
    {
        Description = "The spacing of the rows in MW [default: a round number]",
        HelpName = "mw",
    };

    private static readonly Option<string> AreaName = NewOption.Text(
        "--area",
        "name",
        "In a study with areas, the one to show"
    );

    public static Command Create()
    {
        const string Outage = "The capacity outage table, with every unit in service";
        const string Load = "The load model: how long and how often the net load is at or above each level";
        const string Margin = "The margin table: how long and how often the margin is at or below each level";
        return new Command("table", "Print a table behind the indices of a study's base case")
        {
            Subcommand("outage", Outage, PrintOutage, hasStep: false),
            Subcommand("load", Load, PrintLoad, hasStep: true),
            Subcommand("margin", Margin, PrintMargin, hasStep: true),
            Subcommand("maintenance", "The planned outages, given or levelized", PrintMaintenance, hasStep: false),
        };
    }

    private static Command Subcommand(string name, string description, Action<Request> print, bool hasStep)
    {
        var command = new Command(name, description) { Options.Study, AreaName, Options.Format };
        if (hasStep)
            command.Add(Step);
        return command.Does(Print);

        int Print(ParseResult parsed, CancellationToken cancellation)
        {
            print(RequestOf(parsed, cancellation));
            return ExitCode.Done;
        }
    }

    private static Request RequestOf(ParseResult parsed, CancellationToken cancellation)
    {
        var study = Study.Read(parsed.GetRequiredValue(Options.Study), cancellation);
        Messages.Warnings(study.Warnings);
        var point = study.PointAt(0);
        if (study.Sweep.Count > 0)
            Messages.Note($"This is the table at the first point of the sweep: {point.Parameters}");
        var area = AdequacyTables.Isolate(point.System, AreaNamed(parsed.GetValue(AreaName), point.System));
        var method = point.Method as TableMethod;
        return new Request(area, method, parsed.GetValue(Step), Options.FormatOf(parsed), cancellation);
    }

    private static Area AreaNamed(string? name, PowerSystem system)
    {
        if (name is null && system.Areas.Count == 1)
            return system.Areas[0];
        if (name is not null && system.Areas.FirstOrDefault(area => area.Name == name) is { } named)
            return named;
        if (!system.HasAreas())
            throw new UsageException("The study has no areas; leave out --area.");
        string names = string.Join(", ", system.Areas.Select(area => area.Name));
        throw new UsageException($"Choose an area with --area: {names}.");
    }

    private static void PrintOutage(Request request)
    {
        if (HasMoreThanForcedOutages(request.Area))
        {
            Messages.Note(
                "Planned outages, energy limits and emergency assistance are not in this table. "
                    + "The margin table has them."
            );
        }
        var rows = AdequacyTables.Outage(request.Area, request.Method, request.Cancellation);
        RowOutput.Print(rows, request.Format, TableFields.Outage);
    }

    private static bool HasMoreThanForcedOutages(Area area) =>
        area.EmergencyAssistance.Count > 0
        || area.Maintenance == Maintenance.Levelize
        || area.Units.Any(unit => unit.OutWeeks is not null)
        || MarginText.HasEnergyLimits(area);

    private static void PrintLoad(Request request)
    {
        NoteDemandLeftOut(request.Area);
        var rows = AdequacyTables.Load(request.Area, request.StepMw);
        RowOutput.Print(rows, request.Format, TableFields.Load);
    }

    private static void PrintMargin(Request request)
    {
        NoteDemandLeftOut(request.Area);
        if (Variations.AreIn(request.Area))
        {
            Messages.Note(
                "The units change from step to step, so this table has no frequencies, "
                    + "and takes long for a large fleet. A wider --step shortens it."
            );
        }
        var rows = AdequacyTables.Margin(request.Area, request.StepMw, request.Method, request.Cancellation);
        bool areEstimates = (request.Method ?? new Convolution()).WhyApproximate(request.Area) is not null;
        if (areEstimates)
            Messages.Note("This table treats energy limits by Singh's adjustment, so its figures are only estimates.");
        RowOutput.Print(rows, request.Format, TableFields.Margin, areEstimates);
    }

    private static void NoteDemandLeftOut(Area area)
    {
        if (AssetKind.FlexibleLoads.IsIn(area) || AssetKind.LoadsCalledWhenShort.IsIn(area))
            Messages.Note("Flexible loads and loads that are called when short are not in this table.");
    }

    private static void PrintMaintenance(Request request)
    {
        var rows = AdequacyTables.Maintenance(request.Area);
        if (rows.Count == 0)
        {
            Messages.Note(
                "There are no planned outages. Give units out_weeks, or maintenance_weeks with maintenance: levelize."
            );
        }
        RowOutput.Print(rows, request.Format, TableFields.Maintenance);
    }

    /// <summary>What a table is to be made from, and how it is to be printed.</summary>
    /// <param name="Method">Null for a simulation, whose tables are made by convolution.</param>
    private sealed record Request(
        Area Area,
        TableMethod? Method,
        double? StepMw,
        OutputFormat Format,
        CancellationToken Cancellation
    );
}
