using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace GenBatch.Contracts;

/// <summary>
/// Where the scheduler's and the workers' metrics and traces come from. Nothing leaves the process unless an exporter
/// listens.
/// </summary>
public static class Telemetry
{
    public const string Name = "GenBatch";

    public static Meter Meter { get; } = new(Name);

    public static ActivitySource Traces { get; } = new(Name);
}
