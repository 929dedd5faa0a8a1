using GenBatch.Engine;
using GenBatch.Studies.Binding;

namespace GenBatch.Studies;

/// <summary>One scenario at one point of the sweep: a single case, or one for each expansion portfolio.</summary>
/// <param name="FirstCase">The number of its first case, from 1.</param>
/// <param name="Parameters">The swept paths and their values, as a JSON object.</param>
public sealed record StudyPoint(
    long FirstCase,
    string Scenario,
    string Parameters,
    PowerSystem System,
    Method Method,
    ExpansionStudy? Expansion
)
{
    /// <summary>The base at the same point of the sweep; null for the base itself.</summary>
    public StudyPoint? Base { get; init; }

    public bool RiskMap { get; init; }

    /// <param name="portfolio">Null without an expansion.</param>
    public PowerSystem SystemWith(IReadOnlyList<int>? portfolio) =>
        portfolio is null || Expansion is null ? System : Expansion.Expansion.Build(System, portfolio);

    /// <summary>A simulated scenario takes the base along, with the same portfolio, unless the base cannot be simulated.</summary>
    public Question QuestionFor(IReadOnlyList<int>? portfolio)
    {
        var baseline = Method.IsSequential ? Base?.SystemWith(portfolio) : null;
        return new Question(SystemWith(portfolio), Method)
        {
            RiskMap = RiskMap,
            Baseline =
                baseline is not null && (Base?.Method.IsSequential == true || Method.Check(baseline).Count == 0)
                    ? baseline
                    : null,
        };
    }
}
