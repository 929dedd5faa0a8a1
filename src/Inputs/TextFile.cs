using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Text;

namespace GenBatch.Inputs;

/// <summary>Reads a study file as text, however it was saved.</summary>
public static class TextFile
{
    private const long MostBytes = 64L << 20;

    /// <summary>The text with every line ending as \n, or null after an error.</summary>
    public static string? Read(string path, string name, Location namedAt, Problems problems) =>
        Findings.Gather(name, problems, findings =>
        {
            using var stream = InputFile.Open(path, namedAt, MostBytes, findings);
            using var reader = PlainText.Open(stream, findings);
            return reader.ReadToEnd();
        });
}
