using System.CommandLine;
using GenBatch.Cli.Reading;
using GenBatch.Cli.Remote;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Results;

namespace GenBatch.Cli.Parsing;

/// <summary>The options that the commands on stored results share.</summary>
internal static class ReadingOptions
{
    private static readonly Option<string> Server = NewOption.Text(
        "--server",
        "url",
        $"Ask this scheduler instead of a database [default: ${ServerOptions.ServerVariable}]"
    );

    public static Option<string> Format { get; } =
        NewOption.Choice(
            "--format",
            "How to give rows [default: that of --output's ending, or table]",
            ["table", "json", "csv", "xlsx"]
        );

    public static Option<string> Output { get; } =
        NewOption.Output("file", "Write to this .csv, .json or .xlsx file", isRequired: false);

    /// <summary>Adds the options that choose between a database and a scheduler.</summary>
    public static Command FromEitherSource(this Command command)
    {
        command.Add(Options.Database);
        command.Add(Server);
        command.Add(ServerOptions.Token);
        return command;
    }

    /// <summary>An option goes before a variable, and <c>GENBATCH_SERVER</c> before <c>GENBATCH_DB</c>.</summary>
    public static IResultSource SourceOf(ParseResult parsed, CancellationToken cancellation)
    {
        bool namesDatabase = parsed.GetValue(Options.Database) is not null;
        string? url = parsed.GetValue(Server);
        if (namesDatabase && url is not null)
            throw new UsageException("Give --db or --server, not both.");

        url ??= Variables.Get(ServerOptions.ServerVariable);
        if (namesDatabase || url is null)
            return new DatabaseResults(Options.DatabaseOf(parsed), cancellation);
        return new SchedulerResults(new SchedulerClient(url, ServerOptions.TokenOf(parsed)), cancellation);
    }

    /// <returns>Null for a table.</returns>
    public static DataFormat? DataFormatOf(ParseResult parsed)
    {
        string? output = parsed.GetValue(Output);
        string? ending = Path.GetExtension(output)?.TrimStart('.').ToLowerInvariant();
        var format = DataFormatNamed(parsed.GetValue(Format) ?? ending);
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

    private static DataFormat? DataFormatNamed(string? name) =>
        name switch
        {
            "json" => DataFormat.Json,
            "csv" => DataFormat.Csv,
            "xlsx" => DataFormat.Xlsx,
            _ => null,
        };
}
