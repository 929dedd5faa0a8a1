using System.Security.Cryptography;

namespace GenBatch.Studies.Resolving;

/// <summary>Records which files a study came from, so that a reviewer can tell whether they have the same.</summary>
internal static class SourceFiles
{
    /// <returns>A line for each, as sha256sum writes it, with its path from the study's folder.</returns>
    public static string[] Describe(IEnumerable<string> paths, string studyPath)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(studyPath)) ?? "";
        var distinct = paths.Select(path => Path.GetFullPath(path)).Distinct();
        return [.. distinct.Select(path => $"{HashOf(path)}  {Path.GetRelativePath(folder, path)}")];
    }

    private static string HashOf(string path)
    {
        try
        {
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The study has all its data already, and can run without this.
            return "unknown";
        }
    }
}
