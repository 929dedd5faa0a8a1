using GenBatch.Contracts.Jobs;
using GenBatch.Engine;

namespace GenBatch.Worker;

/// <summary>Runs jobs on one thread. It keeps nothing between them but the engine's caches.</summary>
public sealed class JobRunner
{
    private Workspace workspace = new();

    /// <summary>A task that throws spoils only its own result.</summary>
    /// <exception cref="OperationCanceledException">The job was abandoned.</exception>
    public JobResult Run(Job job, CancellationToken cancellation)
    {
        var results = new TaskResult[job.Tasks.Count];
        for (int i = 0; i < results.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                results[i] = Run(job.Tasks[i], cancellation);
            }
            catch (Exception error)
            {
                // Whatever was interrupted may have left the caches half written.
                workspace = new Workspace();
                cancellation.ThrowIfCancellationRequested();
                results[i] = ResultOf(error);
            }
        }
        return new JobResult(job.Id, results);
    }

    private static TaskResult ResultOf(Exception error)
    {
        if (error is AdequacyException)
            return new TaskResult(Error: error.Message, IsRefusal: true);
        return new TaskResult(Error: $"{error.GetType().Name}: {error.Message}");
    }

    private TaskResult Run(JobTask task, CancellationToken cancellation)
    {
        var computation = Computation.Of(task.Question);
        if (task.FirstPart == 0 && task.Parts == computation.PartCount)
            return new TaskResult(computation.Run(workspace, cancellation));

        // A task that has the first parts can see that a stopping rule is met, and skip the rest.
        var merger = task.FirstPart == 0 ? computation.StartMerge() : null;
        var parts = new List<byte[]>();
        while (parts.Count < task.Parts)
        {
            parts.Add(computation.RunPart(task.FirstPart + parts.Count, workspace, cancellation));
            merger?.Add(parts[^1]);
            if (merger is { IsComplete: true })
                return new TaskResult(merger.Finish(workspace));
        }
        return new TaskResult(Parts: parts);
    }
}
