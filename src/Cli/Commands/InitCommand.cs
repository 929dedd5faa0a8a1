using System.CommandLine;
using GenBatch.Cli.Terminal;
using GenBatch.Engine;

namespace GenBatch.Cli.Commands;

internal static class InitCommand
{
    private static readonly Argument<string> Folder = new("dir")
    {
        Description = "Where to write it",
        DefaultValueFactory = _ => ".",
    };

    public static Command Create() =>
        new Command("init", "Write a commented starter study, with its unit table and load file") { Folder }.Does(
            Write
        );

    private static int Write(ParseResult parsed, CancellationToken cancellation)
    {
        string folder = parsed.GetRequiredValue(Folder),
            study = folder == "." ? "study.yaml" : Path.Combine(folder, "study.yaml");
        (string Path, string Text)[] files =
        [
            (study, Starter("study.yaml")),
            (Path.Combine(folder, "units.csv"), Starter("units.csv")),
            (Path.Combine(folder, "load.csv"), StarterLoad()),
        ];
        if (files.Select(file => file.Path).Where(Path.Exists).ToList() is { Count: > 0 } existing)
        {
            throw new UsageException(
                $"Nothing was written, because {string.Join(" and ", existing)} would be overwritten. Name another folder."
            );
        }

        if (folder.Length == 0 || File.Exists(folder))
            throw new UsageException($"\"{folder}\" is not a folder.");
        Directory.CreateDirectory(folder);
        foreach (var (path, text) in files)
            File.WriteAllText(path, text);
        Messages.Note(
            $"Wrote {study}, with units.csv and load.csv beside it. "
                + $"Next: genbatch run {(study.Contains(' ', StringComparison.Ordinal) ? $"\"{study}\"" : study)}"
        );
        return ExitCode.Done;
    }

    private static string Starter(string name)
    {
        using var reader = new StreamReader(
            typeof(InitCommand).Assembly.GetManifestResourceStream($"starter/{name}") ?? Stream.Null
        );
        return reader.ReadToEnd();
    }

    /// <summary>The test systems' load shape, at the size of the starter fleet.</summary>
    private static string StarterLoad()
    {
        const double PeakMw = 950;
        double[] shape = TestSystems.Rts79.Load?.Series.Years[0].Mw.ToArray() ?? [];
        double highest = shape.Max();
        return "hour,load_mw\n"
            + string.Concat(shape.Select((mw, hour) => $"{hour + 1},{mw / highest * PeakMw:0.0}\n"));
    }
}
