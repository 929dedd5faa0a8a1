namespace GenBatch.Engine;

/// <summary>The indices of one area or one weather year.</summary>
/// <param name="Name">The name of the area or the weather year.</param>
/// <param name="Indices">Its own indices.</param>
public sealed record NamedIndices(string Name, Indices Indices);

/// <summary>The indices of one system less those of another.</summary>
/// <param name="LoleH">The difference in expected hours of loss.</param>
/// <param name="EueMwh">The difference in expected unserved energy.</param>
/// <param name="LoleHSe">The standard error of <paramref name="LoleH"/>, if it was simulated.</param>
/// <param name="EueMwhSe">The standard error of <paramref name="EueMwh"/>, if it was simulated.</param>
public sealed record Difference(double LoleH, double EueMwh, double? LoleHSe = null, double? EueMwhSe = null)
{
    /// <summary>The standard error of the difference in <see cref="Indices.LoleD"/>, if it was simulated.</summary>
    public double? LoleDSe { get; init; }

    /// <summary>The standard error of the difference in <see cref="Sampling.LossDays"/>, if it was simulated.</summary>
    public double? LossDaysSe { get; init; }
}

/// <summary>How much a tie's limit mattered.</summary>
/// <param name="Name">The tie's name.</param>
/// <param name="BindingH">The expected hours at its limit while it kept power from an area that lost load.</param>
/// <param name="BindingHSe">The standard error of those hours.</param>
public sealed record TieUse(string Name, double BindingH, double BindingHSe);

/// <summary>Singh's adjustment of one energy-limited machine in one week.</summary>
/// <param name="Unit">The unit's name.</param>
/// <param name="Machine">Which of its machines, from 1.</param>
/// <param name="WeatherYear">The weather year's name.</param>
/// <param name="Week">The week, from 1.</param>
/// <param name="NeedH">The expected hours of loss without this machine and those after it.</param>
/// <param name="WantedMwh">Those hours times the machine's mean available capacity.</param>
/// <param name="LimitMwh">The most that the machine can generate in a week.</param>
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

/// <summary>The estimates part of the way through a simulation.</summary>
/// <param name="Years">The years simulated so far.</param>
/// <param name="LoleH">The expected hours of loss.</param>
/// <param name="LoleHSe">The standard error of <paramref name="LoleH"/>.</param>
/// <param name="EueMwh">The expected unserved energy.</param>
/// <param name="EueMwhSe">The standard error of <paramref name="EueMwh"/>.</param>
public sealed record SimulationProgress(long Years, double LoleH, double LoleHSe, double EueMwh, double EueMwhSe);

/// <summary>The archive of the genetic search after a generation.</summary>
/// <param name="Generation">The generation, from 1.</param>
/// <param name="States">The distinct states found so far.</param>
/// <param name="Coverage">Their total probability.</param>
public sealed record SearchProgress(int Generation, long States, double Coverage);

/// <summary>One band of the histogram of a year's unserved energy.</summary>
/// <param name="FromMwh">Where the band starts.</param>
/// <param name="ToMwh">Where the next band starts.</param>
/// <param name="Probability">The weighted share of the simulated years that fell in it.</param>
public sealed record EueBand(double FromMwh, double ToMwh, double Probability);

/// <summary>
/// When the risk falls: a row for each week, and in it a value for each hour of the day, counted from the first step.
/// </summary>
/// <param name="Lolp">The probability of loss in that hour of a day of that week.</param>
/// <param name="EueMwh">The expected unserved energy in that hour, summed over the week's days.</param>
public sealed record RiskMap(IReadOnlyList<IReadOnlyList<double>> Lolp, IReadOnlyList<IReadOnlyList<double>> EueMwh);
