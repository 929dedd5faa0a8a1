using GenBatch.Engine;
using GenBatch.Inputs.Dates;

namespace GenBatch.Studies.Pairing;

/// <summary>Changes the step of a series, or moves it in time.</summary>
internal static class Resampling
{
    /// <summary>How many whole steps of another length a year has.</summary>
    public static long StepsIn(WeatherYear year, int oldMinutes, int newMinutes) =>
        (long)year.Mw.Length * oldMinutes / newMinutes;

    /// <summary>
    /// Each new step has the mean of the old ones over its time. A part of a step at the end is dropped.
    /// </summary>
    public static Series ToStep(Series series, int stepMinutes) =>
        series.StepMinutes == stepMinutes
            ? series
            : new Series(
                series.Years.Select(year => year with { Mw = ToStep(year, series.StepMinutes, stepMinutes) }),
                stepMinutes
            );

    public static bool IsWholeSteps(double hours, Series series) =>
        Math.Abs(Math.IEEERemainder(hours * Minutes.PerHour, series.StepMinutes)) < 1e-6;

    /// <summary>Moves each weather year later by whole steps. What passes its end comes round to its start.</summary>
    public static Series Shifted(Series series, double hours)
    {
        double steps = Math.Round(hours * Minutes.PerHour / series.StepMinutes);
        return steps == 0
            ? series
            : new Series(
                series.Years.Select(year => year with { Mw = Rotated(year.Mw.Span, steps) }),
                series.StepMinutes
            );
    }

    private static double[] Rotated(ReadOnlySpan<double> values, double steps)
    {
        int wrapped = (int)((steps % values.Length + values.Length) % values.Length);
        return [.. values[^wrapped..], .. values[..^wrapped]];
    }

    private static double[] ToStep(WeatherYear year, int oldMinutes, int newMinutes)
    {
        // Both steps are whole numbers of slices, and every slice has the same weight.
        int sliceMinutes = Enumerable
            .Range(1, newMinutes)
            .Last(minutes => oldMinutes % minutes == 0 && newMinutes % minutes == 0);
        int slicesInOld = oldMinutes / sliceMinutes;
        int slicesInNew = newMinutes / sliceMinutes;
        var old = year.Mw.Span;
        var means = new double[StepsIn(year, oldMinutes, newMinutes)];
        for (int step = 0; step < means.Length; step++)
        {
            double sum = 0;
            for (int slice = 0; slice < slicesInNew; slice++)
                sum += old[(int)(((long)step * slicesInNew + slice) / slicesInOld)];
            means[step] = sum / slicesInNew;
        }
        return means;
    }
}
