using System.CommandLine;
using GenBatch.Cli.Reading;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Results;

namespace GenBatch.Cli.Parsing;

/// <summary>The options that the commands on stored results share.</summary>
internal static class ReadingOptions
{
    private static readonly Option<string> Server = new("--server")
    {
        Description = "Ask this scheduler instead of a database [default: $GENBATCH_SERVER]",
        HelpName = "url",
    };

    public static Option<string> Format { get; } =
        Options.Choice(
            "--format",
            "How to give rows [default: that of --output's ending, or table]",
            "table",
            "json",
            "csv",
            "xlsx"
        );

    public static Option<string> Output { get; } =
        new("--output", "-o") { Description = "Write to this .csv, .json or .xlsx file", HelpName = "file" };

    public static Command FromEitherSource(this Command command)
    {
        Array.ForEach<Option>([Options.Database, Server, ServerOptions.Token], command.Add);
        return command;
    }

    /// <summary>An option goes before a variable, and <c>GENBATCH_SERVER</c> before <c>GENBATCH_DB</c>.</summary>
    public static IResultSource SourceOf(ParseResult parsed, CancellationToken cancellation) =>
        (parsed.GetValue(Options.Database), parsed.GetValue(Server)) switch
        {
            (not null, not null) => throw new UsageException("Give --db or --server, not both."),
            (null, var named) when (named ?? Variables.Get("GENBATCH_SERVER")) is { } url => new SchedulerResults(
                new SchedulerClient(url, ServerOptions.TokenOf(parsed)),
                cancellation
            ),
            _ => new DatabaseResults(Options.DatabaseOf(parsed), cancellation),
        };

    /// <returns>Null for a table.</returns>
    public static DataFormat? DataFormatOf(ParseResult parsed)
    {
        string? output = parsed.GetValue(Output);
        DataFormat? format = (
            parsed.GetValue(Format) ?? Path.GetExtension(output)?.TrimStart('.').ToLowerInvariant()
        ) switch
        {
            "json" => DataFormat.Json,
            "csv" => DataFormat.Csv,
            "xlsx" => DataFormat.Xlsx,
            _ => null,
        };
        if (format is null && output is not null)
        {
            throw new UsageException(
                "--output writes data: end its name in .csv, .json or .xlsx, or give that --format."
            );
        }

        if (format == DataFormat.Xlsx && output is null)
            throw new UsageException("A workbook needs a file: add --output FILE.xlsx.");
        return format;
    }
}
