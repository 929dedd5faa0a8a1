using GenBatch.Engine;

namespace GenBatch.Contracts.Jobs;

/// <summary>The versions that decide who may work with whom.</summary>
public static class Versions
{
    /// <summary>Changes whenever a job or a result is written differently.</summary>
    private const int Messages = 1;

    /// <summary>What a scheduler and a worker must have in common to work together.</summary>
    public static string Own => $"m{Messages}-e{Adequacy.EngineVersion}";
}
