using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Simulation;

/// <summary>Makes the <see cref="Conditions"/> of a system's strata as they are needed, and keeps them.</summary>
internal sealed class ConditionsBook(SimulatedSystem system)
{
    private readonly Period period = system.Period;
    private readonly Clock clock = system.Clock;
    private readonly Dictionary<(int WeatherYear, int Level), Conditions> known = [];

    /// <summary>The weather years repeat, since a baseline may have more of them than this system.</summary>
    public Conditions At(int weatherYear, int level)
    {
        weatherYear %= period.WeatherYears;
        if (!known.TryGetValue((weatherYear, level), out var conditions))
        {
            conditions = Make(weatherYear, level);
            known.Add((weatherYear, level), conditions);
        }
        return conditions;
    }

    private Conditions Make(int weatherYear, int level)
    {
        LoadYear[] years = [.. system.Loads.Select(load => load.At(weatherYear, level))];
        var total = years[0];
        if (years.Length > 1)
            total = new LoadYear(LoadYear.Sum(years.Select(year => year.Mw)), period.StepsPerDay);
        double[][] spareMw = [.. years.Select((year, area) => SpareMw(year.Mw, area, weatherYear))];
        long[][] safeMilliwatts = [.. spareMw.Select(SafeMilliwatts)];
        int[][] dailyPeakSteps = [total.DailyPeakSteps, .. years.Select(year => year.DailyPeakSteps)];
        return new Conditions(weatherYear, total.Mw.Length, spareMw, safeMilliwatts, dailyPeakSteps);
    }

    private double[] SpareMw(double[] netMw, int area, int weatherYear)
    {
        var fleet = system.Outages.Fleets[area];
        var spareMw = new double[netMw.Length];
        int step = 0;
        for (int week = 0; week < period.Weeks; week++)
        {
            double capacityMw = fleet.CapacityMw[week] - system.Areas[area].ConstantLoadMw;
            foreach (double mw in period.Week(netMw, week))
                spareMw[step++] = capacityMw - mw;
        }
        foreach (var group in fleet.RatedCapacities)
            AddRated(group, system.Timeline.Of(group.Share, weatherYear), spareMw);
        return spareMw;
    }

    private void AddRated(RatedCapacity group, StepValues share, double[] spareMw)
    {
        int stepsPerWeek = period.StepsPerWeek;
        for (int first = 0; first < spareMw.Length; first += stepsPerWeek)
        {
            double capacityMw = Milliwatts.ToMw(group.WeeklyMilliwatts[first / stepsPerWeek]);
            int end = Math.Min(spareMw.Length, first + stepsPerWeek);
            for (int step = first; step < end; step++)
                spareMw[step] += capacityMw * share[step];
        }
    }

    private long[] SafeMilliwatts(double[] spareMw)
    {
        var safe = new long[clock.Blocks];
        for (int block = 0; block < safe.Length; block++)
        {
            int first = block * clock.StepsPerBlock;
            int end = Math.Min(spareMw.Length, first + clock.StepsPerBlock);
            double leastMw = 2 * Limits.Mw;
            for (int step = first; step < end; step++)
                leastMw = double.MinNative(spareMw[step], leastMw);

            // Only half the tolerance is allowed, so that rounding can make a block suspect but never hide a loss.
            safe[block] = Milliwatts.From(Math.Max(-1, leastMw) + Milliwatts.LossToleranceMw / 2);
        }
        return safe;
    }
}
