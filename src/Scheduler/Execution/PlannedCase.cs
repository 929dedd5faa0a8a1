using GenBatch.Contracts.Hashing;
using GenBatch.Engine;
using GenBatch.Studies;

namespace GenBatch.Scheduler.Execution;

/// <summary>A case, and the questions that must be answered for it.</summary>
internal sealed class PlannedCase
{
    /// <param name="portfolio">Null without an expansion.</param>
    public PlannedCase(StudyPoint point, IReadOnlyList<int>? portfolio, QuestionHasher hasher)
    {
        Point = point;
        CreditPoint = point;
        Portfolio = portfolio;
        Number = point.FirstCase;
        if (portfolio is not null && Expansion is { } expansion)
            Number += expansion.NumberOf(portfolio);
        Own = new PlannedQuestion(point.QuestionFor(portfolio), hasher);
        // A simulated scenario brings its own difference. Any other needs the base's answer.
        if (point.Base is { } basePoint && Own.Question.Baseline is null)
            Base = new PlannedQuestion(basePoint.QuestionFor(portfolio), hasher);
    }

    public StudyPoint Point { get; }

    public IReadOnlyList<int>? Portfolio { get; }

    public long Number { get; }

    public PlannedQuestion Own { get; }

    /// <summary>The question of the base that the case is measured against, if that needs an answer.</summary>
    public PlannedQuestion? Base { get; }

    /// <summary>The point at the load at which its capacity credit is measured.</summary>
    public StudyPoint CreditPoint { get; init; }

    /// <summary>What the search for its load found; null if there was none.</summary>
    public CalibratedLoad? Calibrated { get; init; }

    public string? CalibrationError { get; init; }

    public Expansion? Expansion => Point.Expansion?.Expansion;
}
