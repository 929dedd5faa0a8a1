using System.CommandLine;
using GenBatch.Cli.Output;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Terminal;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary><c>genbatch export</c>, which writes a campaign's study as a folder, or one case for PRAS.</summary>
internal static class ExportCommand
{
    private static readonly Option<string> Output = NewOption.Output(
        "dir|file.pras",
        "A new or empty folder; or a .pras file, for one case",
        isRequired: true
    );

    private static readonly Option<long?> Case = NewOption.OptionalPositive(
        "--case",
        "The case that a .pras file holds [default: 1]"
    );

    private static readonly Option<string> WeatherYear = NewOption.Text(
        "--weather-year",
        "name",
        "The weather year that a .pras file holds [default: the first]"
    );

    public static Command Create()
    {
        const string Description = "Write a campaign's study and data, to be run again; or one case, for PRAS";
        var command = new Command("export", Description) { Options.Campaign, Output, Case, WeatherYear };
        return command.FromEitherSource().Does(ExportAsync);
    }

    private static Task<int> ExportAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(Output);
        return PrasExport.IsPrasFile(path)
            ? WriteCaseAsync(path, parsed, cancellation)
            : WriteStudyAsync(path, parsed, cancellation);
    }

    private static async Task<int> WriteStudyAsync(string folder, ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(Case) is not null || parsed.GetValue(WeatherYear) is not null)
            throw new UsageException("--case and --weather-year are for an --output that ends in .pras.");
        if (!IsNewOrEmptyFolder(folder))
            throw new UsageException($"--output needs a new or empty folder, and \"{folder}\" is not one.");

        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var campaign = await source.FindAsync(parsed.GetRequiredValue(Options.Campaign));
        await source.ExportAsync(campaign.Campaign, folder);
        string studyFile = Path.Combine(folder, StudyExport.StudyFile);
        Messages.Note($"Wrote campaign {campaign.Campaign} as {studyFile}, with its data beside it.");
        return ExitCode.Done;
    }

    private static async Task<int> WriteCaseAsync(string path, ParseResult parsed, CancellationToken cancellation)
    {
        using var source = ReadingOptions.SourceOf(parsed, cancellation);
        var campaign = await source.FindAsync(parsed.GetRequiredValue(Options.Campaign));
        var study = await source.StudyAsync(campaign.Campaign);
        long? number = parsed.GetValue(Case);
        IReadOnlyList<string> notes = [];
        await OutputFile.WriteAsync(path, output =>
        {
            notes = PrasExport.Write(study, number ?? 1, parsed.GetValue(WeatherYear), output);
            return Task.CompletedTask;
        });
        if (number is null && study.Cases > 1)
            Messages.Note($"It holds case 1 of {study.Cases:N0}. Choose another with --case.");
        if (notes.Count == 0)
            Messages.Note("Nothing had to be rounded or left out.");
        Messages.Warnings(notes);
        return ExitCode.Done;
    }

    private static bool IsNewOrEmptyFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            return false;
        return !Directory.Exists(path) || !Directory.EnumerateFileSystemEntries(path).Any();
    }
}
