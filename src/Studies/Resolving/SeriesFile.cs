using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// A series in the engine's own bytes. An exported study uses it where a table would not read back to the same bits.
/// </summary>
internal static class SeriesFile
{
    public const string Extension = ".series";
    private const long MostBytes = 1L << 30;

    public static bool IsOne(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <returns>Null, with the reason reported, if the file cannot be read.</returns>
    public static Series? Read(TableSource source, Problems problems)
    {
        try
        {
            // A device or a pipe has no length, and is refused rather than read for ever.
            if (new FileInfo(source.Path).Length is > 0 and <= MostBytes)
                return Series.FromBytes(File.ReadAllBytes(source.Path));
            problems.Error(source.NamedAt, $"{source.Name} is empty, or larger than 1 GB.");
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            problems.Error(source.NamedAt, $"{source.Name} cannot be read as an exported series: {error.Message}");
        }
        return null;
    }
}
