using System.CommandLine;
using GenBatch.Broker;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Parsing;

/// <summary>The options that the scheduler and the worker share.</summary>
internal static class ServiceOptions
{
    public static Option<string> Broker { get; } =
        NewOption.Text(
            "--broker",
            "url",
            "RabbitMQ, as amqp://user:password@host:port/vhost or amqps://… [default: $GENBATCH_BROKER]"
        );

    public static Option<string> LogFormat { get; } =
        NewOption.Choice(
            "--log-format",
            "How to write the log, on standard error [default: $GENBATCH_LOG_FORMAT, or text]",
            ["text", "json"]
        );

    public static BrokerAddress? BrokerOf(ParseResult parsed)
    {
        string? url = parsed.GetValue(Broker) ?? Variables.Get("GENBATCH_BROKER");
        return url is null ? null : new BrokerAddress(url);
    }

    public static bool LogsJson(ParseResult parsed)
    {
        string? format = parsed.GetValue(LogFormat) ?? Variables.Get("GENBATCH_LOG_FORMAT");
        return format == "json";
    }
}
