using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Scheduler.Dispatching;

namespace GenBatch.Scheduler.Execution;

/// <summary>A question with its identity and its plan; or, if the method refuses it, the reason.</summary>
internal sealed class Inquiry
{
    public Inquiry(Question question, QuestionHasher hasher)
    {
        (Question, Hash) = (question, hasher.Of(question));
        try
        {
            Computation = Computation.Of(question);
            (Seconds, Bytes) = (Computation.TotalSeconds, Computation.AnswerBytes);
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

    public double Seconds { get; }

    public long Bytes { get; }

    /// <summary>Whether it is long enough to be worth cutting into several jobs.</summary>
    public bool IsSplit => Computation?.PartCount > 1 && Seconds > PlannedJob.TargetSeconds;
}
