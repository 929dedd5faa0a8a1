using System.CommandLine;
using GenBatch.Broker;
using GenBatch.Cli.Hosting;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Broker;
using GenBatch.Contracts.Jobs;
using GenBatch.Reporting.Wording;
using GenBatch.Worker.Remote;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch worker</c>, which needs a broker and no database.</summary>
internal static class WorkerCommand
{
    private static readonly Option<string> HealthFile = NewOption.Text(
        "--health-file",
        "file",
        "A file to touch every few seconds while connected, for a container's health check"
    );

    public static Command Create()
    {
        var command = new Command("worker", "Compute jobs from a broker, for any scheduler on it")
        {
            ServiceOptions.Broker,
            Options.Threads,
            HealthFile,
            ServiceOptions.LogFormat,
        };
        return command.Does(RunAsync);
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var broker = ServiceOptions.BrokerOf(parsed)
            ?? throw new UsageException("A worker needs a broker. Give --broker URL, or set GENBATCH_BROKER.");
        int threads = Options.ThreadsOf(parsed);

        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings());
        var services = builder.Services;
        Observability.AddTo(services, "genbatch-worker", ServiceOptions.LogsJson(parsed));
        services.AddSingleton(TimeProvider.System).AddSingleton(broker).AddSingleton<IBrokerLink, BrokerLink>();
        services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<BrokerWorker>(provider, threads))
            .AddHostedService<WorkerLoop>();
        if (parsed.GetValue(HealthFile) is { } path)
            services.AddHostedService(provider => ActivatorUtilities.CreateInstance<HealthPulse>(provider, path));

        using var host = builder.Build();
        string name = host.Services.GetRequiredService<BrokerWorker>().Name;
        string greeting = $"Worker {name}, version {Versions.Own}, on {NumberText.Count(threads, "thread")}";
        return await ServiceHost.RunAsync(host, () => greeting, cancellation);
    }

    /// <summary>Runs the worker for as long as the host runs.</summary>
    private sealed class WorkerLoop(BrokerWorker worker) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) => worker.RunAsync(stoppingToken);
    }
}
