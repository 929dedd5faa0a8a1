namespace GenBatch.Engine;

/// <summary>Everything that a method found out about a system. What a method does not give is null.</summary>
/// <param name="Indices">The indices of the whole system.</param>
public sealed record Assessment(Indices Indices)
{
    /// <summary>The grid of the outage table.</summary>
    public double? StepMw { get; init; }

    /// <summary>Distinct states visited; with several weekly tables, those of the least covered.</summary>
    public long? States { get; init; }

    /// <summary>The total probability of <see cref="States"/>.</summary>
    public double? Coverage { get; init; }

    /// <summary>
    /// The indices if every state that was not found were a loss of all capacity. Its frequency is not a bound.
    /// </summary>
    public Indices? UpperBounds { get; init; }

    /// <summary>
    /// The figures rest on an approximation whose error is not known, and may be far off either way.
    /// <see cref="Method.WhyApproximate"/> says which.
    /// </summary>
    public bool IsApproximate { get; init; }

    /// <summary>How a simulation counted time.</summary>
    public SimulationTiming? Timing { get; init; }

    /// <summary>The 95th percentile of a year's unserved energy.</summary>
    public double? EueP95Mwh { get; init; }

    /// <summary>The mean unserved energy of the worst 5% of years.</summary>
    public double? EueCvar95Mwh { get; init; }

    /// <summary>The system less <see cref="Question.Baseline"/>, year by year on the same outages.</summary>
    public Difference? Difference { get; init; }

    /// <summary>Each area's own indices, in order of name, for a system with areas.</summary>
    public IReadOnlyList<NamedIndices>? Areas { get; init; }

    /// <summary>How much each tie mattered, in order of name, for a system with areas.</summary>
    public IReadOnlyList<TieUse>? Ties { get; init; }

    /// <summary>Each weather year's own indices, when there are several.</summary>
    public IReadOnlyList<NamedIndices>? WeatherYears { get; init; }

    /// <summary>What a table method made of each energy-limited machine, by weather year and week.</summary>
    public IReadOnlyList<EnergyLimit>? EnergyLimits { get; init; }

    /// <summary>How a simulation's estimates settled as its years grew.</summary>
    public IReadOnlyList<SimulationProgress>? SimulationProgress { get; init; }

    /// <summary>How the genetic search gained coverage, generation by generation.</summary>
    public IReadOnlyList<SearchProgress>? SearchProgress { get; init; }

    /// <summary>
    /// How a year's unserved energy is spread, in ascending bands. Years with none form the band from 0 to 0.
    /// </summary>
    public IReadOnlyList<EueBand>? EueDistribution { get; init; }

    /// <summary>When the risk falls, if <see cref="Question.RiskMap"/> asked for it.</summary>
    public RiskMap? RiskMap { get; init; }

    /// <summary>Reasons to doubt the result, as sentences; null if there are none.</summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>
    /// What a target is judged on: the indices, or their upper bounds if they are only bounds, with the areas and the
    /// worst years at hand.
    /// </summary>
    public Indices ForTargets() => (UpperBounds ?? Indices) with { Whole = this };
}
