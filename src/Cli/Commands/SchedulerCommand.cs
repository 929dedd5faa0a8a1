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

internal static class SchedulerCommand
{
    private static readonly Option<string> Listen = new("--listen")
    {
        Description =
            $"Where the API and the pages listen [default: $GENBATCH_LISTEN, or {SchedulerClient.DefaultUrl}]",
        HelpName = "url",
    };

    private static readonly Option<int> MostBodyMb = ServiceOptions.Whole(
        "--max-study-mb",
        "The largest submission that is taken",
        128,
        1,
        2000
    );

    private static readonly Option<int> Lease = ServiceOptions.Whole(
        "--lease",
        "Seconds for which a worker may be silent before its jobs go to another",
        15,
        1,
        600
    );

    public static Command Create() =>
        new Command("scheduler", "Run the service: planner, calendar, store, HTTP API and web pages")
        {
            ServiceOptions.Broker,
            Options.Database,
            Listen,
            ServerOptions.Token,
            Options.Threads,
            Lease,
            MostBodyMb,
            ServiceOptions.LogFormat,
        }.Does(RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string url = parsed.GetValue(Listen) ?? Variables.Get("GENBATCH_LISTEN") ?? SchedulerClient.DefaultUrl;
        var listen = new ListenSettings(url, ServerOptions.TokenOf(parsed), (long)parsed.GetValue(MostBodyMb) << 20);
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
            ServiceHost.AddObservability(services, "genbatch-scheduler", ServiceOptions.LogsJson(parsed));
            if (broker is null)
                AddOwnThreads(services, Options.ThreadsOf(parsed));
            else
                AddWorkers(services, broker, claim.Deployment, TimeSpan.FromSeconds(parsed.GetValue(Lease)));
        });
        return await ServiceHost.RunAsync(
            app,
            () => $"Listening on {string.Join(", ", app.Urls)} with the database {database.Path}",
            cancellation
        );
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
