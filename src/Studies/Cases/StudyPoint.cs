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

    /// <summary>The year that is studied; null if none is given.</summary>
    public int? Year { get; init; }

    /// <summary>The target at the top of the study; null if there is none.</summary>
    public IReadOnlyList<TargetLimit>? Target { get; init; }

    /// <summary>Null unless its load is to be calibrated.</summary>
    public CalibrationStudy? Calibration { get; init; }

    /// <summary>
    /// What its cases are judged by: its expansion's target, or else the study's, or else its calibration's.
    /// </summary>
    public IReadOnlyList<TargetLimit>? Standard =>
        Expansion?.Expansion.Target ?? Target ?? Calibration?.Calibration.Target;

    /// <summary>
    /// The point whose calibration gives this one its load: itself, or its base. Null if there is none.
    /// </summary>
    public StudyPoint? CalibratedBy
    {
        get
        {
            if (Calibration is null)
                return null;
            return Calibration.FollowsBase == true && Base?.Calibration is not null ? Base : this;
        }
    }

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

    /// <summary>The point with the change of load that was found for itself, or for its base.</summary>
    /// <param name="calibrated">This point, or its <see cref="Base"/>.</param>
    /// <param name="changeMw">Null to leave the load as it is.</param>
    public StudyPoint AtLoadOf(StudyPoint calibrated, double? changeMw)
    {
        // At loads of their own, a scenario and its base both have the target's risk, and a difference would mislead.
        var basePoint = ReferenceEquals(calibrated, Base) ? Base.AtLoadOf(calibrated, changeMw) : null;
        if (changeMw is not { } mw || calibrated.Calibration is not { Calibration: var calibration })
            return this with { Base = basePoint };
        var system = basePoint is null ? System : SystemWith(portfolio: null);
        return this with { System = calibration.Apply(system, mw, calibrated.System), Base = basePoint };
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
