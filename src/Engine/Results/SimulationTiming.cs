namespace GenBatch.Engine;

/// <summary>How a simulation counts time.</summary>
public enum SimulationTiming
{
    /// <summary>Machines fail and return at any instant, and a loss counts for as long as it lasts.</summary>
    Continuous,

    /// <summary>
    /// Machines change state only between steps, and a step with any unserved energy is a whole step of loss. This is
    /// how regulators' standards count.
    /// </summary>
    Steps,
}
