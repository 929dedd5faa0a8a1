using GenBatch.Engine.Demand;

namespace GenBatch.Engine;

/// <summary>The size of a sound system and of its study period.</summary>
/// <param name="PeakMw">The highest forecast load of all the areas together.</param>
/// <param name="LoadEnergyMwh">The forecast load's energy in one period.</param>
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
    public static SystemSummary Of(PowerSystem system)
    {
        var period = Period.Of(system);
        var forecast = Forecast.Over(
            Forecast.OfAreas([.. system.Areas.ByName(area => area.Name).Select(area => new NetLoad(area, period))])
        );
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
