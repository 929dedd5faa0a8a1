using GenBatch.Engine.Demand;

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
    /// <summary>Measures a system that has passed its checks.</summary>
    public static SystemSummary Of(PowerSystem system)
    {
        var period = Period.Of(system);
        NetLoad[] loads = [.. system.Areas.ByName(area => area.Name).Select(area => new NetLoad(area, period))];
        var forecast = Forecast.Over(Forecast.OfAreas(loads));
        return new SystemSummary(
            system.Areas.Sum(area => area.AllUnits().Sum(unit => unit.Count)),
            system.InstalledMw(),
            forecast.PeakMw,
            forecast.EnergyMwh,
            period.Hours,
            period.StepMinutes,
            [.. period.Weather.Years.Select(year => year.Name)]
        );
    }
}
