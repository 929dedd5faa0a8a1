using GenBatch.Engine;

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

    /// <summary>Whether its cases store their risk by week and hour of day.</summary>
    public bool RiskMap { get; init; }

    /// <summary>Whether it keeps its base's levelized maintenance, as a scenario does for capacity credit.</summary>
    public bool KeepsBaseSchedule { get; init; }

    /// <summary>The system with a portfolio built.</summary>
    /// <param name="portfolio">Null without an expansion.</param>
    public PowerSystem SystemWith(IReadOnlyList<int>? portfolio)
    {
        var system = portfolio is null || Expansion is null ? System : Expansion.Expansion.Build(System, portfolio);
        if (Base is null || !KeepsBaseSchedule)
            return system;
        try
        {
            return CapacityCredit.KeepSchedule(system, Base.SystemWith(portfolio));
        }
        catch (AdequacyException)
        {
            // The base has no schedule to keep. Its own case fails with the reason, and so does the credit.
            return system;
        }
    }

    /// <summary>What the engine is asked for one case of this point.</summary>
    public Question QuestionFor(IReadOnlyList<int>? portfolio) =>
        new(SystemWith(portfolio), Method) { RiskMap = RiskMap, Baseline = BaselineFor(portfolio) };

    /// <summary>A simulated scenario takes the base along, with the same portfolio, if that can be simulated.</summary>
    private PowerSystem? BaselineFor(IReadOnlyList<int>? portfolio)
    {
        if (Base is null || !Method.IsSequential)
            return null;
        var baseline = Base.SystemWith(portfolio);
        bool canBeSimulated = Base.Method.IsSequential || Method.Check(baseline).Count == 0;
        return canBeSimulated ? baseline : null;
    }
}
