using System.CommandLine;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Parsing;

/// <summary>The options of every command that talks to a scheduler.</summary>
internal static class ServerOptions
{
    public static Option<string> Server { get; } =
        new("--server")
        {
            Description = $"The scheduler's address [default: $GENBATCH_SERVER, or {SchedulerClient.DefaultUrl}]",
            HelpName = "url",
        };

    public static Option<string> Token { get; } =
        new("--token")
        {
            Description = "The scheduler's token. Other users can see a command line, so prefer $GENBATCH_TOKEN",
            HelpName = "text",
        };

    /// <summary>The scheduler that the user named, by option or by variable; null if none.</summary>
    public static string? NamedServerOf(ParseResult parsed) =>
        parsed.GetValue(Server) ?? Variables.Get("GENBATCH_SERVER");

    public static string? TokenOf(ParseResult parsed)
    {
        string? token = parsed.GetValue(Token) ?? Variables.Get("GENBATCH_TOKEN");
        return token is null || (token.Length > 0 && token.All(letter => letter is > ' ' and <= '~'))
            ? token
            : throw new UsageException("A token is made of ASCII letters, digits and punctuation, with no spaces.");
    }

    public static SchedulerClient ClientOf(ParseResult parsed) =>
        new(NamedServerOf(parsed) ?? SchedulerClient.DefaultUrl, TokenOf(parsed));
}
