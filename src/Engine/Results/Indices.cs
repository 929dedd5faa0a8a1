namespace GenBatch.Engine;

/// <summary>The adequacy of a system, an area or a weather year, for one study period.</summary>
/// <param name="Hours">The length of the period.</param>
/// <param name="LoleH">Loss-of-load expectation: the expected hours of loss.</param>
/// <param name="LoleD">The sum over days of the probability of loss at the day's peak net load.</param>
/// <param name="EueMwh">Expected unserved energy.</param>
/// <param name="Lolf">The expected number of entries into loss; null if a unit has no repair time.</param>
/// <param name="InstalledMw">The full capacity of the units alone.</param>
/// <param name="PeakMw">The highest forecast load, before profiles and adjustments.</param>
/// <param name="LoadEnergyMwh">The energy of that forecast load.</param>
public sealed record Indices(
    double Hours,
    double LoleH,
    double LoleD,
    double EueMwh,
    double? Lolf,
    double InstalledMw,
    double PeakMw,
    double LoadEnergyMwh
)
{
    /// <summary>The standard errors; null unless the indices were simulated.</summary>
    public Sampling? Sampling { get; init; }

    /// <summary>
    /// For <see cref="Assessment.ForTargets"/>, the assessment that has the areas and the worst years.
    /// </summary>
    internal Assessment? Whole { get; init; }

    /// <summary>Loss-of-load probability: the expected share of the time in loss.</summary>
    public double Lolp => LoleH / Hours;

    /// <summary>
    /// Unserved energy in parts per million of the load's energy. It is NaN if energy is unserved and there is no load,
    /// as when only an export is cut.
    /// </summary>
    public double NeuePpm => UnservedShare * 1e6;

    /// <summary>
    /// The energy index of reliability: the share of the load's energy that is served. It is NaN where
    /// <see cref="NeuePpm"/> is.
    /// </summary>
    public double Eir => 1 - UnservedShare;

    /// <summary>The mean length of an event; null if there are none, or their number is unknown.</summary>
    public double? DurationH => Ratio(LoleH, Lolf);

    /// <summary>The mean unserved energy of an event; null where <see cref="DurationH"/> is.</summary>
    public double? EnergyPerEventMwh => Ratio(EueMwh, Lolf);

    /// <summary>The mean unserved load while load is lost; null if it never is.</summary>
    public double? LoadPerEventMw => Ratio(EueMwh, LoleH);

    private double UnservedShare => EueMwh > 0 ? Ratio(EueMwh, LoadEnergyMwh) ?? double.NaN : 0;

    private static double? Ratio(double value, double? divisor)
    {
        double? ratio = value / divisor;
        return divisor > 0 && ratio < double.PositiveInfinity ? ratio : null;
    }
}

/// <summary>What simulation adds to the indices: their standard errors, and the days with any loss.</summary>
/// <param name="Years">The years that were simulated.</param>
/// <param name="LoleHSe">The standard error of <see cref="Indices.LoleH"/>.</param>
/// <param name="LoleDSe">The standard error of <see cref="Indices.LoleD"/>.</param>
/// <param name="EueMwhSe">The standard error of <see cref="Indices.EueMwh"/>.</param>
/// <param name="LolfSe">The standard error of <see cref="Indices.Lolf"/>.</param>
/// <param name="LossDays">The expected number of days with any loss, at their peak or not.</param>
/// <param name="LossDaysSe">The standard error of <paramref name="LossDays"/>.</param>
public sealed record Sampling(
    long Years,
    double LoleHSe,
    double LoleDSe,
    double EueMwhSe,
    double LolfSe,
    double LossDays,
    double LossDaysSe
)
{
    /// <summary>With fewer years of loss than this, neither the figures nor their errors can be trusted.</summary>
    public const int LeastLossYears = 100;

    /// <summary>How many of the simulated years had any loss.</summary>
    public long? LossYears { get; init; }
}
