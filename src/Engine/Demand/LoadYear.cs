namespace GenBatch.Engine.Demand;

/// <summary>The net load of one weather year at one forecast level.</summary>
internal sealed class LoadYear
{
    // Loads that are equal on paper must tie, though they came by different arithmetic.
    private const double TieMw = 1e-8;

    public LoadYear(double[] mw, int stepsPerDay)
    {
        double lowestMw = mw[0];
        double highestMw = mw[0];
        foreach (double value in mw)
        {
            lowestMw = double.MinNative(value, lowestMw);
            highestMw = double.MaxNative(value, highestMw);
        }
        Mw = mw;
        LowestMw = lowestMw;
        HighestMw = highestMw;
        DailyPeakSteps = new int[(mw.Length - 1) / stepsPerDay + 1];
        for (int day = 0; day < DailyPeakSteps.Length; day++)
        {
            int peak = day * stepsPerDay;
            int end = Math.Min(peak + stepsPerDay, mw.Length);
            for (int step = peak + 1; step < end; step++)
            {
                if (mw[step] > mw[peak] + TieMw)
                    peak = step;
            }
            DailyPeakSteps[day] = peak;
        }
    }

    public double[] Mw { get; }

    public double LowestMw { get; }

    public double HighestMw { get; }

    /// <summary>For each day, the first step with its highest load.</summary>
    public int[] DailyPeakSteps { get; }

    /// <summary>The same steps of several areas, added up.</summary>
    public static double[] Sum(IEnumerable<double[]> areasMw)
    {
        double[]? sumMw = null;
        foreach (double[] mw in areasMw)
        {
            sumMw ??= new double[mw.Length];
            for (int step = 0; step < mw.Length; step++)
                sumMw[step] += mw[step];
        }
        return sumMw ?? [];
    }
}
