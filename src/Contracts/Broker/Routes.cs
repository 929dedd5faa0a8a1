using GenBatch.Contracts.Jobs;

namespace GenBatch.Contracts.Broker;

/// <summary>Where messages are sent. A durable queue has the name of its route.</summary>
public static class Routes
{
    public const string RollCall = "genbatch.roll-call";

    /// <summary>
    /// Each version has a queue of its own, so a worker never sees a job that it would answer differently.
    /// </summary>
    public static string Jobs => $"genbatch.jobs.{Versions.Own}";

    public static string Results(string deployment) => $"genbatch.results.{deployment}";

    public static string Scheduler(string deployment) => $"genbatch.scheduler.{deployment}";

    public static string Worker(Guid worker) => $"genbatch.worker.{worker:N}";
}
