using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Reporting.Wording;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary>The commands that take a stored campaign as a whole.</summary>
internal static class CampaignCommands
{
    private static readonly Option<string> Page = new("--output", "-o")
    {
        Description = "The file to write",
        HelpName = "file.html",
        Required = true,
    };

    private static readonly Option<string> Folder = new("--output", "-o")
    {
        Description = "A new or empty folder",
        HelpName = "dir",
        Required = true,
    };

    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Even if it is under way, or seems so because its run was killed",
    };

    public static Command Report() =>
        new Command("report", "Write a campaign's answer, charts and cases as one HTML file") { Options.Campaign, Page }
            .FromEitherSource()
            .Does(ReportAsync);

    public static Command Export() =>
        new Command("export", "Write a campaign's study and data, to be run again") { Options.Campaign, Folder }
            .FromEitherSource()
            .Does(ExportAsync);

    public static Command Delete() =>
        new Command("delete", "Remove a campaign, and whatever no other one uses") { Options.Campaign, Force }
            .FromEitherSource()
            .Does(DeleteAsync);

    private static async Task<int> ReportAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var campaign = await source.FindAsync(parsed.GetRequiredValue(Options.Campaign));
        await OutputFile.WriteAsync(parsed.GetRequiredValue(Page), output =>
            source.WriteReportAsync(output, campaign.Campaign)
        );
        if (Cautions.OfStatus(campaign) is { } caution)
            Messages.Warnings([caution]);
        return ExitCode.Done;
    }

    private static async Task<int> ExportAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string folder = parsed.GetRequiredValue(Folder);
        if (
            string.IsNullOrWhiteSpace(folder)
            || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        )
        {
            throw new UsageException($"--output needs a new or empty folder, and \"{folder}\" is not one.");
        }

        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var campaign = await source.FindAsync(parsed.GetRequiredValue(Options.Campaign));
        await source.ExportAsync(campaign.Campaign, folder);
        Messages.Note(
            $"Wrote campaign {campaign.Campaign} as {Path.Combine(folder, StudyExport.StudyFile)}, with its data beside it."
        );
        return ExitCode.Done;
    }

    private static async Task<int> DeleteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var removal = await source.DeleteAsync(parsed.GetRequiredValue(Options.Campaign), parsed.GetValue(Force));
        Messages.Note(
            $"Deleted campaign {removal.Campaign} ({removal.Name})."
                + (removal.FreedBytes >= 100_000 ? $" The database is {removal.FreedBytes / 1e6:N1} MB smaller." : "")
        );
        return ExitCode.Done;
    }
}
