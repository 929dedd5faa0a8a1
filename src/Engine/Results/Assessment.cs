namespace GenBatch.Engine;

/// <summary>Everything that a method found out about a system. What a method does not give is null.</summary>
public sealed record Assessment(Indices Indices)
{
    /// <summary>The grid of the outage table.</summary>
    public double? StepMw { get; init; }

    /// <summary>Distinct states visited; with several weekly tables, those of the least covered.</summary>
    public long? States { get; init; }

    /// <summary>The total probability of <see cref="States"/>.</summary>
    public double? Coverage { get; init; }

    /// <summary>The indices if every state that was not found were a loss of all capacity. Its frequency is not a bound.</summary>
    public Indices? UpperBounds { get; init; }

    /// <summary>The 95th percentile of a year's unserved energy.</summary>
    public double? EueP95Mwh { get; init; }

    /// <summary>The mean unserved energy of the worst 5% of years.</summary>
    public double? EueCvar95Mwh { get; init; }

    /// <summary>The system less <see cref="Question.Baseline"/>, year by year on the same outages.</summary>
    public Difference? Difference { get; init; }

    public IReadOnlyList<NamedIndices>? Areas { get; init; }

    public IReadOnlyList<TieUse>? Ties { get; init; }

    /// <summary>Each weather year's own indices, when there are several.</summary>
    public IReadOnlyList<NamedIndices>? WeatherYears { get; init; }

    public IReadOnlyList<EnergyLimit>? EnergyLimits { get; init; }

    public IReadOnlyList<SimulationProgress>? SimulationProgress { get; init; }

    public IReadOnlyList<SearchProgress>? SearchProgress { get; init; }

    /// <summary>How a year's unserved energy is spread, in ascending bands. Years with none form the band from 0 to 0.</summary>
    public IReadOnlyList<EueBand>? EueDistribution { get; init; }

    public RiskMap? RiskMap { get; init; }

    public IReadOnlyList<string>? Warnings { get; init; }
}

public sealed record NamedIndices(string Name, Indices Indices);

public sealed record Difference(double LoleH, double EueMwh, double? LoleHSe = null, double? EueMwhSe = null);

/// <param name="BindingH">The expected hours in which the tie was at its limit and kept power from an area that lost load.</param>
public sealed record TieUse(string Name, double BindingH, double BindingHSe);

/// <summary>Singh's adjustment of one energy-limited machine in one week. Machines and weeks are counted from 1.</summary>
/// <param name="NeedH">The expected hours of loss without this machine and those after it.</param>
/// <param name="Factor">What its availability was multiplied by: the limit over the wanted energy, at most 1.</param>
public sealed record EnergyLimit(
    string Unit,
    int Machine,
    string WeatherYear,
    int Week,
    double NeedH,
    double WantedMwh,
    double LimitMwh,
    double Factor
);

/// <summary>The estimates after the first <paramref name="Years"/> simulated years.</summary>
public sealed record SimulationProgress(long Years, double LoleH, double LoleHSe, double EueMwh, double EueMwhSe);

/// <summary>The archive of the genetic search after a generation, counted from 1.</summary>
public sealed record SearchProgress(int Generation, long States, double Coverage);

public sealed record EueBand(double FromMwh, double ToMwh, double Probability);

/// <summary>When the risk falls: a row for each week, and in it a value for each hour of the day, counted from the first step.</summary>
/// <param name="Lolp">The probability of loss in that hour of a day of that week.</param>
/// <param name="EueMwh">The expected unserved energy in that hour, summed over the week's days.</param>
public sealed record RiskMap(IReadOnlyList<IReadOnlyList<double>> Lolp, IReadOnlyList<IReadOnlyList<double>> EueMwh);
