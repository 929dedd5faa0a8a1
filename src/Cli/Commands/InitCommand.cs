using System.CommandLine;
using GenBatch.Cli.Starter;
using GenBatch.Cli.Terminal;

namespace GenBatch.Cli.Commands;

/// <summary>Writes the starter study and the files that go with it. It never overwrites.</summary>
internal static class InitCommand
{
    private const string CurrentFolder = ".";

    private static readonly Argument<string> Folder = new("dir")
    {
        Description = "Where to write it",
        DefaultValueFactory = _ => CurrentFolder,
    };

    public static Command Create()
    {
        const string Description = "Write a commented starter study, with its unit table, load file and schema";
        return new Command("init", Description) { Folder }.Does(Write);
    }

    private static int Write(ParseResult parsed, CancellationToken cancellation)
    {
        string folder = parsed.GetRequiredValue(Folder);
        var files = StarterFiles.All();
        var existing = files.Select(file => PathIn(folder, file.Name)).Where(Path.Exists).ToList();
        if (existing.Count > 0)
        {
            string paths = string.Join(" and ", existing);
            throw new UsageException(
                $"Nothing was written, because {paths} would be overwritten. Name another folder."
            );
        }
        if (folder.Length == 0 || File.Exists(folder))
            throw new UsageException($"\"{folder}\" is not a folder.");

        Directory.CreateDirectory(folder);
        foreach (var file in files)
            File.WriteAllText(PathIn(folder, file.Name), file.Text);
        string study = PathIn(folder, StarterFiles.StudyName);
        string typed = study.Contains(' ', StringComparison.Ordinal) ? $"\"{study}\"" : study;
        Messages.Note($"Wrote {study}, with units.csv, load.csv and its schema beside it. Next: genbatch run {typed}");
        return ExitCode.Done;
    }

    private static string PathIn(string folder, string name) =>
        folder == CurrentFolder ? name : Path.Combine(folder, name);
}
