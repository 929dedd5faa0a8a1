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
    /// <summary>Only from simulation.</summary>
    public Sampling? Sampling { get; init; }

    /// <summary>Loss-of-load probability.</summary>
    public double Lolp => LoleH / Hours;

    /// <summary>Unserved energy in parts per million of the load's energy.</summary>
    public double NeuePpm => UnservedShare * 1e6;

    /// <summary>The energy index of reliability: the share of the load's energy that is served.</summary>
    public double Eir => 1 - UnservedShare;

    public double? DurationH => Ratio(LoleH, Lolf);

    public double? EnergyPerEventMwh => Ratio(EueMwh, Lolf);

    public double? LoadPerEventMw => Ratio(EueMwh, LoleH);

    private double UnservedShare => Ratio(EueMwh, LoadEnergyMwh) ?? 0;

    private static double? Ratio(double value, double? divisor) =>
        divisor > 0 && value / divisor is < double.PositiveInfinity and var ratio ? ratio : null;
}

/// <summary>What simulation adds to the indices: their standard errors, and the expected number of days with any loss.</summary>
public sealed record Sampling(
    long Years,
    double LoleHSe,
    double LoleDSe,
    double EueMwhSe,
    double LolfSe,
    double LossDays,
    double LossDaysSe
);
