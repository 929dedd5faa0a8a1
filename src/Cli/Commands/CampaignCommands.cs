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
    // Less than this would be shown as 0.0 MB, or nearly so.
    private const long LeastBytesWorthSaying = 100_000;

    private static readonly Option<string> Page = NewOption.Output("file.html", "The file to write", isRequired: true);

    private static readonly Option<string> Folder = NewOption.Output("dir", "A new or empty folder", isRequired: true);

    private static readonly Option<bool> Force = NewOption.Flag(
        "--force",
        "Even if it is under way, or seems so because its run was killed"
    );

    public static Command Report() =>
        Create("report", "Write a campaign's answer, charts and cases as one HTML file", Page).Does(ReportAsync);

    public static Command Export() =>
        Create("export", "Write a campaign's study and data, to be run again", Folder).Does(ExportAsync);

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

    private static async Task<int> ExportAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string folder = parsed.GetRequiredValue(Folder);
        if (!IsNewOrEmptyFolder(folder))
            throw new UsageException($"--output needs a new or empty folder, and \"{folder}\" is not one.");

        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var campaign = await source.FindAsync(parsed.GetRequiredValue(Options.Campaign));
        await source.ExportAsync(campaign.Campaign, folder);
        string studyFile = Path.Combine(folder, StudyExport.StudyFile);
        Messages.Note($"Wrote campaign {campaign.Campaign} as {studyFile}, with its data beside it.");
        return ExitCode.Done;
    }

    private static bool IsNewOrEmptyFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            return false;
        return !Directory.Exists(path) || !Directory.EnumerateFileSystemEntries(path).Any();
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
