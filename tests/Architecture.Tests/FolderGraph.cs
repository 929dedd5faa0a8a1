using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GenBatch.Architecture.Tests;

/// <summary>
/// Which folders of a project use which. It goes by the files, since the engine's public types share one namespace.
/// </summary>
public sealed class FolderGraph
{
    private readonly Dictionary<(string From, string To), SortedSet<string>> uses = [];

    public FolderGraph(List<SyntaxTree> files)
    {
        var compilation = CSharpCompilation.Create(
            "project",
            files,
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]
        );
        var declared = files.SelectMany(NamesDeclaredIn).ToHashSet();
        foreach (var file in files)
        {
            var meanings = compilation.GetSemanticModel(file);
            var names = file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>();
            foreach (var name in names.Where(name => declared.Contains(name.Identifier.Text)))
            {
                var meaning = meanings.GetSymbolInfo(name);
                AddUse(file, meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault());
            }
        }
    }

    /// <summary>Each use of a folder that leads back to its user, directly or through others.</summary>
    public IEnumerable<string> Cycles() =>
        uses.Where(use => Leads(use.Key.To, use.Key.From, []))
            .Select(use => $"{use.Key.From} -> {use.Key.To}: {string.Join(", ", use.Value)}")
            .Order(StringComparer.Ordinal);

    /// <summary>Types, and the extension methods that can be called without naming their type.</summary>
    private static IEnumerable<string> NamesDeclaredIn(SyntaxTree file)
    {
        foreach (var node in file.GetRoot().DescendantNodes())
        {
            if (node is BaseTypeDeclarationSyntax type)
                yield return type.Identifier.Text;
            if (node is MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method)
            {
                if (first.Modifiers.Any(SyntaxKind.ThisKeyword))
                    yield return method.Identifier.Text;
            }
        }
    }

    private static string FolderOf(SyntaxTree file) => Path.GetDirectoryName(file.FilePath);

    private void AddUse(SyntaxTree user, ISymbol used)
    {
        if (used is not (INamedTypeSymbol or IMethodSymbol { IsExtensionMethod: true }))
            return;
        // A partial type is at home in the file that has its name.
        var files = used.Locations.Select(location => location.SourceTree).OfType<SyntaxTree>().ToList();
        var home = files.Find(file => Path.GetFileNameWithoutExtension(file.FilePath) == used.Name);
        home ??= files.FirstOrDefault();
        if (home is null || FolderOf(home) == FolderOf(user))
            return;
        var folders = (FolderOf(user), FolderOf(home));
        uses.TryAdd(folders, []);
        uses[folders].Add($"{Path.GetFileName(user.FilePath)} uses {used.Name}");
    }

    private bool Leads(string from, string to, HashSet<string> visited)
    {
        if (from == to)
            return true;
        if (!visited.Add(from))
            return false;
        return uses.Keys.Any(use => use.From == from && Leads(use.To, to, visited));
    }
}
