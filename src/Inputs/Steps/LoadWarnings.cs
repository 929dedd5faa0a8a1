using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// Points at load that is readable but looks wrong, such as a slipped decimal mark or a meter's zero. With
/// <c>peak_mw</c>, one spike would shrink the whole year.
/// </summary>
internal static class LoadWarnings
{
    /// <summary>A step stands alone if it is this many times above or below both its neighbours.</summary>
    private const double LoneRatio = 1.5;

    /// <summary>The neighbours must be within this ratio of each other, or the load is simply moving fast.</summary>
    private const double CalmRatio = 1.25;

    private const int FewestSteps = 5;
    private const int MostShown = 5;

    public static void Report(StepRows steps, IReadOnlyList<Column> columns, Findings findings)
    {
        bool hasColumnPerTrack = columns.Count == steps.Mw.Length;
        for (int track = 0; track < steps.Mw.Length; track++)
        {
            var mw = steps.Mw[track];
            string? column = hasColumnPerTrack ? columns[track].Name : null;
            foreach (var (step, message) in FirstNegative(mw).Concat(LoneSteps(mw).Take(MostShown)))
                findings.WarnOfRow(steps.Stamps[step].Line, column, message);
        }
    }

    private static IEnumerable<(int Step, string Message)> FirstNegative(List<double> mw)
    {
        int first = mw.FindIndex(value => value < 0);
        if (first < 0)
            yield break;
        int others = mw.Count(value => value < 0) - 1;
        string more = others > 0 ? $", as in {others} more steps" : "";
        yield return (first, $"the load is negative ({mw[first]} MW){more}");
    }

    private static IEnumerable<(int Step, string Message)> LoneSteps(List<double> mw)
    {
        if (mw.Count < FewestSteps)
            yield break;
        for (int step = 0; step < mw.Count; step++)
        {
            // At either end, the two nearest steps stand in for the neighbours.
            double one = step > 0 ? mw[step - 1] : mw[2];
            double other = step < mw.Count - 1 ? mw[step + 1] : mw[step - 2];
            if (OddityOf(mw[step], Math.Min(one, other), Math.Max(one, other)) is { } oddity)
                yield return (step, $"{mw[step]} MW is a lone {oddity} beside {one} and {other} MW");
        }
    }

    private static string? OddityOf(double mw, double lowerNeighbour, double higherNeighbour)
    {
        bool isCalm = lowerNeighbour > 0 && higherNeighbour <= CalmRatio * lowerNeighbour;
        if (!isCalm || mw < 0)
            return null;
        if (mw > LoneRatio * higherNeighbour)
            return "spike";
        if (mw < lowerNeighbour / LoneRatio)
            return "dip";
        return null;
    }
}
