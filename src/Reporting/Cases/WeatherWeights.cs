using GenBatch.Engine;

namespace GenBatch.Reporting.Cases;

/// <summary>What each of a system's weather years counts for.</summary>
public static class WeatherWeights
{
    /// <summary>Shares that sum to 1, in order. They are equal unless the system has a weight for each year.</summary>
    public static double[] SharesOf(PowerSystem system, int years)
    {
        if (system.WeatherWeights is not { } weights || weights.Count != years)
            return [.. Enumerable.Repeat(1.0 / years, years)];
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    /// <summary>The weighted mean of a value for each weather year, or of one that all the years share.</summary>
    internal static double Mean(PowerSystem system, IReadOnlyList<double> byYear) =>
        byYear.Zip(SharesOf(system, byYear.Count), (value, share) => value * share).Sum();
}
