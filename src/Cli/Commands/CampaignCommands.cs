using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Wording;

namespace GenBatch.Cli.Commands;

/// <summary>The commands that take a stored campaign as a whole.</summary>
internal static class CampaignCommands
{
    // Less than this would be shown as 0.0 MB, or nearly so.
    private const long LeastBytesWorthSaying = 100_000;

    private static readonly Option<string> Page = NewOption.Output("file.html", "The file to write", isRequired: true);

    private static readonly Option<bool> Force = NewOption.Flag(
        "--force",
        "Even if it is under way, or seems so because its run was killed"
    );

    public static Command Report() =>
        Create("report", "Write a campaign's answer, charts and cases as one HTML file", Page).Does(ReportAsync);

    public static Command Delete() =>
        Create("delete", "Remove a campaign, and whatever no other one uses", Force).Does(DeleteAsync);

    private static Command Create(string name, string description, Option option) =>
        new Command(name, description) { Options.Campaign, option }.FromEitherSource();

    private static async Task<int> ReportAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var campaign = await source.FindAsync(parsed.GetRequiredValue(Options.Campaign));
        string path = parsed.GetRequiredValue(Page);
        await OutputFile.WriteAsync(path, output => source.WriteReportAsync(output, campaign.Campaign));
        if (Cautions.OfStatus(campaign) is { } caution)
            Messages.Warning(caution);
        return ExitCode.Done;
    }

    private static async Task<int> DeleteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var removal = await source.DeleteAsync(parsed.GetRequiredValue(Options.Campaign), parsed.GetValue(Force));
        string note = $"Deleted campaign {removal.Campaign} ({removal.Name}).";
        if (removal.FreedBytes >= LeastBytesWorthSaying)
            note += $" The database is {removal.FreedBytes / 1e6:N1} MB smaller.";
        Messages.Note(note);
        return ExitCode.Done;
    }
}
