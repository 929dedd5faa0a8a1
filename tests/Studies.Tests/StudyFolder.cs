using GenBatch.Engine;

namespace GenBatch.Studies.Tests;

/// <summary>A base for tests that read a study, and the files that it names, from a folder of their own.</summary>
public abstract class StudyFolder : IDisposable
{
    /// <summary>A whole study, to which a test adds more lines.</summary>
    protected const string Small =
        "units: [{name: A, capacity_mw: 100, for: 0.1, mttr_h: 10, count: 2}]\nload: {mw: [50, 150]}\n";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("genbatch-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static List<StudyPoint> PointsOf(Study study) =>
        [.. Enumerable.Range(0, (int)study.Points).Select(index => study.PointAt(index))];

    protected static Area OnlyAreaOf(StudyPoint point) => Assert.Single(point.System.Areas);

    /// <returns>The file's path.</returns>
    protected string Write(string name, string text)
    {
        string path = Path.Combine(Folder, name);
        File.WriteAllText(path, text);
        return path;
    }

    protected Study Read(string yaml, string name = "study.yaml") => Study.Read(Write(name, yaml));

    /// <summary>Each error as "line: message".</summary>
    protected List<string> Errors(string yaml)
    {
        var refusal = Assert.Throws<StudyException>(() => Read(yaml));
        return [.. refusal.Errors.Select(error => $"{error.Location.Line}: {error.Message}")];
    }
}
