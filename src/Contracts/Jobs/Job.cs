using GenBatch.Engine;

namespace GenBatch.Contracts.Jobs;

/// <summary>About a second of work: many whole questions, or some parts of one.</summary>
/// <param name="Id">Rises with each sending, and is never used again by the same dispatcher.</param>
public sealed record Job(long Id, IReadOnlyList<JobTask> Tasks)
{
    /// <summary>It is suspected of killing workers, so nothing else may run beside it and share the blame.</summary>
    public bool RunsAlone { get; init; }
}

/// <summary>
/// Consecutive parts of one question's computation. A task that starts at part 0 stops early if it finds the answer
/// complete.
/// </summary>
public sealed record JobTask(Question Question, int FirstPart, int Parts);

/// <summary>What a worker made of a job.</summary>
/// <param name="Tasks">One for each of the job's tasks, in order.</param>
public sealed record JobResult(long JobId, IReadOnlyList<TaskResult> Tasks);

/// <summary>Just one of: the answer, the results of the parts asked for, or why there is neither.</summary>
/// <param name="IsRefusal">The error lies in the question, so trying again cannot help.</param>
public sealed record TaskResult(
    Assessment? Answer = null,
    IReadOnlyList<byte[]>? Parts = null,
    string? Error = null,
    bool IsRefusal = false
);
