namespace GenBatch.Engine;

/// <summary>A system, a method and the outputs wanted: all that a result depends on.</summary>
/// <param name="System">What is assessed.</param>
/// <param name="Method">How it is assessed.</param>
public sealed record Question(PowerSystem System, Method Method)
{
    /// <summary>Whether to give <see cref="Assessment.RiskMap"/>.</summary>
    public bool RiskMap { get; init; }

    /// <summary>
    /// A system that a sequential method simulates beside this one, on the same outages, to give
    /// <see cref="Assessment.Difference"/>.
    /// </summary>
    public PowerSystem? Baseline { get; init; }
}
