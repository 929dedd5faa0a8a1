using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Scheduler.Dispatching;

/// <summary>
/// Keeps out of the store a result that does not answer what was asked. It counts as a task that threw.
/// </summary>
internal static class ResultCheck
{
    private static readonly TaskResult Unsound = new(Error: "The worker's result does not fit the job.");

    /// <returns>For each task, the worker's result if that is sound, and otherwise an error.</returns>
    public static TaskResult[] OnePerTask(IReadOnlyList<PlannedTask> tasks, JobResult result)
    {
        if (result.Tasks?.Count == tasks.Count)
            return [.. tasks.Zip(result.Tasks, (planned, answer) => Fits(planned.Task, answer) ? answer : Unsound)];

        // A worker that cannot read a job does not know how many tasks it has, and gives one error for all.
        var forAll = result.Tasks is [{ Error: { } error }] ? new TaskResult(Error: error) : Unsound;
        return [.. Enumerable.Repeat(forAll, tasks.Count)];
    }

    private static bool Fits(JobTask task, TaskResult? result) =>
        result switch
        {
            { Answer: null, Parts: null, Error: not null } => true,
            { Answer.Indices: { } indices, Parts: null, Error: null } => AnswerFits(task, indices),
            { Answer: null, Parts: { } parts, Error: null } => PartsFit(task, parts),
            _ => false,
        };

    private static bool AnswerFits(JobTask task, Indices indices) =>
        task.FirstPart == 0 && double.IsFinite(indices.Hours + indices.LoleH + indices.LoleD + indices.EueMwh);

    private static bool PartsFit(JobTask task, IReadOnlyList<byte[]> parts)
    {
        if (parts.Count != task.Parts || parts.Any(part => part is null))
            return false;
        // A task that has all the parts must come back as an answer.
        return task.Parts < Computation.Of(task.Question).PartCount;
    }
}
