using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Reading;
using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Campaigns;
using GenBatch.Engine;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch results</c>, on a database or a scheduler.</summary>
internal static class ResultsCommand
{
    private static readonly Option<string> Where = NewOption.Text(
        "--where",
        "condition",
        "Only these cases: \"lole_h < 2.4 and scenario = 'gas'\""
    );

    private static readonly Option<string> Sort = NewOption.Text(
        "--sort",
        "keys",
        "In this order: eue_mwh, or -eue_mwh for the highest first"
    );

    private static readonly Option<string> Columns = NewOption.Text(
        "--columns",
        "keys",
        "Only these keys: case,load.peak_mw,lole_h"
    );

    private static readonly Option<long?> Top = NewOption.OptionalPositive("--top", "Only the first so many");

    private static readonly Option<long?> Case = NewOption.OptionalPositive(
        "--case",
        "This one case in full, with its inputs"
    );

    public static Command Create()
    {
        var command = new Command("results", "Print a campaign's stored cases")
        {
            Options.Campaign,
            Where,
            Sort,
            Top,
            Columns,
            Case,
            ReadingOptions.Format,
            ReadingOptions.Output,
        };
        return command.FromEitherSource().Does(PrintAsync);
    }

    /// <param name="format">Null for a table.</param>
    /// <param name="path">Null for standard output.</param>
    public static async Task PrintCasesAsync(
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
            CampaignOutput.PrintListing(await source.ListCasesAsync(campaign, query));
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
        await PrintCasesAsync(source, campaign.Campaign, query, format, parsed.GetValue(ReadingOptions.Output));
        Messages.Warnings(campaign.Warnings);
        Messages.Warnings(await HindsightAsync(source, campaign));
        if (Cautions.OfStatus(campaign) is { } caution)
            Messages.Warning(caution);
        return ExitCode.Done;
    }

    /// <summary>Data has no place for these warnings, so they come from the shortest of listings.</summary>
    private static async Task<IReadOnlyList<string>> HindsightAsync(IResultSource source, CampaignInfo campaign)
    {
        if (campaign.EngineVersion == Adequacy.EngineVersion)
            return [];
        var listing = await source.ListCasesAsync(campaign.Campaign, new CaseQuery { Columns = "case", Top = 1 });
        return listing.Hindsight ?? [];
    }
}
