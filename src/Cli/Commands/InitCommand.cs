using System.CommandLine;
using GenBatch.Cli.Parsing;
using GenBatch.Cli.Starter;
using GenBatch.Cli.Terminal;
using GenBatch.Studies;

namespace GenBatch.Cli.Commands;

/// <summary>Writes a first study: for the user's own files, or else with sample ones. It never overwrites.</summary>
internal static class InitCommand
{
    private const string CurrentFolder = ".";

    private static readonly Argument<string> Folder = new("dir")
    {
        Description = "Where to write it",
        DefaultValueFactory = _ => CurrentFolder,
    };

    private static readonly Option<string> Units = NewOption.Text(
        "--units",
        "file",
        "Your list of plants, as it was downloaded"
    );

    private static readonly Option<string[]> Load = new("--load")
    {
        Description = "Your load. For several files, repeat this or put a path with * in quotes",
        HelpName = "file",
    };

    private static readonly Option<string[]> Profiles = new("--profile")
    {
        Description = "The output of wind or sun. Repeat this for each profile",
        HelpName = "file",
    };

    public static Command Create()
    {
        const string Description = "Write a first study: for your own files, or a commented starter with sample ones";
        return new Command("init", Description) { Folder, Units, Load, Profiles }.Does(Write);
    }

    private static int Write(ParseResult parsed, CancellationToken cancellation)
    {
        string folder = parsed.GetRequiredValue(Folder);
        if (folder.Length == 0 || File.Exists(folder))
            throw new UsageException($"\"{folder}\" is not a folder.");
        string study = PathIn(folder, StarterFiles.StudyName);
        string next = $"genbatch run {(study.Contains(' ', StringComparison.Ordinal) ? $"\"{study}\"" : study)}";
        if (DraftFor(parsed, study) is not { } draft)
        {
            WriteNew(folder, StarterFiles.All());
            Messages.Note($"Wrote {study}, with units.csv, load.csv and its schema beside it. Next: {next}");
            return ExitCode.Done;
        }

        WriteNew(folder, StarterFiles.For(draft));
        Messages.Note($"Wrote {study}, with its schema beside it.");
        if (draft.OpenChoices.Count > 0)
            Messages.Note("Its comments say how to settle these:");
        foreach (string choice in draft.OpenChoices)
            Messages.Note($"  {choice}");
        Messages.Note(
            draft.NeedsRates ? $"Next: type the outage rates into its unit_types, then {next}" : $"Next: {next}"
        );
        return ExitCode.Done;
    }

    /// <returns>Null if the user names no files.</returns>
    private static StudyDraft? DraftFor(ParseResult parsed, string study)
    {
        string? units = parsed.GetValue(Units);
        string[] load = parsed.GetValue(Load) ?? [];
        string[] profiles = parsed.GetValue(Profiles) ?? [];
        if (units is null && load.Length + profiles.Length == 0)
            return null;
        if (string.IsNullOrEmpty(units) || load.Length == 0 || load.Concat(profiles).Contains(""))
            throw new UsageException("A study of your own files needs a file after both --units and --load.");
        return new StudyDraft(study, units, load, profiles);
    }

    private static void WriteNew(string folder, List<StarterFile> files)
    {
        var existing = files.Select(file => PathIn(folder, file.Name)).Where(Path.Exists).ToList();
        if (existing.Count > 0)
        {
            string paths = string.Join(" and ", existing);
            throw new UsageException(
                $"Nothing was written, because {paths} would be overwritten. Name another folder."
            );
        }
        Directory.CreateDirectory(folder);
        foreach (var file in files)
            File.WriteAllText(PathIn(folder, file.Name), file.Text);
    }

    private static string PathIn(string folder, string name) =>
        folder == CurrentFolder ? name : Path.Combine(folder, name);
}
