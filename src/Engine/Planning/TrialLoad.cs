using GenBatch.Engine.Demand;

namespace GenBatch.Engine;

/// <summary>Adds the constant load that measures capacity credit: in one area, or shared by the areas' peaks.</summary>
internal sealed class TrialLoad
{
    private readonly Dictionary<string, double> weights;

    /// <summary>The base's peaks serve for the scenario too, so that both are measured by one yardstick.</summary>
    public TrialLoad(string areaName, PowerSystem baseline)
    {
        if (areaName.Length > 0 || baseline.Areas.Count == 1)
        {
            weights = new() { [areaName.Length > 0 ? areaName : baseline.Areas[0].Name] = 1 };
            return;
        }
        var period = Period.Of(baseline);
        weights = baseline.Areas.ToDictionary(area => area.Name, area => Math.Max(0, PeakMw(area, period)));
    }

    public PowerSystem AddTo(PowerSystem system, double mw)
    {
        double total = system.Areas.ByName(area => area.Name).Sum(WeightOf);
        return system.WithAreaChanged(areaName: null, area =>
            area with
            {
                ConstantLoadMw = area.ConstantLoadMw + mw * ShareOf(area),
            }
        );

        double ShareOf(Area area) => total > 0 ? WeightOf(area) / total : 1.0 / system.Areas.Count;
    }

    private static double PeakMw(Area area, Period period) =>
        Forecast.Over(new NetLoad(area, period).Forecasts, period).PeakMw;

    private double WeightOf(Area area) => weights.GetValueOrDefault(area.Name);
}
