namespace GenBatch.Engine;

/// <summary>The engine's front door: a system and a method in, indices out.</summary>
public static class Adequacy
{
    /// <summary>Part of every stored case's identity. It changes whenever any result could change in any bit.</summary>
    public static string EngineVersion => "3";

    /// <summary>Checks a system and computes its indices, on this thread.</summary>
    /// <param name="system">What to assess. An <see cref="Area"/> converts to a system of its own.</param>
    /// <param name="method">By default, that of <see cref="Method.DefaultFor(PowerSystem)"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="AdequacyException">The system is unsound, or the method cannot take it.</exception>
    public static Assessment Assess(PowerSystem system, Method? method = null, CancellationToken cancellation = default)
    {
        method ??= Method.DefaultFor(system).Create(_ => null);
        return Assess(new Question(system, method), cancellation);
    }

    /// <summary>Checks a question and answers it, on this thread.</summary>
    /// <exception cref="AdequacyException">A system is unsound, or the method cannot take it.</exception>
    public static Assessment Assess(Question question, CancellationToken cancellation = default)
    {
        Require(question.System, question.Method);
        if (question.Baseline is { } baseline)
            Require(baseline, question.Method);
        return Computation.Of(question).Run(new Workspace(), cancellation);
    }

    /// <summary>Throws unless the system is sound and the method, if there is one, can take it.</summary>
    internal static void Require(PowerSystem system, Method? method)
    {
        Fault[] faults = [.. Validation.CheckAll(system).Where(fault => !fault.IsWarning)];
        if (faults.Length == 0 && method is not null)
            faults = [.. method.Check(system).Where(fault => !fault.IsWarning)];
        if (faults.Length > 0)
            throw new AdequacyException(faults);
    }
}
