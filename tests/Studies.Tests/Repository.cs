using System.Runtime.CompilerServices;

namespace GenBatch.Studies.Tests;

/// <summary>The repository's own examples and docs.</summary>
internal static class Repository
{
    public static string Root { get; } = Path.GetFullPath(Path.Combine(ThisFolder(), "../.."));

    public static string TextOf(string path) => File.ReadAllText(Path.Combine(Root, path));

    private static string ThisFolder([CallerFilePath] string here = "") => Path.GetDirectoryName(here);
}
