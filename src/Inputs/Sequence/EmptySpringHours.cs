using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// ENTSO-E keeps a row, with no value, for the hour that the clocks skip. Only a run of exactly that hour goes.
/// Any other empty cell stays, to be refused or filled in as what it is.
/// </summary>
internal static class EmptySpringHours
{
    public static void Remove(StepRows steps, int stepMinutes, bool isNumbered, Findings findings)
    {
        var dropped = new HashSet<int>();
        foreach (var (start, count) in EmptyRunsBetweenValues(steps))
        {
            var first = steps.Stamps[start];
            if (count * stepMinutes == Minutes.PerHour && ClockChanges.MaySkip(first.Date, first.Tick, isNumbered))
            {
                dropped.UnionWith(Enumerable.Range(start, count));
                findings.Count("spring", findings.At(first.Line), 1, Describe);
            }
        }
        steps.Remove(dropped);
    }

    private static string Describe(long hours)
    {
        const string Warning = "the empty hour is left out, as the one that the clocks skip in spring";
        return hours == 1 ? Warning : $"{Warning} ({hours:N0} in all)";
    }

    private static IEnumerable<(int Start, int Count)> EmptyRunsBetweenValues(StepRows steps)
    {
        int runStart = 0;
        for (int step = 0; step < steps.Count; step++)
        {
            if (steps.IsEmpty(step))
                continue;
            if (runStart > 0 && step > runStart)
                yield return (runStart, step - runStart);
            runStart = step + 1;
        }
    }
}
