using GenBatch.Contracts.Api;

namespace GenBatch.Scheduler.Workers;

/// <summary>Who computes for the scheduler, as a user would want to know it.</summary>
public interface IWorkforce
{
    IReadOnlyList<WorkerState> Workers { get; }

    /// <summary>A sentence for the user, or null while jobs can run.</summary>
    string? WhyNoJobCanRun { get; }
}
