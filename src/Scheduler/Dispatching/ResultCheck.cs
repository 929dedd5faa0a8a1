using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Scheduler.Dispatching;

/// <summary>Keeps out of the store a result that does not answer what was asked. Such a result counts as a task that threw.</summary>
internal static class ResultCheck
{
    private static readonly TaskResult Unsound = new(Error: "The worker's result does not fit the job.");

    /// <returns>One sound result for each task.</returns>
    public static TaskResult[] Sift(IReadOnlyList<PlannedTask> tasks, JobResult result)
    {
        if (result.Tasks?.Count == tasks.Count)
            return [.. tasks.Zip(result.Tasks, (planned, answer) => Fits(planned.Task, answer) ? answer : Unsound)];
        // A worker that cannot read a job does not know how many tasks it has, and gives one error for all.
        return
        [
            .. Enumerable.Repeat(
                result.Tasks is [{ Error: { } error }] ? new TaskResult(Error: error) : Unsound,
                tasks.Count
            ),
        ];
    }

    private static bool Fits(JobTask task, TaskResult? result) =>
        result switch
        {
            { Answer: null, Parts: null, Error: not null } => true,
            { Answer.Indices: { } indices, Parts: null, Error: null } => task.FirstPart == 0
                && double.IsFinite(indices.Hours + indices.LoleH + indices.LoleD + indices.EueMwh),
            { Answer: null, Parts: { } parts, Error: null } => parts.Count == task.Parts
                && parts.All(part => part is not null)
                && task.Parts < Computation.Of(task.Question).PartCount,
            _ => false,
        };
}
