using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Api;

namespace GenBatch.Cli.Commands;

/// <summary>The commands that watch and steer a scheduler. Each is one request.</summary>
internal static class SteeringCommands
{
    private static readonly Argument<string?> AnyCampaign = new("campaign")
    {
        Description = "A campaign's number or name, or latest [default: the newest campaigns]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Argument<string> Schedule = new("schedule") { Description = "A schedule's number or name" };

    private delegate Task Request(SchedulerClient client, ParseResult parsed, CancellationToken cancellation);

    public static Command Status() =>
        Asking(new("status", "Show where campaigns stand, and why one is not moving") { AnyCampaign }, StatusAsync);

    public static Command Pause() => Steering("pause", "Start no more of a campaign's jobs");

    public static Command Resume() => Steering("resume", "Carry on with a paused campaign");

    public static Command Cancel() => Steering("cancel", "End a campaign, and keep what is stored");

    public static Command Retry() => Steering("retry", "Run the cases of a campaign that failed or were cancelled");

    public static Command Workers() =>
        Asking(new("workers", "List the workers that answer the scheduler"), WorkersAsync);

    public static Command Schedules() =>
        Asking(
            new("schedules", "List or remove the starts to come")
            {
                Asking(new("list", "List the starts to come"), SchedulesAsync),
                Asking(
                    new("remove", "Remove a schedule; campaigns that it has started carry on") { Schedule },
                    RemoveScheduleAsync
                ),
            },
            SchedulesAsync
        );

    private static Command Asking(Command command, Request request)
    {
        command.Add(ServerOptions.Server);
        command.Add(ServerOptions.Token);
        command.Add(Options.Format);
        return command.Does(
            async (parsed, cancellation) =>
            {
                using var client = ServerOptions.ClientOf(parsed);
                await request(client, parsed, cancellation);
                return ExitCode.Done;
            }
        );
    }

    private static Command Steering(string verb, string description) =>
        Asking(new(verb, description) { Options.Campaign }, (client, parsed, cancellation) =>
        {
            string campaign = SchedulerClient.PathOf(parsed.GetRequiredValue(Options.Campaign));
            return PrintOneAsync(client, HttpMethod.Post, $"{campaign}/{verb}", parsed, cancellation);
        });

    private static Task RemoveScheduleAsync(
        SchedulerClient client,
        ParseResult parsed,
        CancellationToken cancellation
    ) =>
        PrintOneAsync(
            client,
            HttpMethod.Delete,
            $"schedules/{Uri.EscapeDataString(parsed.GetRequiredValue(Schedule))}",
            parsed,
            cancellation
        );

    private static async Task PrintOneAsync(
        SchedulerClient client,
        HttpMethod method,
        string path,
        ParseResult parsed,
        CancellationToken cancellation
    ) =>
        StateOutput.Print(
            await client.AskAsync(method, path, null, ApiJson.Default.CampaignState, cancellation),
            Options.FormatOf(parsed)
        );

    private static async Task StatusAsync(SchedulerClient client, ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(AnyCampaign) is { } campaign)
        {
            await PrintOneAsync(client, HttpMethod.Get, SchedulerClient.PathOf(campaign), parsed, cancellation);
            return;
        }
        var campaigns = (await client.GetAsync("campaigns", ApiJson.Default.ListingCampaignState, cancellation)).Rows;
        StateOutput.PrintAll(campaigns, Options.FormatOf(parsed), areSchedules: false);
        if (campaigns.Count == 0)
            Messages.Note("There are no campaigns yet. Send one with genbatch submit.");
    }

    private static async Task SchedulesAsync(SchedulerClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var schedules = (await client.GetAsync("schedules", ApiJson.Default.ListingCampaignState, cancellation)).Rows;
        StateOutput.PrintAll(schedules, Options.FormatOf(parsed), areSchedules: true);
        if (schedules.Count == 0)
            Messages.Note("Nothing is scheduled. See --at and --cron of genbatch submit.");
    }

    private static async Task WorkersAsync(SchedulerClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var workers = (await client.GetAsync("workers", ApiJson.Default.ListingWorkerState, cancellation)).Rows;
        RowOutput.Print(
            workers,
            Options.FormatOf(parsed),
            [
                new("name", "Worker", w => w.Name),
                new("threads", "Threads", w => (long)w.Threads),
                new("busy", "Busy", w => (long)w.Busy),
                new("version", "Version", w => w.Version),
                new("is_usable", "Usable", w => w.IsUsable),
            ]
        );
        if (workers.Count == 0)
            Messages.Note("No workers answer. Start one with genbatch worker --broker URL.");
    }
}
