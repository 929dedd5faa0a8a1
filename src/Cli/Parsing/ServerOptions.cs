using System.CommandLine;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Parsing;

/// <summary>The options of every command that talks to a scheduler.</summary>
internal static class ServerOptions
{
    public const string ServerVariable = "GENBATCH_SERVER";

    public static Option<string> Server { get; } =
        NewOption.Text(
            "--server",
            "url",
            $"The scheduler's address [default: ${ServerVariable}, or {SchedulerClient.DefaultUrl}]"
        );

    public static Option<string> Token { get; } =
        NewOption.Text(
            "--token",
            "text",
            "The scheduler's token. Other users can see a command line, so prefer $GENBATCH_TOKEN"
        );

    public static string? TokenOf(ParseResult parsed)
    {
        string? token = parsed.GetValue(Token) ?? Variables.Get("GENBATCH_TOKEN");
        if (token is not null && !CanGoInHeader(token))
            throw new UsageException("A token is made of ASCII letters, digits and punctuation, with no spaces.");
        return token;
    }

    public static SchedulerClient ClientOf(ParseResult parsed)
    {
        string url = parsed.GetValue(Server) ?? Variables.Get(ServerVariable) ?? SchedulerClient.DefaultUrl;
        return new SchedulerClient(url, TokenOf(parsed));
    }

    private static bool CanGoInHeader(string token) =>
        token.Length > 0 && token.All(letter => letter is > ' ' and <= '~');
}
