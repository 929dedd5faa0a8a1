namespace GenBatch.Engine.Demand;

/// <summary>Takes interruptible loads off the net load, with perfect foresight of its highest days.</summary>
internal static class Interruptions
{
    /// <summary>Lowers the heaviest stretch of each of the highest days. The earlier day or step wins a tie.</summary>
    public static void Apply(InterruptibleLoad load, StepValues cutMw, double[] netMw, Period period)
    {
        int[] peakSteps = new LoadYear(netMw, period.StepsPerDay).DailyPeakSteps;
        var days = Enumerable.Range(0, peakSteps.Length);
        int[] highestDays = [.. days.OrderByDescending(day => Watts(netMw[peakSteps[day]])).Take(load.Calls)];
        foreach (int day in highestDays)
        {
            int first = day * period.StepsPerDay;
            var dayMw = netMw.AsSpan(first, Math.Min(period.StepsPerDay, netMw.Length - first));
            int steps = Math.Min(dayMw.Length, (int)Math.Round(load.HoursPerCall / period.StepHours));
            int start = first + HeaviestStart(dayMw, steps);
            for (int step = start; step < start + steps; step++)
                netMw[step] -= cutMw[step];
        }
    }

    private static int HeaviestStart(ReadOnlySpan<double> dayMw, int steps)
    {
        // The gain is how much heavier a stretch is than the first.
        long gain = 0;
        long bestGain = 0;
        int best = 0;
        for (int start = 1; start + steps <= dayMw.Length; start++)
        {
            gain += Watts(dayMw[start + steps - 1]) - Watts(dayMw[start - 1]);
            if (gain > bestGain)
            {
                best = start;
                bestGain = gain;
            }
        }
        return best;
    }

    // Loads that are equal on paper must tie, though they came by different arithmetic.
    private static long Watts(double mw) => (long)Math.Round(mw * 1e6);
}
