using GenBatch.Contracts.Hashing;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;

namespace GenBatch.Scheduler.Execution;

/// <summary>A question with its hash and its computation; or, if the method refuses it, the reason.</summary>
internal sealed class PlannedQuestion
{
    public PlannedQuestion(Question question, QuestionHasher hasher)
    {
        Question = question;
        Hash = hasher.Of(question);
        try
        {
            Computation = Computation.Of(question);
            Seconds = Computation.TotalSeconds;
            Bytes = Computation.AnswerBytes;
        }
        catch (AdequacyException refusal)
        {
            Refusal = refusal.Message;
        }
    }

    public Question Question { get; }

    public UInt128 Hash { get; }

    public Computation? Computation { get; }

    public string? Refusal { get; }

    /// <summary>The estimated work on one core.</summary>
    public double Seconds { get; }

    /// <summary>
    /// Under 1 for a trial that is likely to be replayed. It changes only the progress that is shown.
    /// </summary>
    public double ShareOfTime { get; init; } = 1;

    /// <summary>The estimated size of its answer.</summary>
    public long Bytes { get; }

    /// <summary>Whether it is long enough to be worth cutting into several jobs.</summary>
    public bool IsSplit => Computation?.PartCount > 1 && Seconds > PlannedJob.TargetSeconds;
}
