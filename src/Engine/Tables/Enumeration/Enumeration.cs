using GenBatch.Engine.Tables;

namespace GenBatch.Engine;

/// <summary>
/// Al-Abdulwahab's decimal-to-binary conversion (2011): every state of the system is visited by its number,
/// whose digits are the states of the machines.
/// </summary>
public sealed record Enumeration : TableMethod
{
    /// <summary>The most states that one table may have: 2^40.</summary>
    public const long MostStates = 1L << 40;

    /// <inheritdoc/>
    public override MethodKind Kind => Registration;

    internal static MethodKind Registration { get; } =
        new("enumeration", [], _ => new Enumeration()) { Assets = TableAssets };

    internal override TableComputation PlanTables(Question question) => new EnumerationComputation(question, this);
}
