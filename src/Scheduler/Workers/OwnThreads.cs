using GenBatch.Contracts.Api;
using GenBatch.Contracts.Jobs;

namespace GenBatch.Scheduler.Workers;

/// <summary>The threads of a scheduler that has no broker.</summary>
/// <param name="busy">Says how many of them are computing.</param>
public sealed class OwnThreads(int count, Func<int> busy) : IWorkforce
{
    public IReadOnlyList<WorkerState> Workers => [new("scheduler", Versions.Own, IsUsable: true, count, busy())];

    public string? WhyNoJobCanRun => null;
}
