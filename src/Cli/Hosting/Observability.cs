using GenBatch.Cli.Terminal;
using GenBatch.Contracts;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace GenBatch.Cli.Hosting;

/// <summary>The log of a scheduler or a worker, and the export of its metrics and traces if one is asked for.</summary>
internal static class Observability
{
    public static void AddTo(IServiceCollection services, string serviceName, bool logsJson)
    {
        services.AddLogging(logging => ConfigureLog(logging, logsJson));
        if (Variables.Get("OTEL_EXPORTER_OTLP_ENDPOINT") is not null)
            AddExport(services, Variables.Get("OTEL_SERVICE_NAME") ?? serviceName);
    }

    private static void ConfigureLog(ILoggingBuilder logging, bool logsJson)
    {
        logging.SetMinimumLevel(Variables.IsDebugging ? LogLevel.Information : LogLevel.Warning);
        logging.AddFilter("GenBatch", LogLevel.Information);
        // A failure to start is reported once, as an error of the command.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (logsJson)
        {
            logging.AddJsonConsole(json =>
            {
                json.UseUtcTimestamp = true;
                json.TimestampFormat = "O";
            });
        }
        else
        {
            logging.AddConsoleFormatter<LogLine, ConsoleFormatterOptions>();
            logging.AddConsole(console => console.FormatterName = LogLine.Format);
        }
    }

    private static void AddExport(IServiceCollection services, string serviceName)
    {
        // OpenTelemetry reads its variables from the host's configuration. No other variable may reach the host.
        var allNames = Environment.GetEnvironmentVariables().Keys.Cast<string>();
        var names = allNames.Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal));
        var variables = names.ToDictionary(name => name, Variables.Get);
        services.AddSingleton<IConfiguration>(new ConfigurationBuilder().AddInMemoryCollection(variables).Build());
        services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(serviceName))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name, "System.Runtime", "Microsoft.AspNetCore.Hosting"))
            .WithTracing(traces => traces.AddSource(Telemetry.Name))
            .UseOtlpExporter();
    }
}
