using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.CSharp;

namespace GenBatch.Architecture.Tests;

public class LayerTests
{
    private const string Sql = @"\b(SELECT .+ FROM|INSERT (OR \w+ )?INTO|DELETE FROM|UPDATE \w+ SET|PRAGMA)\b";

    /// <summary>All that each project may use, directly or through another.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Engine"] = [],
        ["Contracts"] = ["Engine"],
        ["Inputs"] = ["Engine"],
        ["Studies"] = ["Engine", "Contracts", "Inputs"],
        ["Store"] = ["Engine", "Contracts"],
        ["Reporting"] = ["Engine", "Contracts", "Inputs", "Studies", "Store"],
        ["Scheduler"] = ["Engine", "Contracts", "Inputs", "Studies", "Store", "Reporting"],
        ["Worker"] = ["Engine", "Contracts"],
        ["Broker"] = ["Engine", "Contracts"],
        ["Cli"] = ["Engine", "Contracts", "Inputs", "Studies", "Store", "Reporting", "Scheduler", "Worker", "Broker"],
    };

    public static TheoryData<string> Projects => [.. Repository.ProjectsIn("src")];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_layers_below_it(string project)
    {
        var used = ItemsOf(project, "ProjectReference").Select(Path.GetFileNameWithoutExtension);
        Assert.Empty(used.Except(MayUse[Path.GetFileName(project)]));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_shows_its_inside_only_to_tests(string project) =>
        Assert.All(ItemsOf(project, "InternalsVisibleTo"), friend => Assert.EndsWith(".Tests", friend));

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_has_tests_of_the_same_name(string project) =>
        Assert.Contains($"tests/{Path.GetFileName(project)}.Tests", Repository.ProjectsIn("tests"));

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_depends_on_one_that_depends_on_it(string project) =>
        Repository.AssertNone(new FolderGraph(Repository.FilesOf(project)).Cycles());

    [Theory]
    [InlineData("src/Engine", @"\b(File|Directory|Console|DateTime|Stopwatch|Thread|Parallel)\.|Task\.Run")]
    [InlineData("src/Store", @"AspNetCore|Quartz")]
    [InlineData("src/Reporting", @"\bJob(Task|Result)?\b|Contracts\.Broker")]
    [InlineData("src/Scheduler", Sql + @"|\bChart(Series|Axis|View)\b")]
    [InlineData("src/Cli", Sql)]
    public void A_project_keeps_out_of_the_jobs_of_others(string project, string foreign) =>
        Repository.AssertNone(
            from file in Repository.FilesOf(project)
            from line in file.GetText().Lines
            let code = line.ToString().Split("//")[0]
            where Regex.IsMatch(code, foreign)
            select $"{file.FilePath}:{line.LineNumber + 1}: {code.Trim()}"
        );

    [Fact]
    public void A_cycle_through_three_folders_is_found()
    {
        (string Path, string Code)[] files =
        [
            ("a/A.cs", "class A { B b; D d; }"),
            ("b/B.cs", "class B { C c; }"),
            ("c/C.cs", "class C { A a; }"),
            ("d/D.cs", "class D { }"),
        ];
        var graph = new FolderGraph([.. files.Select(file => CSharpSyntaxTree.ParseText(file.Code, path: file.Path))]);
        Assert.Equal(["a -> b: A.cs uses B", "b -> c: B.cs uses C", "c -> a: C.cs uses A"], graph.Cycles());
    }

    private static IEnumerable<string> ItemsOf(string project, string kind)
    {
        string file = Path.Combine(Repository.Root, project, $"{Path.GetFileName(project)}.csproj");
        return XDocument.Load(file).Descendants(kind).Select(item => item.Attribute("Include").Value);
    }
}
