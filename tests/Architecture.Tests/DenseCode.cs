using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GenBatch.Architecture.Tests;

/// <summary>Finds statements that hold more than one thought, which the formatter cannot see.</summary>
public static class DenseCode
{
    public const int MostColumns = 120;

    public static IEnumerable<string> FindIn(SyntaxTree file)
    {
        foreach (var node in file.GetRoot().DescendantNodes())
        {
            if (FaultOf(node) is { } fault)
                yield return $"{Repository.PlaceOf(node)}: {fault}";
        }
        foreach (var line in file.GetText().Lines.Where(line => line.Span.Length > MostColumns))
            yield return $"{file.FilePath}:{line.LineNumber + 1}: over {MostColumns} columns";
    }

    private static string FaultOf(SyntaxNode node) =>
        node switch
        {
            ConditionalExpressionSyntax when HoldsAnotherConditional(node) => "a chain of ?:",
            AssignmentExpressionSyntax { Right: TupleExpressionSyntax } assignment when AssignsSeveral(assignment) =>
                "a tuple assignment",
            AssignmentExpressionSyntax assignment when !StandsAlone(assignment) => "an assignment inside an expression",
            _ when IsIncrement(node) && IsInCondition(node) => "an increment inside a condition",
            _ => null,
        };

    private static bool HoldsAnotherConditional(SyntaxNode node) =>
        node.DescendantNodes().OfType<ConditionalExpressionSyntax>().Any();

    /// <summary>A swap is one thought, so it passes.</summary>
    private static bool AssignsSeveral(AssignmentExpressionSyntax assignment)
    {
        if (assignment.Left is not TupleExpressionSyntax left)
            return assignment.Left is DeclarationExpressionSyntax;
        var targets = left.Arguments.Select(argument => argument.ToString());
        var values = ((TupleExpressionSyntax)assignment.Right).Arguments.Select(argument => argument.ToString());
        return !targets.ToHashSet().SetEquals(values);
    }

    private static bool StandsAlone(AssignmentExpressionSyntax assignment) =>
        assignment.Parent switch
        {
            ExpressionStatementSyntax or InitializerExpressionSyntax or ArrowExpressionClauseSyntax => true,
            // As in "watcher?.Count = 0".
            ConditionalAccessExpressionSyntax { Parent: ExpressionStatementSyntax } => true,
            ForStatementSyntax loop => loop.Condition != assignment,
            LambdaExpressionSyntax lambda => !IsInQuery(lambda),
            _ => false,
        };

    private static bool IsInQuery(LambdaExpressionSyntax lambda) =>
        lambda.Parent?.Parent?.Parent is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call }
        && typeof(Enumerable).GetMember(call.Name.Identifier.Text).Length > 0;

    private static bool IsIncrement(SyntaxNode node) =>
        node.Kind()
            is SyntaxKind.PreIncrementExpression
                or SyntaxKind.PostIncrementExpression
                or SyntaxKind.PreDecrementExpression
                or SyntaxKind.PostDecrementExpression;

    private static bool IsInCondition(SyntaxNode node) =>
        node.AncestorsAndSelf().TakeWhile(part => part is not StatementSyntax).Any(IsCondition);

    private static bool IsCondition(SyntaxNode node) =>
        node.Parent switch
        {
            IfStatementSyntax or WhileStatementSyntax or DoStatementSyntax or WhenClauseSyntax => true,
            ForStatementSyntax loop => loop.Condition == node,
            ConditionalExpressionSyntax choice => choice.Condition == node,
            LambdaExpressionSyntax lambda => IsInQuery(lambda),
            { } parent => parent.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression,
            _ => false,
        };
}
