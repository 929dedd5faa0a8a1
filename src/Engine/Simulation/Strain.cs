using GenBatch.Engine.Demand;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Rough shares of the time in which a system is short, from a sample of its first weather year, and with each outage
/// taken to be logistic. They serve only to estimate how long it takes to simulate.
/// </summary>
/// <param name="Alone">Some area cannot serve itself from its firm machines.</param>
/// <param name="AfterImports">Some area cannot be served with the others' help either.</param>
/// <param name="AfterStores">Nor with half the power of the stores, which is about what they can keep up.</param>
internal readonly record struct Strain(double Alone, double AfterImports, double AfterStores)
{
    private const int MostSamples = 521;

    /// <param name="system">It must be settled.</param>
    /// <param name="period">Its period.</param>
    public static Strain Of(PowerSystem system, Period period)
    {
        int samples = Math.Min(MostSamples, period.Steps(0));
        var ties = system.Ties.ByName(tie => tie.Name);
        var ends = ties.SelectMany(tie => new[] { (Area: tie.From, Tie: tie), (Area: tie.To, Tie: tie) });
        var tiesMw = ends.ToLookup(end => end.Area, end => end.Tie.VaryingMw?.Highest() ?? end.Tie.Mw);
        var areas = system.Areas.ByName(area => area.Name);
        Margin[] margins = [.. areas.Select(area => MarginOf(area, tiesMw[area.Name].Sum(), period))];
        double allVarianceMw2 = margins.Sum(margin => margin.VarianceMw2);
        double allStoresMw = margins.Sum(margin => margin.StoresMw);
        var sum = default(Strain);
        for (long sample = 0; sample < samples; sample++)
        {
            int step = (int)(sample * period.Steps(0) / samples);
            var now = default(Strain);
            double allMw = 0;
            foreach (var margin in margins)
            {
                double mw = margin.FirmMw - margin.NetLoadMw[step];
                allMw += mw;
                now = now.Plus(
                    ShortOf(mw, margin.VarianceMw2),
                    ShortOf(mw + margin.TiesMw, margin.VarianceMw2),
                    ShortOf(mw + margin.TiesMw + margin.StoresMw, margin.VarianceMw2)
                );
            }
            sum = sum.Plus(
                Math.Min(1, now.Alone),
                Math.Clamp(now.AfterImports, ShortOf(allMw, allVarianceMw2), 1),
                Math.Clamp(now.AfterStores, ShortOf(allMw + allStoresMw, allVarianceMw2), 1)
            );
        }
        return new Strain(sum.Alone / samples, sum.AfterImports / samples, sum.AfterStores / samples);
    }

    private static double ShortOf(double marginMw, double varianceMw2)
    {
        double exponent = 1.7 * marginMw / Math.Sqrt(varianceMw2);
        return exponent > 14 ? 0 : 1 / (1 + PortableMath.Exp(Math.Max(-14, exponent)));
    }

    private static Margin MarginOf(Area area, double tiesMw, Period period)
    {
        // A trial load is left out, so that all the trials of a search have the same parts and can replay each other.
        double firmMw = 0;
        double varianceMw2 = 1e-6;
        double storesMw = 0;
        foreach (var unit in area.AllUnits().ByName(unit => unit.Name))
        {
            double rating = unit.Rating is { } varying ? (varying.Lowest() + varying.Highest()) / 2 : 1;
            double availableMw = rating * StateModel.Of(unit, area.OutageScale).MeanAvailableMw;
            if (period.CanRunOut(unit))
            {
                storesMw += unit.Count * availableMw / 2;
                continue;
            }
            firmMw += unit.Count * availableMw;
            varianceMw2 += unit.Count * availableMw * Math.Max(0, rating * unit.CapacityMw - availableMw);
        }
        foreach (var storage in area.Storage.ByName(storage => storage.Name))
            storesMw += storage.Count * (storage.VaryingPowerMw?.Highest() ?? storage.PowerMw) / 2;
        var load = new NetLoad(area, period);
        return new Margin(firmMw, varianceMw2, tiesMw, storesMw, load.At(weatherYear: 0, load.CentralLevel).Mw);
    }

    private Strain Plus(double alone, double afterImports, double afterStores) =>
        new(Alone + alone, AfterImports + afterImports, AfterStores + afterStores);

    private sealed record Margin(double FirmMw, double VarianceMw2, double TiesMw, double StoresMw, double[] NetLoadMw);
}
