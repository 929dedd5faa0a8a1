using System.CommandLine;
using GenBatch.Broker;
using GenBatch.Cli.Hosting;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Scheduler.Hosting;
using GenBatch.Scheduler.Workers;
using GenBatch.Store;
using GenBatch.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch scheduler</c>, which gives its jobs to a broker's workers or to its own threads.</summary>
internal static class SchedulerCommand
{
    private static readonly Option<string> Listen = NewOption.Text(
        "--listen",
        "url",
        $"Where the API and the pages listen [default: $GENBATCH_LISTEN, or {SchedulerClient.DefaultUrl}]"
    );

    private static readonly Option<int> MaxStudyMb = NewOption.Whole(
        "--max-study-mb",
        "The largest submission that is taken",
        usual: 128,
        least: 1,
        most: 2000
    );

    private static readonly Option<int> LeaseSeconds = NewOption.Whole(
        "--lease",
        "Seconds for which a worker may be silent before its jobs go to another",
        usual: 15,
        least: 1,
        most: 600
    );

    public static Command Create()
    {
        var command = new Command("scheduler", "Run the service: planner, calendar, store, HTTP API and web pages")
        {
            ServiceOptions.Broker,
            Options.Database,
            Listen,
            ServerOptions.Token,
            Options.Threads,
            LeaseSeconds,
            MaxStudyMb,
            ServiceOptions.LogFormat,
        };
        return command.Does(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string url = parsed.GetValue(Listen) ?? Variables.Get("GENBATCH_LISTEN") ?? SchedulerClient.DefaultUrl;
        long maxStudyBytes = parsed.GetValue(MaxStudyMb) * 1024L * 1024;
        var listen = new ListenSettings(url, ServerOptions.TokenOf(parsed), maxStudyBytes);
        var broker = ServiceOptions.BrokerOf(parsed);
        if (broker is not null && parsed.GetValue(Options.Threads) is not null)
        {
            throw new UsageException(
                "With a broker the scheduler computes nothing itself. Give --threads to the workers."
            );
        }

        using var database = Database.Open(Options.DatabaseOf(parsed), create: true);
        using var claim = new DatabaseClaim(database);
        await using var app = SchedulerHost.Build(database, listen, TimeProvider.System, services =>
        {
            Observability.AddTo(services, "genbatch-scheduler", ServiceOptions.LogsJson(parsed));
            if (broker is null)
                AddOwnThreads(services, Options.ThreadsOf(parsed));
            else
                AddWorkers(services, broker, claim.Deployment, TimeSpan.FromSeconds(parsed.GetValue(LeaseSeconds)));
        });
        return await ServiceHost.RunAsync(app, Greeting, cancellation);

        string Greeting() => $"Listening on {string.Join(", ", app.Urls)} with the database {database.Path}";
    }

    private static void AddOwnThreads(IServiceCollection services, int threads)
    {
        var local = new LocalTransport(threads);
        services
            .AddSingleton<IJobTransport>(_ => local)
            .AddSingleton<IWorkforce>(new OwnThreads(threads, () => local.Busy));
    }

    private static void AddWorkers(
        IServiceCollection services,
        BrokerAddress broker,
        string deployment,
        TimeSpan lease
    ) =>
        services
            .AddSingleton(broker)
            .AddSingleton<IBrokerLink, BrokerLink>()
            .AddSingleton<WorkerMonitor>()
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<BrokerTransport>(provider, deployment, lease))
            .AddSingleton<IWorkforce>(provider => provider.GetRequiredService<WorkerMonitor>())
            .AddSingleton<IJobTransport>(provider => provider.GetRequiredService<BrokerTransport>())
            .AddHostedService(provider => provider.GetRequiredService<BrokerTransport>());
}
