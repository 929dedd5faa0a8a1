using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>Some operators list every quarter-hour, but give a value only for each half-hour or hour.</summary>
internal static class EmptyRowsBetween
{
    /// <summary>Whether all the values lie on a longer step.</summary>
    /// <param name="steps">Dated, with ticks in minutes.</param>
    public static bool AreAllEmpty(StepRows steps, int longerMinutes)
    {
        var phases = Filled(steps).Select(step => steps.Stamps[step].Tick % longerMinutes);
        return phases.Distinct().Take(2).Count() == 1;
    }

    /// <summary>
    /// The step of the first values, if it is longer than that of the rows and all the values keep it.
    /// </summary>
    public static int? LongerStep(StepRows steps, int stepMinutes)
    {
        if (Filled(steps).Take(3).ToList() is not [var first, var second, var third])
            return null;
        long minutes = (long)(second - first) * stepMinutes;
        bool isSteady = third - second == second - first && minutes > stepMinutes && Minutes.PerDay % minutes == 0;
        return isSteady && AreAllEmpty(steps, (int)minutes) ? (int)minutes : null;
    }

    /// <summary>Leaves only the rows of a longer step, for which <see cref="AreAllEmpty"/> holds.</summary>
    public static void Remove(StepRows steps, int longerMinutes, Findings findings)
    {
        int phase = steps.Stamps[Filled(steps).First()].Tick % longerMinutes;
        int removed = steps.Remove(step => steps.Stamps[step].Tick % longerMinutes != phase);
        findings.Count("between", findings.At(0), removed, rows =>
            $"{Findings.Counted(rows, "empty row is", "empty rows are")} left out, "
            + $"to make steps of {longerMinutes} minutes"
        );
    }

    private static IEnumerable<int> Filled(StepRows steps) =>
        Enumerable.Range(0, steps.Count).Where(step => !steps.IsEmpty(step));
}
