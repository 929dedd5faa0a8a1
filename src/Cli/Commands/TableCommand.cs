using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Engine;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

internal static class TableCommand
{
    private static readonly Option<double?> Step = new("--step")
    {
        Description = "The spacing of the rows in MW [default: a round number]",
        HelpName = "mw",
    };
    private static readonly Option<string> AreaName = new("--area")
    {
        Description = "In a study with areas, the one to show",
        HelpName = "name",
    };

    public static Command Create() =>
        new("table", "Print a table behind the indices of a study's base case")
        {
            Table("outage", "The capacity outage table, with every unit in service", Outage),
            Table("load", "The load model: how long and how often the net load is at or above each level", Load, Step),
            Table(
                "margin",
                "The margin table: how long and how often the margin is at or below each level",
                Margin,
                Step
            ),
            Table("maintenance", "The planned outages, given or levelized", Maintenance),
        };

    private static Command Table(string name, string description, Action<Request> print, params Option[] options)
    {
        var command = new Command(name, description) { Options.Study, AreaName, Options.Format };
        Array.ForEach(options, command.Add);
        return command.Does(
            (parsed, cancellation) =>
            {
                var study = Study.Read(parsed.GetRequiredValue(Options.Study), cancellation);
                Messages.Warnings(study.Warnings);
                if (study.Sweep.Count > 0)
                    Messages.Note($"This is the table at the first point of the sweep: {study.PointAt(0).Parameters}");
                var point = study.PointAt(0);
                var area = AdequacyTables.Isolate(point.System, Pick(point.System, parsed.GetValue(AreaName)));
                double? stepMw = options.Contains(Step) ? parsed.GetValue(Step) : null;
                print(new Request(area, point.Method as TableMethod, stepMw, Options.FormatOf(parsed), cancellation));
                return ExitCode.Done;
            }
        );
    }

    private static Area Pick(PowerSystem system, string? name) =>
        system.Areas.FirstOrDefault(area => name is null ? system.Areas.Count == 1 : area.Name == name)
        ?? throw new UsageException(
            system.HasAreas()
                ? $"Choose an area with --area: {string.Join(", ", system.Areas.Select(area => area.Name))}."
                : "The study has no areas; leave out --area."
        );

    private static void Outage(Request request)
    {
        if (
            request.Area.EmergencyAssistance.Count > 0
            || request.Area.Maintenance == Engine.Maintenance.Levelize
            || request.Area.Units.Any(unit => unit.OutWeeks is not null || unit.EnergyMwhPerWeek is not null)
        )
        {
            Messages.Note(
                "Planned outages, energy limits and emergency assistance are not in this table. The margin table has them."
            );
        }
        RowOutput.Print(
            AdequacyTables.Outage(request.Area, request.Method, request.Cancellation),
            request.Format,
            [
                new("outage_mw", "Outage\nMW", row => row.OutageMw),
                new("available_mw", "Available\nMW", row => row.AvailableMw),
                new("probability", "Probability", row => row.Probability, IsSmall: true),
                new(
                    "cumulative_probability",
                    "Probability of\nthis or more",
                    row => row.CumulativeProbability,
                    IsSmall: true
                ),
                new(
                    "cumulative_frequency_per_h",
                    "Frequency of this\nor more, per h",
                    row => row.CumulativeFrequencyPerH,
                    IsSmall: true
                ),
            ]
        );
    }

    private static void Load(Request request) =>
        RowOutput.Print(
            AdequacyTables.Load(request.Area, request.StepMw),
            request.Format,
            [
                new("load_mw", "Net load\nMW", row => row.LoadMw),
                new("probability", "Probability of\nthis or more", row => row.Probability, IsSmall: true),
                new("frequency_per_h", "Frequency of this\nor more, per h", row => row.FrequencyPerH, IsSmall: true),
            ]
        );

    private static void Margin(Request request) =>
        RowOutput.Print(
            MarginRows(request),
            request.Format,
            [
                new("margin_mw", "Margin\nMW", row => row.MarginMw),
                new("probability", "Probability of\nthis or less", row => row.Probability, IsSmall: true),
                new("frequency_per_h", "Frequency of this\nor less, per h", row => row.FrequencyPerH, IsSmall: true),
                new(
                    "frequency_generation_per_h",
                    "Due to units\nper h",
                    row => row.FrequencyGenerationPerH,
                    IsSmall: true
                ),
                new("frequency_load_per_h", "Due to load\nper h", row => row.FrequencyLoadPerH, IsSmall: true),
            ]
        );

    private static IReadOnlyList<MarginRow> MarginRows(Request request) =>
        AdequacyTables.Margin(request.Area, request.StepMw, request.Method, request.Cancellation);

    private static void Maintenance(Request request)
    {
        var rows = AdequacyTables.Maintenance(request.Area);
        if (rows.Count == 0)
        {
            Messages.Note(
                "There are no planned outages. Give units out_weeks, or maintenance_weeks with maintenance: levelize."
            );
        }

        RowOutput.Print(
            rows,
            request.Format,
            [
                new("unit", "Unit", row => row.Unit),
                new("machine", "Machine", row => (long)row.Machine),
                new("plant", "Plant", row => row.Plant),
                new("capacity_mw", "Capacity\nMW", row => row.CapacityMw),
                new("first_week", "First\nweek", row => (long)row.FirstWeek),
                new("weeks", "Weeks", row => (long)row.Weeks),
            ]
        );
    }

    /// <param name="Method">Null for a simulation, whose tables are made by convolution.</param>
    private sealed record Request(
        Area Area,
        TableMethod? Method,
        double? StepMw,
        OutputFormat Format,
        CancellationToken Cancellation
    );
}
