using GenBatch.Contracts.Jobs;
using GenBatch.Scheduler.Dispatching;

namespace GenBatch.Scheduler.Execution;

/// <summary>The questions of one job, or one question that takes many jobs.</summary>
internal sealed class Bundle
{
    public const int MostQuestions = 2000;

    private double seconds;
    private long bytes;

    public List<PlannedQuestion> Questions { get; } = [];

    /// <summary>Completes with an answer for each question, once they are committed.</summary>
    public TaskCompletionSource<StoredTask[]> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool HasRoomFor(PlannedQuestion question) =>
        Questions.Count < MostQuestions
        && seconds + question.Seconds <= PlannedJob.TargetSeconds
        && bytes + question.Bytes <= PlannedJob.TargetBytes;

    /// <returns>Where the question's answer will be.</returns>
    public BundlePlace Add(PlannedQuestion question)
    {
        seconds += question.Seconds;
        bytes += question.Bytes;
        Questions.Add(question);
        return new BundlePlace(this, Questions.Count - 1);
    }

    /// <summary>The job that answers all the questions whole.</summary>
    public PlannedJob ToJob(long campaign, long rank) => new(campaign, rank, seconds, [.. Questions.Select(TaskOf)]);

    private static PlannedTask TaskOf(PlannedQuestion planned)
    {
        int parts = planned.Computation?.PartCount ?? 1;
        return new PlannedTask(planned.Hash, new JobTask(planned.Question, FirstPart: 0, parts));
    }
}

/// <summary>A question's position in a bundle.</summary>
internal readonly record struct BundlePlace(Bundle Bundle, int Position);
