namespace GenBatch.Engine;

/// <summary>The engine's front door: a system and a method in, indices out.</summary>
public static class Adequacy
{
    /// <summary>Part of every stored case's identity. It changes whenever any result could change in any bit.</summary>
    public static string EngineVersion => "1";

    /// <param name="method">By default exact convolution, or simulation for a system with storage or areas.</param>
    /// <exception cref="AdequacyException">The system is unsound, or the method cannot take it.</exception>
    public static Assessment Assess(
        PowerSystem system,
        Method? method = null,
        CancellationToken cancellation = default
    ) => Assess(new Question(system, method ?? Method.DefaultFor(system).Create(_ => null)), cancellation);

    /// <inheritdoc cref="Assess(PowerSystem, Method?, CancellationToken)"/>
    public static Assessment Assess(Question question, CancellationToken cancellation = default)
    {
        Require(question.System, question.Method);
        if (question.Baseline is { } baseline)
            Require(baseline, question.Method);
        return Computation.Of(question).Run(new Workspace(), cancellation);
    }

    internal static void Require(PowerSystem system, Method? method)
    {
        Fault[] faults = [.. Validation.CheckAll(system).Where(fault => !fault.IsWarning)];
        if (faults.Length == 0 && method is not null)
            faults = [.. method.Check(system).Where(fault => !fault.IsWarning)];
        if (faults.Length > 0)
            throw new AdequacyException(faults);
    }
}
