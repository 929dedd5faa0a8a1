using System.Net.Sockets;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace GenBatch.Cli.Hosting;

/// <summary>What the two long-running commands share: their log, their telemetry, and how they start and stop.</summary>
internal static partial class ServiceHost
{
    public static void AddObservability(IServiceCollection services, string name, bool logsJson)
    {
        bool isDebugging = Variables.Get("GENBATCH_DEBUG") is not null;
        services.AddLogging(logging =>
        {
            logging
                .SetMinimumLevel(isDebugging ? LogLevel.Information : LogLevel.Warning)
                .AddFilter("GenBatch", LogLevel.Information);
            // A failure to start is reported once, as an error of the command.
            logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
            logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
            if (logsJson)
            {
                logging.AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "O"));
            }
            else
            {
                logging
                    .AddConsoleFormatter<LogLine, ConsoleFormatterOptions>()
                    .AddConsole(line => line.FormatterName = LogLine.Format);
            }
        });
        if (Variables.Get("OTEL_EXPORTER_OTLP_ENDPOINT") is not null)
            AddExport(services, name);
    }

    /// <summary>Runs until a signal comes, which is the ordinary way for a service to end.</summary>
    public static async Task<int> RunAsync(IHost host, Func<string> greeting, CancellationToken cancellation)
    {
        // Planners wait for the database on pool threads. There must be some left for the broker's heartbeats and the API.
        ThreadPool.SetMinThreads(Math.Max(32, 2 * Environment.ProcessorCount), 4);
        var log = host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("GenBatch");
        try
        {
            await host.StartAsync(CancellationToken.None);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await host.StopAsync(CancellationToken.None);
            throw new UsageException($"{error.Message.TrimEnd('.')}. Name another address with --listen.");
        }
        string text = greeting();
        Say(log, text);
        await host.WaitForShutdownAsync(cancellation);
        // The host stops by itself when one of its loops has thrown.
        var loops = host
            .Services.GetServices<IHostedService>()
            .OfType<BackgroundService>()
            .Select(loop => loop.ExecuteTask);
        if (loops.FirstOrDefault(loop => loop?.IsFaulted == true) is { } faulted)
            await faulted;
        Say(log, "Stopped");
        return ExitCode.Done;
    }

    private static void AddExport(IServiceCollection services, string name)
    {
        // OpenTelemetry takes its variables from the host's configuration, which is to have no others.
        var variables = Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(key => key.StartsWith("OTEL_", StringComparison.Ordinal));
        services.AddSingleton<IConfiguration>(
            new ConfigurationBuilder().AddInMemoryCollection(variables.ToDictionary(key => key, Variables.Get)).Build()
        );
        services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(Variables.Get("OTEL_SERVICE_NAME") ?? name))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name, "System.Runtime", "Microsoft.AspNetCore.Hosting"))
            .WithTracing(traces => traces.AddSource(Telemetry.Name))
            .UseOtlpExporter();
    }

    [LoggerMessage(LogLevel.Information, "{Text}")]
    private static partial void Say(ILogger log, string text);
}
