using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GenBatch.Architecture.Tests;

/// <summary>The repository's own C# files, parsed.</summary>
public static class Repository
{
    public static string Root { get; } = Path.GetFullPath(Path.Combine(ThisFolder(), "../.."));

    /// <summary>Such as "src/Engine".</summary>
    public static List<string> ProjectsIn(params string[] folders) =>
        [
            .. folders
                .SelectMany(folder => Directory.GetDirectories(Path.Combine(Root, folder)))
                .Select(RelativePathOf)
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The files that people wrote, which leaves out what the build and <c>dotnet ef</c> made.</summary>
    public static List<SyntaxTree> FilesOf(string project) =>
        [
            .. Directory
                .GetFiles(Path.Combine(Root, project), "*.cs", SearchOption.AllDirectories)
                .Select(RelativePathOf)
                .Where(path => !path.Split('/').Any(folder => folder is "bin" or "obj" or "Migrations"))
                .Order(StringComparer.Ordinal)
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(Root, path)), path: path)),
        ];

    public static string PlaceOf(SyntaxNode node) =>
        $"{node.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    /// <summary>Fails with every finding in full, where <c>Assert.Empty</c> would show only the first few.</summary>
    public static void AssertNone(IEnumerable<string> findings)
    {
        string all = string.Join('\n', findings);
        Assert.True(all.Length == 0, all);
    }

    private static string RelativePathOf(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    private static string ThisFolder([CallerFilePath] string here = "") => Path.GetDirectoryName(here);
}
