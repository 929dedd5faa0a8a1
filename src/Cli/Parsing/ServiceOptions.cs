using System.CommandLine;
using GenBatch.Broker;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Parsing;

/// <summary>The options that the scheduler and the worker share.</summary>
internal static class ServiceOptions
{
    public static Option<string> Broker { get; } =
        new("--broker")
        {
            Description = "RabbitMQ, as amqp://user:password@host:port/vhost or amqps://… [default: $GENBATCH_BROKER]",
            HelpName = "url",
        };

    public static Option<string> LogFormat { get; } =
        Options.Choice(
            "--log-format",
            "How to write the log, on standard error [default: $GENBATCH_LOG_FORMAT, or text]",
            "text",
            "json"
        );

    public static BrokerAddress? BrokerOf(ParseResult parsed) =>
        (parsed.GetValue(Broker) ?? Variables.Get("GENBATCH_BROKER")) is { } url ? new BrokerAddress(url) : null;

    public static bool LogsJson(ParseResult parsed) =>
        (parsed.GetValue(LogFormat) ?? Variables.Get("GENBATCH_LOG_FORMAT")) == "json";

    public static Option<int> Whole(string name, string description, int usual, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "n",
            DefaultValueFactory = _ => usual,
            CustomParser = result =>
            {
                if (!int.TryParse(result.Tokens[0].Value, out int value) || value < least || value > most)
                    result.AddError($"{name} must be a whole number from {least} to {most}.");
                return value;
            },
        };
}
