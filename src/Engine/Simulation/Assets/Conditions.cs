namespace GenBatch.Engine.Simulation;

/// <summary>One weather year at one forecast level, as the simulation needs it.</summary>
/// <param name="WeatherYear">Which it is, from 0.</param>
/// <param name="Steps">The length of the year.</param>
/// <param name="SpareMw">By area and step: what may fail before the area's firm fleet cannot serve it.</param>
/// <param name="SafeMilliwatts">By area and block: an outage up to this cannot leave the area short.</param>
/// <param name="DailyPeakSteps">By zone (the system, then its areas) and day: the step of the peak.</param>
internal sealed record Conditions(
    int WeatherYear,
    int Steps,
    double[][] SpareMw,
    long[][] SafeMilliwatts,
    int[][] DailyPeakSteps
);
