using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Parsing;

/// <summary>The arguments and options that several commands share.</summary>
internal static class Options
{
    public const string DefaultDatabase = "genbatch.db";
    private const int MostThreads = 1024;

    public static Argument<string> Study { get; } = new("study") { Description = "The study file, in YAML or JSON" };

    public static Argument<string> Campaign { get; } =
        new("campaign") { Description = "A campaign's number or name, or latest" };

    public static Option<string> Database { get; } =
        new("--db")
        {
            Description = $"The results database [default: $GENBATCH_DB, or {DefaultDatabase}]",
            HelpName = "file",
        };

    public static Option<string> Format { get; } =
        Choice("--format", "How to print rows [default: table]", "table", "json", "csv");

    public static Option<int?> Threads { get; } =
        new("--threads")
        {
            Description = "How many cores to compute on [default: all]",
            HelpName = "n",
            CustomParser = result =>
            {
                if (int.TryParse(result.Tokens[0].Value, out int threads) && threads is >= 1 and <= MostThreads)
                    return threads;
                result.AddError($"--threads must be a whole number from 1 to {MostThreads}.");
                return null;
            },
        };

    public static string DatabaseOf(ParseResult parsed) =>
        parsed.GetValue(Database) ?? Variables.Get("GENBATCH_DB") ?? DefaultDatabase;

    public static OutputFormat FormatOf(ParseResult parsed) =>
        Enum.Parse<OutputFormat>(parsed.GetValue(Format) ?? "table", ignoreCase: true);

    public static int ThreadsOf(ParseResult parsed) => parsed.GetValue(Threads) ?? Environment.ProcessorCount;

    public static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(choices);
}
