using GenBatch.Cli.Terminal;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Queries;
using GenBatch.Reporting.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Store;
using GenBatch.Studies;

namespace GenBatch.Cli.Output;

/// <summary>Prints a campaign's cases: all of them as data, or as many as a person can take in as a table.</summary>
internal static class CampaignOutput
{
    public static void Print(Database database, CampaignInfo info, Study study, OutputFormat format)
    {
        var campaign = new StoredCampaign(database, info, study);
        var selection = campaign.Select(CaseQuery.Everything);
        if (DataFormatOf(format) is not { } data)
        {
            PrintListing(CaseListing.Of(campaign, selection));
            return;
        }
        using var output = Console.OpenStandardOutput();
        CaseFile.Write(output, campaign, selection, data);
    }

    /// <returns>Null for a table.</returns>
    public static DataFormat? DataFormatOf(OutputFormat format) =>
        format switch
        {
            OutputFormat.Json => DataFormat.Json,
            OutputFormat.Csv => DataFormat.Csv,
            _ => null,
        };

    /// <summary>Prints a table of cases. Its cautions are the errors of the cases that failed.</summary>
    public static void PrintListing(Report listing)
    {
        ReportOutput.Print(listing);
        Messages.Errors(listing.Cautions);
    }
}
