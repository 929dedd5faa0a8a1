using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Inputs.Sequence;

/// <summary>
/// With no time column, only arithmetic can tell a numeric heading or an unlabelled total from a step.
/// </summary>
internal static class UntimedRows
{
    /// <summary>
    /// In a shorter series, or one of mostly zeros, the last value may be the sum of the rest by chance.
    /// </summary>
    private const int FewestRowsWithTotal = 13;

    private const int FewestNonZeroTerms = 3;

    /// <summary>A total may be this share off, since it and its terms are rounded.</summary>
    private const double TotalSlack = 1e-4;

    /// <summary>A series of up to a week is often an example, of any length.</summary>
    private const int LongestExampleRows = 168;

    public static void CheckEnds(StepRows steps, bool hasHeader, Findings findings)
    {
        if (steps.Count >= FewestRowsWithTotal && steps.Mw.All(EndsInItsSum))
        {
            findings.Warn(steps.Stamps[^1].Line, "the last row is the sum of the others, so it is left out as a total");
            steps.Remove([steps.Count - 1]);
        }

        bool hasOneRowTooMany = steps.Count > LongestExampleRows && steps.Count % 24 == 1;
        if (!hasHeader && hasOneRowTooMany && CouldBeHeading(steps.Mw[0][0]))
        {
            string message =
                $"the {steps.Count} rows are one more than whole days, so this number may be a heading; "
                + "replace it with a heading in words or, if it is a value, add one above it";
            throw findings.Fatal(steps.Stamps[0].Line, message);
        }
    }

    /// <summary>A year, or the number that pandas or a person gives a first column.</summary>
    private static bool CouldBeHeading(double value) =>
        double.IsInteger(value) && value is 0 or 1 or (>= 1900 and <= 2100);

    private static bool EndsInItsSum(List<double> mw)
    {
        var terms = mw.SkipLast(1);
        double last = mw[^1];
        bool hasEnoughTerms = terms.Count(value => value != 0) >= FewestNonZeroTerms;
        return hasEnoughTerms && last > 0 && Math.Abs(terms.Sum() - last) <= TotalSlack * last;
    }
}
