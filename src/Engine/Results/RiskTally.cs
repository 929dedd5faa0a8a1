using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Results;

/// <summary>Adds up loss by week and time of day, for a <see cref="RiskMap"/>.</summary>
internal sealed class RiskTally
{
    private readonly Period period;

    // An hour where steps nest in hours; else a step, which is shared out among hours at the end.
    private readonly int slotMinutes;
    private readonly int slotsPerDay;

    public RiskTally(Period period)
    {
        this.period = period;
        slotMinutes = 60 % period.StepMinutes == 0 ? 60 : period.StepMinutes;
        slotsPerDay = 24 * 60 / slotMinutes;
        Sums = new double[2 * period.Weeks * slotsPerDay];
    }

    /// <summary>Hours of loss and unserved energy, in pairs.</summary>
    public double[] Sums { get; }

    public void Add(int step, double lossH, double unservedMwh)
    {
        int slot = 2 * SlotOf(step);
        Sums[slot] += lossH;
        Sums[slot + 1] += unservedMwh;
    }

    /// <param name="samples">What the sums are divided by to give expectations.</param>
    public RiskMap ToMap(double samples)
    {
        var exposureH = new double[Sums.Length / 2];
        foreach (var year in period.Calendar.Years)
        {
            for (int step = 0; step < year.Mw.Length; step++)
                exposureH[SlotOf(step)] += period.StepHours / period.Calendar.Years.Count;
        }
        double[][] hours = ByHour(slot => exposureH[slot]),
            lolp = ByHour(slot => Sums[2 * slot] / samples);
        for (int week = 0; week < period.Weeks; week++)
        {
            for (int hour = 0; hour < 24; hour++)
                lolp[week][hour] = hours[week][hour] > 0 ? Math.Min(1, lolp[week][hour] / hours[week][hour]) : 0;
        }
        return new RiskMap(lolp, ByHour(slot => Sums[2 * slot + 1] / samples));
    }

    private int SlotOf(int step) =>
        step / period.StepsPerWeek * slotsPerDay + step % period.StepsPerDay * period.StepMinutes / slotMinutes;

    private double[][] ByHour(Func<int, double> valueOf)
    {
        double[][] weeks = [.. Enumerable.Range(0, period.Weeks).Select(_ => new double[24])];
        for (int slot = 0; slot < period.Weeks * slotsPerDay; slot++)
        {
            int start = slot % slotsPerDay * slotMinutes,
                end = start + slotMinutes;
            for (int hour = start / 60; hour * 60 < end; hour++)
            {
                double share = (Math.Min(end, 60 * hour + 60) - Math.Max(start, 60 * hour)) / (double)slotMinutes;
                weeks[slot / slotsPerDay][hour] += valueOf(slot) * share;
            }
        }
        return weeks;
    }
}
