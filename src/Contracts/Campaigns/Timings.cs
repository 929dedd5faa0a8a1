using GenBatch.Engine;

namespace GenBatch.Contracts.Campaigns;

/// <summary>How a simulation counted time, as results spell it.</summary>
public static class Timings
{
    public const string Continuous = "continuous";
    public const string Steps = "steps";

    public static string? NameOf(SimulationTiming? timing) =>
        timing switch
        {
            null => null,
            SimulationTiming.Continuous => Continuous,
            SimulationTiming.Steps => Steps,
            _ => throw new ArgumentOutOfRangeException(nameof(timing)),
        };
}
