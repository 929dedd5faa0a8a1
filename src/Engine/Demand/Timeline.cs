using System.Runtime.InteropServices;

namespace GenBatch.Engine.Demand;

/// <summary>Lays <see cref="Varying"/> quantities on the steps of a period, and keeps what they can share.</summary>
internal sealed class Timeline(Period period)
{
    private const int MinutesPerDay = 24 * 60;

    private readonly Dictionary<(Varying Quantity, int WeatherYear), StepValues> known = [];
    private readonly Dictionary<(Series Series, int WeatherYear), double[]> realigned = [];

    private readonly Dictionary<StepValues, double[]> weeklyMeans = [];

    // Both by the number of steps in the year.
    private readonly Dictionary<int, ushort[]> months = [];
    private readonly Dictionary<int, ushort[]> timesOfDay = [];

    public Period Period => period;

    /// <param name="quantity">A curve must hold its weather, and not just name it.</param>
    /// <param name="weatherYear">From 0.</param>
    public StepValues Of(Varying quantity, int weatherYear)
    {
        if (!known.TryGetValue((quantity, weatherYear), out var values))
        {
            values = Make(quantity, weatherYear);
            known.Add((quantity, weatherYear), values);
        }
        return values;
    }

    /// <summary>The mean of a quantity over the steps of each week.</summary>
    public double[] WeeklyMeans(Varying quantity, int weatherYear)
    {
        var values = Of(quantity, weatherYear);
        if (!weeklyMeans.TryGetValue(values, out double[]? means))
        {
            var weeks = Enumerable.Range(0, period.Steps(weatherYear)).Chunk(period.StepsPerWeek);
            means = [.. weeks.Select(steps => values.Sum(steps[0], steps[^1] + 1) / steps.Length)];
            weeklyMeans.Add(values, means);
        }
        return means;
    }

    private StepValues Make(Varying quantity, int weatherYear)
    {
        if (quantity.OnlyValue() is { } constant)
            return new StepValues(constant);
        int steps = period.Steps(weatherYear);
        if (quantity.ByMonth is { } byMonth)
            return new StepValues(byMonth.ToArray(), Months(steps), points: null, quantity.Scale);
        if (quantity.ByHour is { } byHour)
            return new StepValues(MeansByStep(byHour), TimesOfDay(steps), points: null, quantity.Scale);
        var series = quantity.Series ?? throw new InvalidOperationException($"A curve lacks its {quantity.Of}.");
        return new StepValues(Aligned(series, weatherYear), null, quantity.Points?.ToArray(), quantity.Scale);
    }

    private ArraySegment<double> Aligned(Series series, int weatherYear)
    {
        var own = Period.YearOf(series, weatherYear).Mw;
        if (own.Length == period.Steps(weatherYear) && MemoryMarshal.TryGetArray(own, out var values))
            return values;
        if (!realigned.ContainsKey((series, weatherYear)))
            realigned.Add((series, weatherYear), period.Aligned(series, weatherYear).ToArray());
        return realigned[(series, weatherYear)];
    }

    /// <summary>For each step, the month in which it starts, from 0.</summary>
    private ushort[] Months(int steps)
    {
        if (months.TryGetValue(steps, out ushort[]? slots))
            return slots;
        var start = StartOfYear(steps);
        slots = new ushort[steps];
        for (int step = 0; step < steps; step++)
        {
            // The calendar repeats after this many days, so no period can run off its end.
            long minutes = (long)step * period.StepMinutes % (146_097L * MinutesPerDay);
            slots[step] = (ushort)(start.AddMinutes(minutes).Month - 1);
        }
        months.Add(steps, slots);
        return slots;
    }

    /// <summary>
    /// The weather years all start on one date. One of 366 days is put in a year that has a 29 February, and one of
    /// 365 in a year that has none. Any other keeps the year of its date.
    /// </summary>
    private DateTime StartOfYear(int steps)
    {
        var given = period.Start ?? new DateTime(2001, 1, 1);
        given = given.AddYears(2000 + given.Year % 400 - given.Year);
        for (int later = 0; later < 8; later++)
        {
            var start = given.AddYears(later);
            if ((start.AddYears(1) - start).Days * period.StepsPerDay == steps)
                return start;
        }
        return given;
    }

    /// <summary>For each step, its place in its day.</summary>
    private ushort[] TimesOfDay(int steps)
    {
        if (!timesOfDay.ContainsKey(steps))
            timesOfDay.Add(steps, [.. Enumerable.Range(0, steps).Select(step => (ushort)(step % period.StepsPerDay))]);
        return timesOfDay[steps];
    }

    /// <summary>The mean of the hours' values over each step of the period's first day.</summary>
    private double[] MeansByStep(IReadOnlyList<double> byHour)
    {
        int firstMinute = (int)(period.Start?.TimeOfDay.TotalMinutes ?? 0);
        var means = new double[period.StepsPerDay];
        for (int step = 0; step < means.Length; step++)
        {
            int start = firstMinute + step * period.StepMinutes;
            int end = start + period.StepMinutes;
            for (int hour = start / 60; hour * 60 < end; hour++)
            {
                int minutes = Math.Min(end, 60 * hour + 60) - Math.Max(start, 60 * hour);
                means[step] += byHour[hour % 24] * ((double)minutes / period.StepMinutes);
            }
            means[step] = Math.Clamp(means[step], byHour.Min(), byHour.Max());
        }
        return means;
    }
}
