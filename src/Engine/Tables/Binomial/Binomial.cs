using GenBatch.Engine.Tables;

namespace GenBatch.Engine;

/// <summary>
/// Abhyankar's partial binomial method: each group of identical machines by the binomial law, then the groups combined.
/// </summary>
public sealed record Binomial : TableMethod
{
    /// <inheritdoc/>
    public override MethodKind Kind => Registration;

    internal static MethodKind Registration { get; } =
        new("binomial", [], _ => new Binomial()) { Assets = TableAssets };

    internal override TableComputation PlanTables(Question question) =>
        new AdditiveComputation(question, this, BinomialLaw.AddGroup);
}
