using GenBatch.Contracts.Api;
using GenBatch.Contracts.Jobs;

namespace GenBatch.Scheduler.Workers;

/// <summary>Who computes for the scheduler, as a user would want to know it.</summary>
public interface IWorkforce
{
    IReadOnlyList<WorkerState> Workers { get; }

    /// <summary>Why no job can run now, as a sentence; or null.</summary>
    string? WhyNoJobCanRun { get; }
}

/// <summary>The threads of a scheduler that has no broker.</summary>
public sealed class OwnThreads(int count, Func<int> busy) : IWorkforce
{
    public IReadOnlyList<WorkerState> Workers => [new("scheduler", Versions.Own, IsUsable: true, count, busy())];

    public string? WhyNoJobCanRun => null;
}
