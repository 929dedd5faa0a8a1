using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Rules;

/// <summary>The rules that tie a system's curves and weights to its weather.</summary>
internal static class WeatherRules
{
    public static void Check(PowerSystem system, Period period, Checker check)
    {
        check.Unique("weather", system.Weather, weather => weather.Name);
        foreach (var area in system.Areas)
        {
            check.Unique("weather", area.Weather, weather => weather.Name);
            CheckNames(VaryingUse.AllIn(area), system, area, check);
        }
        CheckNames(VaryingUse.BetweenAreasOf(system), system, area: null, check);
        if (system.WeatherWeights is { } weights)
            CheckWeights(weights, period, check);
    }

    private static void CheckNames(IReadOnlyList<VaryingUse> uses, PowerSystem system, Area? area, Checker check)
    {
        if (uses.Count == 0)
            return;

        // A type may give one wrong name to a thousand units, and once is enough to say so.
        foreach (var use in uses.Where(use => use.Value.Of is not null).DistinctBy(use => use.Value.Of))
        {
            if (use.Value.Of is not { } name || Settling.WeatherNamed(name, system, area) is not null)
                continue;
            string message = $"The {use.Description}: {Settling.NoSuchWeather(name, system, area)}";
            check.Fail(use.Kind.Key, message, use.Value);
        }
    }

    private static void CheckWeights(IReadOnlyList<double> weights, Period period, Checker check)
    {
        const string Key = "weather_weights";
        if (weights.Count != period.WeatherYears)
        {
            string years = period.WeatherYears == 1 ? "is 1 weather year" : $"are {period.WeatherYears} weather years";
            check.Fail(Key, $"{Key} lists {weights.Count}, but there {years}. Give one weight for each, in order.");
            return;
        }
        for (int year = 0; year < weights.Count; year++)
        {
            if (!(weights[year] >= 0 && weights[year] <= 1e15))
                check.Fail(Key, $"{Key} gives {period.NameOf(year)} {weights[year]}; it must be from 0 to 1e15.");
        }
        if (weights.All(weight => weight == 0))
            check.Fail(Key, $"{Key} are all 0; at least one year needs a weight.");
    }
}
