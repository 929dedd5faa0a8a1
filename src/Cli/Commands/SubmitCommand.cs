using System.CommandLine;
using System.Net.Http.Headers;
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

internal static class SubmitCommand
{
    private static readonly Option<bool> Wait = new("--wait")
    {
        Description = "Show progress until it ends, then print the results",
    };

    private static readonly Option<int> Priority = ServiceOptions.Whole(
        "--priority",
        "Higher goes first; equals share the workers",
        0,
        -Submission.HighestPriority,
        Submission.HighestPriority
    );

    private static readonly Option<string> At = Text("--at", "time", "Start later: 22:00, or 2031-03-14T22:00");
    private static readonly Option<string> Cron = Text(
        "--cron",
        "expression",
        "Start again and again: \"0 22 * * 1-5\""
    );
    private static readonly Option<string> Window = Text(
        "--window",
        "from-to",
        "Start jobs only in these hours of each day: 20:00-06:00"
    );
    private static readonly Option<string> TimeZone = Text(
        "--time-zone",
        "zone",
        "The zone of those times: Europe/Zurich [default: this machine's]"
    );

    public static Command Create() =>
        new Command("submit", "Send a study, with the data that it names, to a scheduler")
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
        }.Does(SubmitAsync);

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static async Task<int> SubmitAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(Wait) && parsed.GetValue(Cron) is not null)
            throw new UsageException("A schedule with --cron never ends, so there is nothing to --wait for.");
        using var client = ServerOptions.ClientOf(parsed);
        var study = Study.Read(parsed.GetRequiredValue(Options.Study), cancellation);
        Messages.Warnings(study.Warnings);
        using var body = new ByteArrayContent(
            JsonSerializer.SerializeToUtf8Bytes(SubmissionOf(study, parsed), ApiJson.Default.Submission)
        );
        body.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        var state = await client.AskAsync(
            HttpMethod.Post,
            "campaigns",
            body,
            ApiJson.Default.CampaignState,
            cancellation
        );
        var format = Options.FormatOf(parsed);
        if (!parsed.GetValue(Wait))
        {
            StateOutput.Print(state, format);
            return ExitCode.Done;
        }

        Messages.Note($"Submitted as campaign {state.Campaign}.");
        try
        {
            state = await CampaignWatch.UntilEndAsync(client, state, TimeProvider.System, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Messages.Note(
                $"No longer waiting. Campaign {state.Campaign} carries on; to end it: genbatch cancel {state.Campaign}"
            );
            return ExitCode.Interrupted;
        }
        using var results = new SchedulerResults(client, cancellation);
        await ResultsCommand.PrintAsync(
            results,
            state.Campaign,
            CaseQuery.Everything,
            CampaignOutput.DataFormatOf(format)
        );
        Messages.Warnings(state.Warnings.Except(study.Warnings));
        Messages.Note(
            $"Campaign {state.Campaign} {state.Status}: {StateOutput.Cases(state)}. {state.Reason}".TrimEnd()
        );
        return state.Status == CampaignStatus.Completed ? ExitCode.Done : ExitCode.Failed;
    }

    private static Submission SubmissionOf(Study study, ParseResult parsed)
    {
        var document = study.ToDocument();
        var (at, cron, window) = (parsed.GetValue(At), parsed.GetValue(Cron), parsed.GetValue(Window));
        return new Submission(JsonElement.Parse(document.Json))
        {
            Series = [.. document.Series.Select(series => series.ToBytes())],
            Warnings = document.Warnings,
            Priority = parsed.GetValue(Priority),
            At = at,
            Cron = cron,
            Window = window,
            // People mean their own clock, and a scheduler in a container keeps UTC.
            TimeZone = parsed.GetValue(TimeZone) ?? ((at ?? cron ?? window) is null ? null : TimeZoneInfo.Local.Id),
        };
    }
}
