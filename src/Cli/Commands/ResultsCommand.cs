using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Reading;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Commands;

internal static class ResultsCommand
{
    private static readonly Option<string> Where = Text(
        "--where",
        "condition",
        "Only these cases: \"lole_h < 2.4 and scenario = 'gas'\""
    );
    private static readonly Option<string> Sort = Text(
        "--sort",
        "keys",
        "In this order: eue_mwh, or -eue_mwh for the highest first"
    );
    private static readonly Option<string> Columns = Text(
        "--columns",
        "keys",
        "Only these keys: case,load.peak_mw,lole_h"
    );
    private static readonly Option<long?> Top = Positive("--top", "Only the first so many");
    private static readonly Option<long?> Case = Positive("--case", "This one case in full, with its inputs");

    public static Command Create() =>
        new Command("results", "Print a campaign's stored cases")
        {
            Options.Campaign,
            Where,
            Sort,
            Top,
            Columns,
            Case,
            ReadingOptions.Format,
            ReadingOptions.Output,
        }
            .FromEitherSource()
            .Does(PrintAsync);

    /// <param name="format">Null for a table.</param>
    public static async Task PrintAsync(
        IResultSource source,
        long campaign,
        CaseQuery query,
        DataFormat? format,
        string? path = null
    )
    {
        if (format is { } data)
            await OutputFile.WriteAsync(path, output => source.WriteCasesAsync(output, campaign, query, data));
        else
            CampaignOutput.Print(await source.ListCasesAsync(campaign, query));
    }

    private static async Task<int> PrintAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var format = ReadingOptions.DataFormatOf(parsed);
        var query = new CaseQuery
        {
            Where = parsed.GetValue(Where),
            Sort = parsed.GetValue(Sort),
            Columns = parsed.GetValue(Columns),
            Top = parsed.GetValue(Top),
            Case = parsed.GetValue(Case),
        };
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var campaign = await source.FindAsync(parsed.GetRequiredValue(Options.Campaign));
        await PrintAsync(source, campaign.Campaign, query, format, parsed.GetValue(ReadingOptions.Output));
        Messages.Warnings(campaign.Warnings.Append(Cautions.OfStatus(campaign)).OfType<string>());
        return ExitCode.Done;
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static Option<long?> Positive(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "n",
            CustomParser = result =>
            {
                if (long.TryParse(result.Tokens[0].Value, out long number) && number >= 1)
                    return number;
                result.AddError($"{name} must be a whole number, 1 or more.");
                return null;
            },
        };
}
