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

    /// <summary>Makes a command's request, and prints the answer.</summary>
    private delegate Task Request(SchedulerClient client, ParseResult parsed, CancellationToken cancellation);

    public static Command Status() =>
        new Command("status", "Show where campaigns stand, and why one is not moving") { AnyCampaign }.Asks(
            StatusAsync
        );

    public static Command Pause() => Steering("pause", "Start no more of a campaign's jobs");

    public static Command Resume() => Steering("resume", "Carry on with a paused campaign");

    public static Command Cancel() => Steering("cancel", "End a campaign, and keep what is stored");

    public static Command Retry() => Steering("retry", "Run the cases of a campaign that failed or were cancelled");

    public static Command Workers() =>
        new Command("workers", "List the workers that answer the scheduler").Asks(ListWorkersAsync);

    public static Command Schedules()
    {
        var list = new Command("list", "List the starts to come");
        var remove = new Command("remove", "Remove a schedule; campaigns that it has started carry on") { Schedule };
        var schedules = new Command("schedules", "List or remove the starts to come")
        {
            list.Asks(ListSchedulesAsync),
            remove.Asks(RemoveScheduleAsync),
        };
        return schedules.Asks(ListSchedulesAsync);
    }

    /// <summary>Gives a command the options that name a scheduler, and the request to make of it.</summary>
    private static Command Asks(this Command command, Request request)
    {
        command.Add(ServerOptions.Server);
        command.Add(ServerOptions.Token);
        command.Add(Options.Format);
        return command.Does(AskAsync);

        async Task<int> AskAsync(ParseResult parsed, CancellationToken cancellation)
        {
            using var client = ServerOptions.ClientOf(parsed);
            await request(client, parsed, cancellation);
            return ExitCode.Done;
        }
    }

    /// <param name="verb">The name of the command, and of its route.</param>
    private static Command Steering(string verb, string description)
    {
        return new Command(verb, description) { Options.Campaign }.Asks(SteerAsync);

        async Task SteerAsync(SchedulerClient client, ParseResult parsed, CancellationToken cancellation)
        {
            string path = $"{SchedulerClient.PathOf(parsed.GetRequiredValue(Options.Campaign))}/{verb}";
            var state = await client.AskAsync(HttpMethod.Post, path, ApiJson.Default.CampaignState, cancellation);
            StateOutput.Print(state, Options.FormatOf(parsed));
        }
    }

    private static async Task StatusAsync(SchedulerClient client, ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(AnyCampaign) is { } campaign)
        {
            var state = await client.StateAsync(campaign, cancellation);
            StateOutput.Print(state, Options.FormatOf(parsed));
            return;
        }
        var campaigns = await client.GetAsync("campaigns", ApiJson.Default.ListingCampaignState, cancellation);
        StateOutput.PrintCampaigns(campaigns.Rows, Options.FormatOf(parsed));
        if (campaigns.Rows.Count == 0)
            Messages.Note("There are no campaigns yet. Send one with genbatch submit.");
    }

    private static async Task ListSchedulesAsync(
        SchedulerClient client,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        var schedules = await client.GetAsync("schedules", ApiJson.Default.ListingCampaignState, cancellation);
        StateOutput.PrintSchedules(schedules.Rows, Options.FormatOf(parsed));
        if (schedules.Rows.Count == 0)
            Messages.Note("Nothing is scheduled. See --at and --cron of genbatch submit.");
    }

    private static async Task RemoveScheduleAsync(
        SchedulerClient client,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        string path = $"schedules/{Uri.EscapeDataString(parsed.GetRequiredValue(Schedule))}";
        var state = await client.AskAsync(HttpMethod.Delete, path, ApiJson.Default.CampaignState, cancellation);
        StateOutput.Print(state, Options.FormatOf(parsed));
    }

    private static async Task ListWorkersAsync(
        SchedulerClient client,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        Field<WorkerState>[] fields =
        [
            new("name", "Worker", worker => worker.Name),
            new("threads", "Threads", worker => (long)worker.Threads),
            new("busy", "Busy", worker => (long)worker.Busy),
            new("version", "Version", worker => worker.Version),
            new("is_usable", "Usable", worker => worker.IsUsable),
        ];
        var workers = await client.GetAsync("workers", ApiJson.Default.ListingWorkerState, cancellation);
        RowOutput.Print(workers.Rows, Options.FormatOf(parsed), fields);
        if (workers.Rows.Count == 0)
            Messages.Note("No workers answer. Start one with genbatch worker --broker URL.");
    }
}
