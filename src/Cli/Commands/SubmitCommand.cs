using System.CommandLine;
using System.Text.Json;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Reading;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;
using GenBatch.Contracts.Campaigns;
using GenBatch.Reporting.Queries;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch submit</c>, which reads and checks a study here before a scheduler is given it.</summary>
internal static class SubmitCommand
{
    private static readonly Option<bool> Wait = NewOption.Flag(
        "--wait",
        "Show progress until it ends, then print the results"
    );

    private static readonly Option<int> Priority = NewOption.Whole(
        "--priority",
        "Higher goes first; equals share the workers",
        usual: 0,
        least: -Submission.HighestPriority,
        most: Submission.HighestPriority
    );

    private static readonly Option<string> At = NewOption.Text(
        "--at",
        "time",
        "Start later: 22:00, or 2031-03-14T22:00"
    );

    private static readonly Option<string> Cron = NewOption.Text(
        "--cron",
        "expression",
        "Start again and again: \"0 22 * * 1-5\""
    );

    private static readonly Option<string> Window = NewOption.Text(
        "--window",
        "from-to",
        "Start jobs only in these hours of each day: 20:00-06:00"
    );

    private static readonly Option<string> TimeZone = NewOption.Text(
        "--time-zone",
        "zone",
        "The zone of those times: Europe/Zurich [default: this machine's]"
    );

    public static Command Create()
    {
        var command = new Command("submit", "Send a study, with the data that it names, to a scheduler")
        {
            Options.Study,
            Wait,
            Priority,
            At,
            Cron,
            Window,
            TimeZone,
            ServerOptions.Server,
            ServerOptions.Token,
            Options.Format,
        };
        return command.Does(SubmitAsync);
    }

    private static async Task<int> SubmitAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(Wait) && parsed.GetValue(Cron) is not null)
            throw new UsageException("A schedule with --cron never ends, so there is nothing to --wait for.");
        using var client = ServerOptions.ClientOf(parsed);
        var study = Study.Read(parsed.GetRequiredValue(Options.Study), cancellation);
        Messages.Warnings(study.Warnings);
        var state = await client.SubmitAsync(SubmissionOf(study, parsed), cancellation);
        var format = Options.FormatOf(parsed);
        if (!parsed.GetValue(Wait))
        {
            StateOutput.Print(state, format);
            return ExitCode.Done;
        }

        long id = state.Campaign;
        Messages.Note($"Submitted as campaign {id}.");
        try
        {
            state = await new CampaignWatch(client, state, TimeProvider.System).UntilEndAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Messages.Note($"No longer waiting. Campaign {id} carries on; to end it: genbatch cancel {id}");
            return ExitCode.Interrupted;
        }

        using var results = new SchedulerResults(client, cancellation);
        await ResultsCommand.PrintCasesAsync(results, id, CaseQuery.Everything, CampaignOutput.DataFormatOf(format));
        Messages.Warnings(state.Warnings.Except(study.Warnings));
        Messages.Note($"Campaign {id} {state.Status}: {StateOutput.CaseCounts(state)}. {state.Reason}".TrimEnd());
        return state.Status == CampaignStatus.Completed ? ExitCode.Done : ExitCode.Failed;
    }

    private static Submission SubmissionOf(Study study, ParseResult parsed)
    {
        var document = study.ToDocument();
        return new Submission(JsonElement.Parse(document.Json))
        {
            Series = [.. document.Series.Select(series => series.ToBytes())],
            Warnings = document.Warnings,
            SourceFiles = document.SourceFiles,
            Priority = parsed.GetValue(Priority),
            At = parsed.GetValue(At),
            Cron = parsed.GetValue(Cron),
            Window = parsed.GetValue(Window),
            TimeZone = TimeZoneOf(parsed),
        };
    }

    /// <summary>People give times by their own clock, whereas a scheduler in a container keeps UTC.</summary>
    private static string? TimeZoneOf(ParseResult parsed)
    {
        if (parsed.GetValue(TimeZone) is { } zone)
            return zone;
        Option<string>[] times = [At, Cron, Window];
        bool givesATime = times.Any(option => parsed.GetValue(option) is not null);
        return givesATime ? TimeZoneInfo.Local.Id : null;
    }
}
