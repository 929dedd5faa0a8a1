using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>The size of a sound system and of its study period.</summary>
/// <param name="Machines">The machines of all the units and additions.</param>
/// <param name="InstalledMw">Their full capacity.</param>
/// <param name="PeakMw">The highest forecast load of all the areas together.</param>
/// <param name="LoadEnergyMwh">The forecast load's energy in one period.</param>
/// <param name="Hours">The length of the period, averaged over weather years.</param>
/// <param name="StepMinutes">The length of a step.</param>
/// <param name="WeatherYears">The names of the weather years.</param>
public sealed record SystemSummary(
    int Machines,
    double InstalledMw,
    double PeakMw,
    double LoadEnergyMwh,
    double Hours,
    int StepMinutes,
    IReadOnlyList<string> WeatherYears
)
{
    /// <summary>The mean of the weather years' peaks, of which <see cref="PeakMw"/> is the highest.</summary>
    public double MeanPeakMw { get; init; }

    /// <summary>Measures a system that has passed its checks.</summary>
    public static SystemSummary Of(PowerSystem system)
    {
        var period = Period.Of(system);
        NetLoad[] loads = [.. system.Areas.ByName(area => area.Name).Select(area => new NetLoad(area, period))];
        var years = Forecast.OfAreas(loads);
        var forecast = Forecast.Over(years, period);
        return new SystemSummary(
            system.Areas.Sum(area => area.AllUnits().Sum(unit => unit.Count)),
            system.InstalledMw(),
            forecast.PeakMw,
            forecast.EnergyMwh,
            period.Hours,
            period.StepMinutes,
            [.. period.Weather.Years.Select(year => year.Name)]
        )
        {
            MeanPeakMw = period.Mean(year => years[year].PeakMw),
        };
    }

    /// <summary>
    /// The highest forecast load of all the areas together, after profiles, firm exchanges and interruptions.
    /// </summary>
    public static double NetPeakMwOf(PowerSystem system)
    {
        var period = Period.Of(system);
        var areas = Settling.Apply(system).Areas.ByName(area => area.Name);
        double peakMw = Enumerable.Range(0, period.WeatherYears).Max(PeakMwIn);
        return peakMw + areas.Sum(area => area.ConstantLoadMw);

        double PeakMwIn(int weatherYear)
        {
            // A net load keeps the years that it builds, so each weather year gets its own.
            var loads = areas.Select(area => new NetLoad(area, period));
            return LoadYear.Sum(loads.Select(load => load.At(weatherYear, load.CentralLevel).Mw)).Max();
        }
    }
}
