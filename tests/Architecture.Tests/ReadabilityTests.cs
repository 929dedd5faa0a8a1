using Microsoft.CodeAnalysis.CSharp;

namespace GenBatch.Architecture.Tests;

public class ReadabilityTests
{
    public static TheoryData<string> Projects => [.. Repository.ProjectsIn("src", "tests", "benchmarks")];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_statement_holds_one_thought(string project) =>
        Repository.AssertNone(Repository.FilesOf(project).SelectMany(DenseCode.FindIn));

    [Theory]
    [InlineData("x = a ? 1 : b ? 2 : 3;", "a chain of ?:")]
    [InlineData("(a, b) = (1, 2);", "a tuple assignment")]
    [InlineData("var (a, b) = (1, 2);", "a tuple assignment")]
    [InlineData("if ((a = Next()) > 0) Stop();", "an assignment inside an expression")]
    [InlineData("var sums = list.Select(item => sum += item);", "an assignment inside an expression")]
    [InlineData("if (++missed > 3) Stop();", "an increment inside a condition")]
    [InlineData("(a, b) = (b, a);", "")]
    [InlineData("var (a, b) = Pair();", "")]
    [InlineData("for (i = 0; i < 3; i++) list[count++] = new Row { Mw = a ? 1 : 2 };", "")]
    public void Dense_statements_are_told_from_plain_ones(string statement, string fault)
    {
        var file = CSharpSyntaxTree.ParseText(statement, cancellationToken: TestContext.Current.CancellationToken);
        Assert.Equal(fault == "" ? [] : [$":1: {fault}"], DenseCode.FindIn(file));
    }
}
