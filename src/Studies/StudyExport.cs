using GenBatch.Studies.Export;

namespace GenBatch.Studies;

/// <summary>Writes a study out as files that read back to the same cases, bit for bit.</summary>
public static class StudyExport
{
    public const string StudyFile = "study.yaml";

    /// <summary>Writes the study file, with a file beside it for each series.</summary>
    /// <param name="engineVersion">That which computed its results, and will give the same bits again.</param>
    /// <returns>The path of the study file.</returns>
    /// <exception cref="IOException">The directory already holds something, which is never overwritten.</exception>
    public static string Write(Study study, string directory, string engineVersion)
    {
        if (Directory.CreateDirectory(directory).EnumerateFileSystemInfos().Any())
            throw new IOException($"{directory} is not empty. Choose a new or empty folder.");
        string path = Path.Combine(directory, StudyFile);
        using var output = new StreamWriter(path) { NewLine = "\n" };
        output.WriteLine(
            $"# Exported by GenBatch. Engine version {engineVersion} computed it, and gives the same bits again."
        );
        new YamlStudyWriter(output, new ExportedSeries(directory), new ExportedStarts(study.Tree)).WriteDocument(
            study.Tree
        );
        return path;
    }
}
