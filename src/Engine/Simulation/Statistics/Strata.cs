using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Every pairing of a weather year and a forecast level. A round simulates one year of each,
/// and the estimates give each its exact weight.
/// </summary>
internal sealed class Strata
{
    private const int Most = 100_000;

    /// <summary>With a baseline, the strata cover the weather years and levels of both systems.</summary>
    public Strata(Question question)
    {
        var baseline = question.Baseline ?? question.System;
        long own = Period.Of(question.System).WeatherYears,
            other = Period.Of(baseline).WeatherYears;
        long weatherYears = own * other / Milliwatts.GreatestCommonDivisor(own, other);
        LevelWeights = ForecastLevels.Weights(
            question.System.Areas.Any(ForecastLevels.IsUncertain) || baseline.Areas.Any(ForecastLevels.IsUncertain)
        );
        if (weatherYears * LevelWeights.Length > Most)
        {
            throw new AdequacyException([
                new Fault(
                    "load",
                    $"Weather years × forecast levels come to {weatherYears * LevelWeights.Length:N0}; the limit is {Most:N0}."
                ),
            ]);
        }

        WeatherYears = (int)weatherYears;
    }

    public double[] LevelWeights { get; }

    public int WeatherYears { get; }

    public int Count => WeatherYears * LevelWeights.Length;

    public int WeatherYearOf(int stratum) => stratum / LevelWeights.Length;

    public int LevelOf(int stratum) => stratum % LevelWeights.Length;

    public double WeightOf(int stratum) => LevelWeights[LevelOf(stratum)] / WeatherYears;
}
