using GenBatch.Engine.Demand;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine;

/// <summary>Shows how full a system's stores are through the year, from a few years of simulation.</summary>
public static class StorageLevels
{
    private const double BudgetSeconds = 1;

    /// <summary>How many years <see cref="Of"/> simulates in each weather year: up to 16, as time allows.</summary>
    public static int YearsFor(PowerSystem system)
    {
        var period = Period.Of(system);
        double parts = system.Areas.Sum(area => 1.0 + area.Storage.Sum(one => one.For == 0 ? 1 : one.Count));
        double stepSeconds = 5e-8 * (2 + parts + system.Ties.Count);
        double roundSeconds = stepSeconds * period.MostSteps * period.WeatherYears;
        return (int)Math.Clamp(BudgetSeconds / roundSeconds, 1, Draws.Lanes);
    }

    /// <summary>The levels at the central load forecast, by area, storage and weather year.</summary>
    /// <param name="system">The system.</param>
    /// <param name="method">Gives the seed and the timing.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="AdequacyException">The system is unsound, or cannot be simulated.</exception>
    public static IReadOnlyList<StorageLevel> Of(
        PowerSystem system,
        MonteCarlo? method = null,
        CancellationToken cancellation = default
    )
    {
        method ??= new MonteCarlo();
        Adequacy.Require(system, method);

        var workspace = new Workspace();
        workspace.Get<Shortcuts>().AreOff = true;
        bool countsSteps = method.TimingFor(system) == SimulationTiming.Steps;
        var made = Simulator.Of(system, method.Seed, countsSteps, hasBaseline: false, workspace);
        if (made is not DispatchSimulator simulator)
            return [];
        var levels = new List<StorageLevel>();
        int years = YearsFor(system);
        for (int weatherYear = 0; weatherYear < simulator.System.Period.WeatherYears; weatherYear++)
            levels.AddRange(LevelsIn(simulator, weatherYear, years, cancellation));
        return
        [
            .. levels
                .OrderBy(level => level.Area, StringComparer.Ordinal)
                .ThenBy(level => level.Storage, StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<StorageLevel> LevelsIn(
        DispatchSimulator simulator,
        int weatherYear,
        int years,
        CancellationToken cancellation
    )
    {
        var system = simulator.System;
        var period = system.Period;
        int days = (period.Steps(weatherYear) - 1) / period.StepsPerDay + 1;
        var entries = simulator.Dispatcher.Storage.All.GroupBy(store => (store.Model.Area, store.Model.Name));
        Gauge[] gauges = [.. entries.Select(stores => new Gauge([.. stores], days))];
        int level = system.Loads.Max(load => load.CentralLevel);
        simulator.Prepare(new BatchName(weatherYear, level, (uint)weatherYear, (uint)period.WeatherYears, years));
        for (int lane = 0; lane < years; lane++)
        {
            cancellation.ThrowIfCancellationRequested();
            simulator.Watch(lane, ReadGauges);
            foreach (var gauge in gauges)
                gauge.EndYear(share: 1.0 / years);
        }
        return gauges.Select(gauge => gauge.ToLevel(system, period.NameOf(weatherYear)));

        void ReadGauges(int step)
        {
            int day = step / period.StepsPerDay;
            foreach (var gauge in gauges)
                gauge.Read(day);
        }
    }

    /// <summary>Follows the stores of one entry. They count what they could deliver, and this what they hold.</summary>
    private sealed class Gauge(StorageUnit[] stores, int days)
    {
        private readonly double[] thisYearMwh = [.. Enumerable.Repeat(double.PositiveInfinity, days)];
        private readonly double[] leastMwh = [.. Enumerable.Repeat(double.PositiveInfinity, days)];
        private readonly double[] meanMwh = new double[days];
        private readonly StoreModel model = stores[0].Model;

        public void Read(int day)
        {
            double mwh = 0;
            foreach (var store in stores)
                mwh += store.LeftMwh;
            thisYearMwh[day] = Math.Min(thisYearMwh[day], mwh / stores[0].DischargeEfficiency);
        }

        public void EndYear(double share)
        {
            for (int day = 0; day < days; day++)
            {
                meanMwh[day] += share * thisYearMwh[day];
                leastMwh[day] = Math.Min(leastMwh[day], thisYearMwh[day]);
                thisYearMwh[day] = double.PositiveInfinity;
            }
        }

        public StorageLevel ToLevel(SimulatedSystem system, string weatherYear)
        {
            double energyMwh = stores.Length * model.Highest.FullMwh / model.Losses.Highest.Delivered;
            return new StorageLevel(
                system.Areas[model.Area].Name,
                model.Name,
                weatherYear,
                energyMwh,
                meanMwh,
                leastMwh
            );
        }
    }
}
