using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Parsing;

/// <summary>The arguments and options that commands of every kind share.</summary>
internal static class Options
{
    private const string DefaultDatabase = "genbatch.db";
    private const int MostThreads = 1024;

    public static Argument<string> Study { get; } =
        new("study") { Description = "The study file, in YAML or JSON; or a .pras file" };

    public static Argument<string> Campaign { get; } =
        new("campaign") { Description = "A campaign's number or name, or latest" };

    public static Option<string> Database { get; } =
        NewOption.Text("--db", "file", $"The results database [default: $GENBATCH_DB, or {DefaultDatabase}]");

    public static Option<string> Format { get; } =
        NewOption.Choice("--format", "How to print rows [default: table]", "table", "json", "csv");

    public static Option<int?> Threads { get; } =
        NewOption.OptionalWhole("--threads", "How many cores to compute on [default: all]", least: 1, MostThreads);

    public static string DatabaseOf(ParseResult parsed) =>
        parsed.GetValue(Database) ?? Variables.Get("GENBATCH_DB") ?? DefaultDatabase;

    public static OutputFormat FormatOf(ParseResult parsed) =>
        parsed.GetValue(Format) switch
        {
            "json" => OutputFormat.Json,
            "csv" => OutputFormat.Csv,
            _ => OutputFormat.Table,
        };

    public static int ThreadsOf(ParseResult parsed) => parsed.GetValue(Threads) ?? Environment.ProcessorCount;
}
