using GenBatch.Engine.Demand;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Estimates the time to simulate a year. It decides where parts are cut, and so the order of the sums:
/// it must give the same bits on every machine, and a change to it is a new engine version.
/// </summary>
internal static class YearCost
{
    private const int SampledSteps = 257;

    public static double Seconds(PowerSystem system)
    {
        var period = Period.Of(system);
        double outages = 0,
            machines = 0,
            dispatched = system.HasAreas() ? system.Areas.Count + system.Ties.Count : 0,
            shortShare = 0;
        foreach (var (_, _, count, states) in MonteCarlo.Components(system))
        {
            machines += count;
            outages += count * states.TransitionsPerH * period.Hours / 2 * (states.Count > 2 ? 3 : 1);
        }
        foreach (var area in system.Areas.ByName(area => area.Name))
        {
            dispatched +=
                area.Storage.Sum(storage => 4.0 * (storage.For == 0 ? 1 : storage.Count))
                + area.AllUnits().Sum(unit => unit.EnergyMwhPerWeek is null ? 0.0 : unit.Count);
            shortShare += ShortShare(area, period);
        }
        double steps = period.Hours / period.StepHours;
        double drawingNs = 60 + 2.8 * outages + 6 * machines + 0.02 * period.Hours * system.Areas.Count;
        double walkingNs =
            Math.Min(1, 30 * shortShare) * outages * 40
            + Math.Min(1, shortShare) * (steps + 2 * outages) * (15 + 12 * dispatched);
        return 1e-9 * (drawingNs + walkingNs);
    }

    /// <summary>Roughly the share of time in which an area cannot serve itself, taking its outage as logistic.</summary>
    private static double ShortShare(Area area, Period period)
    {
        double meanMw = -area.ConstantLoadMw,
            varianceMw2 = 1e-6,
            share = 0;
        foreach (var unit in area.AllUnits().Where(unit => unit.EnergyMwhPerWeek is null).ByName(unit => unit.Name))
        {
            double availableMw = StateModel.Of(unit, area.OutageScale).MeanAvailableMw;
            meanMw += unit.Count * availableMw;
            varianceMw2 += unit.Count * availableMw * Math.Max(0, unit.CapacityMw - availableMw);
        }
        var load = new NetLoad(area, period);
        double[] netMw = load.At(0, load.LevelWeights.Length / 2).Mw;
        for (long sample = 0; sample < SampledSteps; sample++)
        {
            share +=
                1
                / (
                    1
                    + PortableMath.Exp(
                        1.7 * (meanMw - netMw[sample * netMw.Length / SampledSteps]) / Math.Sqrt(varianceMw2)
                    )
                );
        }

        return share / SampledSteps;
    }
}
