using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.SeriesLayout;

namespace GenBatch.Inputs.Assembly;

/// <summary>Keeps <c>sum_by</c> from adding a total to its own terms, which would double the load.</summary>
internal static class TotalTerms
{
    /// <summary>A total may be this share off, since it and its terms are rounded.</summary>
    private const double SumSlack = 0.005;

    private const int StepsJudged = 300;

    /// <summary>It is an error if a term's name and its arithmetic agree, and a warning if only one says so.</summary>
    public static void Check(List<CheckedGroup> terms, GroupColumns columns, Findings findings)
    {
        if (terms.Count < 2)
            return;
        int judged = Math.Min(StepsJudged, terms.Min(term => term.Steps.Count));
        double[] sums = [.. Enumerable.Range(0, judged).Select(step => terms.Sum(term => term.Steps.Mw[0][step]))];
        foreach (var term in terms)
        {
            // Two zones may well have the same load.
            bool addsUp = terms.Count > 2 && IsHalfOf(term.Steps.Mw[0], sums);
            bool isLabelled = term.Group.Term.Split(", ").Any(name => Remarks.IsSummaryLabel(name));
            if (!addsUp && !isLabelled)
                continue;
            string doubt = addsUp ? "is the sum of the others" : "is named like a total";
            string fault = $"`sum_by` adds in {Findings.Quote(term.Group.Term)}, which {doubt}";
            Remedy[] remedies = columns.Terms is [var only]
                ? [LeavingOut(only, term.Group.Term) with { IsLikely = addsUp }]
                : [];
            int line = term.Steps.Stamps[0].Line;
            if (addsUp && isLabelled)
                throw findings.Fatal(line, null, fault, remedies);
            findings.Warn(line, null, fault, remedies);
        }
    }

    private static Remedy LeavingOut(Column column, string cell) =>
        new($"where: {{{YamlText.Of(column.Name)}: {{not: {YamlText.ListOf([cell])}}}}}", "to leave it out");

    private static bool IsHalfOf(List<double> values, double[] sums) =>
        Array.Exists(sums, sum => sum != 0)
        && sums.Zip(values).All(pair => Math.Abs(pair.First - 2 * pair.Second) <= SumSlack * Math.Abs(pair.Second));
}
