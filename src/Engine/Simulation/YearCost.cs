using GenBatch.Engine.Demand;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Numerics;
using GenBatch.Engine.Weather;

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
        system = Settling.Apply(system);
        var period = Period.Of(system);
        double machines = 0;
        double outages = 0;
        foreach (var (_, unit, states) in Component.AllOf(system))
        {
            int count = unit.Count;
            int effort = states.Count > 2 ? 3 : 1;
            machines += count;
            outages += count * states.TransitionsPerH * period.Hours / 2 * effort;
        }

        double dispatchEffort = system.HasAreas() ? system.Areas.Count + system.Ties.Count : 0;
        double shortShare = 0;
        foreach (var area in system.Areas.ByName(area => area.Name))
        {
            int stores = area.Storage.Sum(storage => storage.For == 0 ? 1 : storage.Count);
            dispatchEffort += 4.0 * stores + area.EnergyLimitedMachines();
            shortShare += ShortShare(area, period);
        }

        double steps = period.Hours / period.StepHours;
        double drawingNs = 60 + 2.8 * outages + 6 * machines + 0.02 * period.Hours * system.Areas.Count;
        double walkingNs = Math.Min(1, 30 * shortShare) * outages * 40;
        double servingNs = Math.Min(1, shortShare) * (steps + 2 * outages) * (15 + 12 * dispatchEffort);
        return 1e-9 * (drawingNs + (walkingNs + servingNs));
    }

    /// <summary>Roughly the share of time in which an area cannot serve itself, if its outage is logistic.</summary>
    private static double ShortShare(Area area, Period period)
    {
        double meanMw = -area.ConstantLoadMw;
        double varianceMw2 = 1e-6;
        foreach (var unit in area.AllUnits().Where(unit => unit.EnergyMwhPerWeek is null).ByName(unit => unit.Name))
        {
            double availableMw = StateModel.Of(unit, area.OutageScale).MeanAvailableMw;
            meanMw += unit.Count * availableMw;
            varianceMw2 += unit.Count * availableMw * Math.Max(0, unit.CapacityMw - availableMw);
        }

        var load = new NetLoad(area, period);
        double[] netMw = load.At(weatherYear: 0, load.CentralLevel).Mw;
        double share = 0;
        for (long sample = 0; sample < SampledSteps; sample++)
        {
            double marginMw = meanMw - netMw[sample * netMw.Length / SampledSteps];
            share += 1 / (1 + PortableMath.Exp(1.7 * marginMw / Math.Sqrt(varianceMw2)));
        }
        return share / SampledSteps;
    }
}
