using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>With no time column, only arithmetic can tell a numeric heading or an unlabelled total from a step.</summary>
internal static class BareEnds
{
    public static void Check(StepRows steps, bool hasHeader, Findings findings)
    {
        if (steps.Count > 12 && steps.Mw.All(EndsInItsSum))
        {
            findings.Warn(
                steps.Stamps[^1].Line,
                null,
                "the last row is the sum of the others, so it is left out as a total"
            );
            steps.Remove([steps.Count - 1]);
        }
        bool couldBeHeading = double.IsInteger(steps.Mw[0][0]) && steps.Mw[0][0] is 0 or 1 or (>= 1900 and <= 2100);
        if (!hasHeader && couldBeHeading && steps.Count > 168 && steps.Count % 24 == 1)
        {
            throw findings.Fatal(
                steps.Stamps[0].Line,
                null,
                $"the {steps.Count} rows are one more than whole days, so this number may be a "
                    + "heading; replace it with a heading in words or, if it is a value, add one above it"
            );
        }
    }

    private static bool EndsInItsSum(List<double> mw) =>
        mw.SkipLast(1).Count(value => value != 0) > 2
        && mw[^1] > 0
        && Math.Abs(mw.SkipLast(1).Sum() - mw[^1]) <= 1e-4 * mw[^1];
}
