using System.Text;
using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Pairing;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// A series in the engine's own bytes, followed by its start as text if it has one. An exported study uses it where a
/// table would not read back to the same bits.
/// </summary>
internal static class SeriesFile
{
    public const string Extension = ".series";
    private const long MostBytes = 1L << 30;

    public static bool IsOne(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    public static byte[] BytesOf(Series series, DateTime? start) =>
        [.. series.ToBytes(), .. Encoding.ASCII.GetBytes(start is null ? "" : StartText.Of(start.Value))];

    /// <returns>Null, with the reason reported, if the file cannot be read.</returns>
    public static DatedSeries? Read(TableSource source, Problems problems)
    {
        try
        {
            // A device or a pipe has no length, and is refused rather than read for ever.
            if (new FileInfo(source.Path).Length is > 0 and <= MostBytes)
            {
                problems.FilesRead.Add(source.Path);
                return FromBytes(File.ReadAllBytes(source.Path));
            }
            problems.Error(source.NamedAt, $"{source.Name} is empty, or larger than 1 GB.");
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            problems.Error(source.NamedAt, $"{source.Name} cannot be read as an exported series: {error.Message}");
        }
        return null;
    }

    private static DatedSeries FromBytes(byte[] bytes)
    {
        var series = Series.FromBytes(bytes);
        var rest = bytes.AsSpan(Math.Min(bytes.Length, series.ToBytes().Length));
        return new DatedSeries(series, StartText.Parse(Encoding.ASCII.GetString(rest)));
    }
}
