using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>Points at load that is readable but looks wrong. With <c>peak_mw</c>, one spike would shrink the whole year.</summary>
internal static class LoadWarnings
{
    private const double LoneRatio = 1.5;
    private const double CalmRatio = 1.25;
    private const int FewestSteps = 5;
    private const int MostShown = 5;

    public static void Report(StepRows steps, int track, string? column, Findings findings)
    {
        var mw = steps.Mw[track];
        int negative = mw.FindIndex(value => value < 0),
            lone = 0;
        if (negative >= 0)
        {
            int count = mw.Count(value => value < 0);
            findings.WarnOfRow(
                steps.Stamps[negative].Line,
                column,
                $"the load is negative ({mw[negative]} MW)" + (count > 1 ? $", as in {count - 1} more steps" : "")
            );
        }
        for (int step = 0; step < mw.Count && mw.Count >= FewestSteps && lone < MostShown; step++)
        {
            // At either end, the two nearest steps stand in for the neighbours.
            double one = mw[step == 0 ? 2 : step - 1],
                other = mw[step == mw.Count - 1 ? step - 2 : step + 1];
            double low = Math.Min(one, other),
                high = Math.Max(one, other);
            if (
                low > 0
                && high <= CalmRatio * low
                && mw[step] >= 0
                && (mw[step] > LoneRatio * high || mw[step] < low / LoneRatio)
            )
            {
                lone++;
                findings.WarnOfRow(
                    steps.Stamps[step].Line,
                    column,
                    $"{mw[step]} MW is a lone {(mw[step] > high ? "spike" : "dip")} beside {one} and {other} MW"
                );
            }
        }
    }
}
