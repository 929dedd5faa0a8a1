using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Results;

/// <summary>Adds up loss by week and time of day, for a <see cref="RiskMap"/>.</summary>
internal sealed class RiskTally
{
    private readonly Period period;

    // A slot is an hour where steps nest in hours. Otherwise it is a step, which is shared among hours at the end.
    private readonly int slotMinutes;
    private readonly int slotsPerDay;

    public RiskTally(Period period)
    {
        this.period = period;
        slotMinutes = 60 % period.StepMinutes == 0 ? 60 : period.StepMinutes;
        slotsPerDay = 24 * 60 / slotMinutes;
        Sums = new double[2 * period.Weeks * slotsPerDay];
    }

    /// <summary>By slot, the hours of loss and then the unserved energy.</summary>
    public double[] Sums { get; }

    public void Add(int step, double lossH, double unservedMwh)
    {
        int slot = 2 * SlotOf(step);
        Sums[slot] += lossH;
        Sums[slot + 1] += unservedMwh;
    }

    /// <summary>Adds in the <see cref="Sums"/> of another tally.</summary>
    public void Merge(double[] sums)
    {
        for (int i = 0; i < sums.Length; i++)
            Sums[i] += sums[i];
    }

    /// <param name="samples">What the sums are divided by to give expectations.</param>
    public RiskMap ToMap(double samples)
    {
        var exposureH = new double[Sums.Length / 2];
        int years = period.Calendar.Years.Count;
        for (int year = 0; year < years; year++)
        {
            double weight = years > 1 ? period.WeightOf(year) : 1;
            int steps = period.Steps(year);
            for (int step = 0; step < steps; step++)
                exposureH[SlotOf(step)] += weight * period.StepHours / years;
        }
        double[][] hours = ByHour(slot => exposureH[slot]);
        double[][] lossH = ByHour(slot => Sums[2 * slot] / samples);
        double[][] unservedMwh = ByHour(slot => Sums[2 * slot + 1] / samples);
        var lolp = new double[period.Weeks][];
        for (int week = 0; week < period.Weeks; week++)
            lolp[week] = [.. lossH[week].Zip(hours[week], Probability)];
        return new RiskMap(lolp, unservedMwh);

        static double Probability(double lossH, double hours) => hours > 0 ? Math.Min(1, lossH / hours) : 0;
    }

    private int SlotOf(int step)
    {
        int week = step / period.StepsPerWeek;
        int minuteOfDay = step % period.StepsPerDay * period.StepMinutes;
        return week * slotsPerDay + minuteOfDay / slotMinutes;
    }

    private double[][] ByHour(Func<int, double> valueOf)
    {
        double[][] weeks = [.. Enumerable.Range(0, period.Weeks).Select(_ => new double[24])];
        for (int slot = 0; slot < period.Weeks * slotsPerDay; slot++)
        {
            int start = slot % slotsPerDay * slotMinutes;
            int end = start + slotMinutes;
            for (int hour = start / 60; hour * 60 < end; hour++)
            {
                double share = (Math.Min(end, 60 * hour + 60) - Math.Max(start, 60 * hour)) / (double)slotMinutes;
                weeks[slot / slotsPerDay][hour] += valueOf(slot) * share;
            }
        }
        return weeks;
    }
}
