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

internal static class WorkerCommand
{
    private static readonly Option<string> HealthFile = new("--health-file")
    {
        Description = "A file to touch every few seconds while connected, for a container's health check",
        HelpName = "file",
    };

    public static Command Create() =>
        new Command("worker", "Compute jobs from a broker, for any scheduler on it")
        {
            ServiceOptions.Broker,
            Options.Threads,
            HealthFile,
            ServiceOptions.LogFormat,
        }.Does(RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var broker = ServiceOptions.BrokerOf(parsed)
            ?? throw new UsageException("A worker needs a broker. Give --broker URL, or set GENBATCH_BROKER.");
        int threads = Options.ThreadsOf(parsed);
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings());
        var services = builder.Services;
        ServiceHost.AddObservability(services, "genbatch-worker", ServiceOptions.LogsJson(parsed));
        services.AddSingleton(TimeProvider.System).AddSingleton(broker).AddSingleton<IBrokerLink, BrokerLink>();
        services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<BrokerWorker>(provider, threads))
            .AddHostedService<Work>();
        if (parsed.GetValue(HealthFile) is { } path)
            services.AddHostedService(provider => ActivatorUtilities.CreateInstance<Pulse>(provider, path));
        using var host = builder.Build();
        string name = host.Services.GetRequiredService<BrokerWorker>().Name;
        return await ServiceHost.RunAsync(
            host,
            () => $"Worker {name}, version {Versions.Own}, on {NumberText.Count(threads, "thread")}",
            cancellation
        );
    }

    private sealed class Work(BrokerWorker worker) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) => worker.RunAsync(stoppingToken);
    }

    private sealed class Pulse(string path, IBrokerLink link, TimeProvider time) : BackgroundService
    {
        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            using var timer = new PeriodicTimer(TimeSpan.FromSeconds(2), time);
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                if (link.Fault is not null)
                    continue;
                // Whatever the file holds is left alone.
                using var file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
                File.SetLastWriteTimeUtc(file, time.GetUtcNow().UtcDateTime);
            }
        }
    }
}
