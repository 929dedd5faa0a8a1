using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Systems;

/// <summary>One weather series.</summary>
/// <param name="Area">Empty for one of the top level.</param>
/// <param name="Mean">By the weights of the weather years.</param>
internal sealed record WeatherFact(string Area, string Name, double Lowest, double Mean, double Highest, int Years);

/// <summary>The units of one type, in all the areas.</summary>
/// <param name="Type">Null for the units that have none.</param>
/// <param name="Variations">What changes from step to step in any of them, such as "rating by month".</param>
internal sealed record TypeFact(string? Type, long Machines, double InstalledMw, IReadOnlyList<string> Variations);

/// <summary>A storage entry that has inflow. Its energies are those of all its stores, over one period.</summary>
/// <param name="InflowMwh">The weighted mean over the weather years.</param>
internal sealed record ReservoirFact(
    string Area,
    Storage Storage,
    double InflowMwh,
    double LeastInflowMwh,
    double MostInflowMwh
)
{
    public double EnergyMwh => (Storage.VaryingEnergyMwh?.Highest() ?? Storage.EnergyMwh) * Storage.Count;
}

/// <summary>Sums up a system's weather, fleet and reservoirs.</summary>
internal static class SystemFacts
{
    public static List<WeatherFact> Weather(PowerSystem system)
    {
        var shared = system.Weather.Select(weather => FactOf("", weather));
        return [.. shared, .. system.Areas.SelectMany(area => area.Weather.Select(own => FactOf(area.Name, own)))];

        WeatherFact FactOf(string area, WeatherSeries weather)
        {
            var series = weather.Series;
            double mean = WeatherWeights.Mean(system, [.. series.Years.Select(year => SumOf(year) / year.Mw.Length)]);
            return new WeatherFact(area, weather.Name, series.LowestMw, mean, series.HighestMw, series.Years.Count);
        }
    }

    /// <summary>The largest first. Empty if no unit has a type.</summary>
    public static List<TypeFact> Types(PowerSystem system)
    {
        var units = system.Areas.SelectMany(area => area.AllUnits()).Where(unit => unit.Count > 0).ToList();
        if (units.TrueForAll(unit => unit.Type is null))
            return [];
        var types = units.GroupBy(unit => unit.Type, StringComparer.OrdinalIgnoreCase);
        return [.. types.Select(FactOf).OrderByDescending(fact => fact.InstalledMw)];

        static TypeFact FactOf(IGrouping<string?, Unit> type) =>
            new(
                type.Key,
                type.Sum(unit => (long)unit.Count),
                new Area { Units = [.. type] }.InstalledMw(),
                [.. type.SelectMany(Variations.Of).Distinct()]
            );
    }

    public static List<ReservoirFact> Reservoirs(PowerSystem system) =>
        [.. system.Areas.SelectMany(area => ReservoirsIn(system, area))];

    private static IEnumerable<ReservoirFact> ReservoirsIn(PowerSystem system, Area area)
    {
        foreach (var store in area.Storage)
        {
            if (store.InflowMw?.ToSeries(system, area) is not { } inflow)
                continue;
            double stepH = inflow.StepMinutes / 60.0;
            double[] byYear = [.. inflow.Years.Select(year => SumOf(year) * stepH * store.Count)];
            yield return new(area.Name, store, WeatherWeights.Mean(system, byYear), byYear.Min(), byYear.Max());
        }
    }

    private static double SumOf(WeatherYear year)
    {
        double sum = 0;
        foreach (double value in year.Mw.Span)
            sum += value;
        return sum;
    }
}
