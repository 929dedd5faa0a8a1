namespace GenBatch.Engine;

/// <summary>How full one entry of storage is through one weather year, with all its stores added up.</summary>
/// <param name="Area">The name of its area.</param>
/// <param name="Storage">Its own name.</param>
/// <param name="WeatherYear">The weather year's name.</param>
/// <param name="EnergyMwh">The most that it ever holds.</param>
/// <param name="MeanMwh">By day, the lowest charge at the end of a step, averaged over the simulated years.</param>
/// <param name="LeastMwh">By day, the lowest such charge in any simulated year.</param>
public sealed record StorageLevel(
    string Area,
    string Storage,
    string WeatherYear,
    double EnergyMwh,
    IReadOnlyList<double> MeanMwh,
    IReadOnlyList<double> LeastMwh
);
