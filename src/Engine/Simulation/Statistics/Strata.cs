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
        long own = Period.Of(question.System).WeatherYears;
        long other = Period.Of(baseline).WeatherYears;
        long weatherYears = own * other / Milliwatts.GreatestCommonDivisor(own, other);
        bool isUncertain = question.System.Areas.Concat(baseline.Areas).Any(ForecastLevels.IsUncertain);
        LevelWeights = ForecastLevels.Weights(isUncertain);
        long count = weatherYears * LevelWeights.Length;
        if (count > Most)
        {
            string message = $"Weather years × forecast levels come to {count:N0}; the limit is {Most:N0}.";
            throw AdequacyException.Of("load", message);
        }
        WeatherYears = (int)weatherYears;
        YearWeights = WeightsOf(Period.Of(question.System));
        BaseYearWeights = WeightsOf(Period.Of(baseline));

        double[] WeightsOf(Period period) =>
            [.. Enumerable.Range(0, WeatherYears).Select(year => period.WeightOf(year % period.WeatherYears))];
    }

    /// <summary>By weather year, what it counts for in the system, where the mean year counts for 1.</summary>
    public double[] YearWeights { get; }

    /// <summary>The same in the baseline.</summary>
    public double[] BaseYearWeights { get; }

    public double[] LevelWeights { get; }

    public int WeatherYears { get; }

    public int Count => WeatherYears * LevelWeights.Length;

    public int WeatherYearOf(int stratum) => stratum / LevelWeights.Length;

    public int LevelOf(int stratum) => stratum % LevelWeights.Length;

    public double WeightOf(int stratum) => EvenWeightOf(stratum) * YearWeights[WeatherYearOf(stratum)];

    /// <summary>Its weight if every weather year counted the same.</summary>
    public double EvenWeightOf(int stratum) => LevelWeights[LevelOf(stratum)] / WeatherYears;
}
