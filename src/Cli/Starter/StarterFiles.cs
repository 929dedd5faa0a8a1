using GenBatch.Engine;
using GenBatch.Studies;

namespace GenBatch.Cli.Starter;

/// <summary>One file that <c>init</c> writes.</summary>
internal sealed record StarterFile(string Name, string Text);

/// <summary>The starter study and the files that it names.</summary>
internal static class StarterFiles
{
    public const string StudyName = "study.yaml";

    private const double PeakMw = 950;

    public static List<StarterFile> All() =>
        [Embedded(StudyName), Embedded("units.csv"), new("load.csv", LoadTable()), Schema()];

    /// <summary>A study of the user's own files, which stay where they are.</summary>
    public static List<StarterFile> For(StudyDraft draft)
    {
        string heading =
            $"# yaml-language-server: $schema={StudySchema.FileName}\n"
            + "# Take the # off a line to choose it, and remove any line that it replaces.\n"
            + $"# genbatch check {StudyName} shows what was understood.\n\n";
        return [new(StudyName, heading + draft.ToYaml()), Schema()];
    }

    private static StarterFile Schema() => new(StudySchema.FileName, StudySchema.ToJson() + "\n");

    private static StarterFile Embedded(string name)
    {
        var stream = typeof(StarterFiles).Assembly.GetManifestResourceStream($"starter/{name}");
        using var reader = new StreamReader(stream ?? Stream.Null);
        return new StarterFile(name, reader.ReadToEnd());
    }

    /// <summary>The test systems' load shape, at the size of the starter fleet.</summary>
    private static string LoadTable()
    {
        double[] shape = TestSystems.Rts79.Load?.Series.Years[0].Mw.ToArray() ?? [];
        double highestMw = shape.Max();
        var rows = shape.Select((mw, hour) => $"{hour + 1},{mw / highestMw * PeakMw:0.0}\n");
        return "hour,load_mw\n" + string.Concat(rows);
    }
}
