using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Text;

namespace GenBatch.Inputs;

/// <summary>Reads a file as text, whatever encoding and line endings it was saved with.</summary>
public static class TextFile
{
    private const long MostBytes = 64L << 20;

    /// <summary>The text with every line ending as \n, or null after an error.</summary>
    /// <param name="name">What messages call the file.</param>
    /// <param name="namedAt">The place to blame if there is no such file.</param>
    public static string? Read(string path, string name, Location namedAt, Problems problems) =>
        Findings.Gather(name, problems, findings => Read(path, namedAt, findings));

    private static string Read(string path, Location namedAt, Findings findings)
    {
        using var stream = InputFile.Open(path, namedAt, MostBytes, findings);
        using var reader = PlainText.Open(stream, given: null, isTable: false, findings);
        return reader.ReadToEnd();
    }
}
