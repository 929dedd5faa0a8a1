using GenBatch.Contracts.Jobs;
using GenBatch.Engine;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>A case, and the questions that must be answered for it.</summary>
internal sealed class PlannedCase
{
    /// <param name="portfolio">Null without an expansion.</param>
    public PlannedCase(StudyPoint point, IReadOnlyList<int>? portfolio, QuestionHasher hasher)
    {
        (Point, Portfolio) = (point, portfolio);
        Number = point.FirstCase + (portfolio is null ? 0 : Expansion?.NumberOf(portfolio) ?? 0);
        Own = new Inquiry(point.QuestionFor(portfolio), hasher);
        // A simulated scenario brings its own difference. Any other needs the base's answer, which is mostly stored already.
        if (point.Base is { } basePoint && Own.Question.Baseline is null)
            Base = new Inquiry(basePoint.QuestionFor(portfolio), hasher);
    }

    public StudyPoint Point { get; }

    public IReadOnlyList<int>? Portfolio { get; }

    public long Number { get; }

    public Inquiry Own { get; }

    public Inquiry? Base { get; }

    public Expansion? Expansion => Point.Expansion?.Expansion;
}
