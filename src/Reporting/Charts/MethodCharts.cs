using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>Where the method is swept, how far each of the others lies from the exact one.</summary>
internal static class MethodCharts
{
    private const string SideBySideTitle = "The methods side by side";
    private const int MostGroups = 16;
    private const int MostMethods = 8;

    public static Section? Of(StoredCampaign campaign, SweepLayout layout)
    {
        if (layout.Axes.FirstOrDefault(axis => axis.IsMethod && axis.Varies) is not { } axis)
            return null;
        var drawn = EvenSample.Of(campaign.Study.Points / axis.Values, MostGroups);
        List<long[]> points = [.. drawn.Select(group => PointsOf(group, axis))];
        var groups = layout.CasesAt(points).ConvertAll(rows => rows.FindAll(row => row.IsComputed));
        List<Pair> pairs = [.. groups.SelectMany(PairsIn)];
        if (pairs.Count == 0)
            return SideBySide([.. groups.SelectMany(rows => rows)]);

        var others = pairs.ConvertAll(pair => pair.Other);
        var changes = pairs.Select(pair => pair.ChangeInLole).OfType<Change>().ToList();
        bool areAllSame = changes.TrueForAll(change => change.Finding == Verdict.Same);
        return new Section(others.Exists(row => row.IsSimulated) ? "Exact beside simulated" : SideBySideTitle)
        {
            Lead = string.Join(' ', changes.GroupBy(change => change.B.Certainty).Select(Agreement)),
            Views = areAllSame ? [] : Plot.OneView(Plot.HoursAndEnergy.Select(figure => Gaps(pairs, axis, figure))),
            Notes = [.. Plot.Notes(others), .. Omissions(groups)],
        };
    }

    private static IEnumerable<string> Omissions(List<List<CaseRow>> groups)
    {
        if (groups.Exists(rows => rows.Exists(row => row.Approximate == true)))
            yield return "Not drawn: cases with energy limits, for which no method is exact.";
    }

    /// <summary>The points of one group differ only in their method.</summary>
    private static long[] PointsOf(long group, SweptAxis axis)
    {
        var (slowerPaths, fasterPaths) = Math.DivRem(group, axis.Stride);
        long first = slowerPaths * axis.Values * axis.Stride + fasterPaths;
        return [.. EvenSample.Of(axis.Values, MostMethods).Select(method => first + method * axis.Stride)];
    }

    /// <summary>Sets a group's first exact case with any loss beside each of its other cases.</summary>
    private static IEnumerable<Pair> PairsIn(List<CaseRow> group)
    {
        var exactCases = group.Where(row => row.Family == MethodFamily.Table && Estimate.Is(row, Certainty.Exact));
        if (exactCases.FirstOrDefault(Estimate.HasLoss) is not { } exact)
            return [];
        return group.Where(row => row.Case != exact.Case).Select(other => new Pair(exact, other));
    }

    private static string Agreement(IGrouping<Certainty, Change> changes)
    {
        string cases = NumberText.Count(changes.Count(), "case");
        string share = $"{changes.Count(change => change.Finding != Verdict.Differs)} of {cases}";
        return changes.Key switch
        {
            Certainty.Sampled => $"The simulated LOLE lies within two standard errors of the exact one in {share}; "
                + "about 19 in 20 should, though cases with one seed tend to err together.",
            Certainty.LowerBound => $"The genetic search's bounds enclose the exact LOLE in {share}.",
            Certainty.Exact => $"The other table methods give the same LOLE, to nine digits, in {share}.",
            Certainty.FewLosses => $"In {cases} too few simulated years had a loss to compare.",
            Certainty.Approximate => $"In {cases} the other figure is only an estimate.",
            _ => $"In {cases} the simulation saw no loss, so there is nothing to compare.",
        };
    }

    /// <summary>A row for each exact case, and in it a dot for each other method.</summary>
    private static Chart Gaps(List<Pair> pairs, SweptAxis axis, Figure figure)
    {
        List<CaseRow> exactCases = [.. pairs.Select(pair => pair.Exact).Distinct()];
        var x = new ChartAxis($"{figure.Name}, above or below exact (%)");
        var y = Plot.Named(exactCases.Select(NameOf));
        var byMethod = pairs.GroupBy(pair => NumberText.Value(axis.Key.ValueIn(pair.Other)));
        return new Chart(x, y, [.. byMethod.Select(DotsOf)]) { Rule = new ChartRule(0, "exact") };

        string NameOf(CaseRow row) => Prose.Joined(row.Scenario, CaseWords.Settings(row, path => path != axis.Path));

        ChartSeries DotsOf(IGrouping<string, Pair> method)
        {
            var dots = method.Select(pair => Gap(pair, method.Key, figure, exactCases.IndexOf(pair.Exact)));
            return Plot.Series(method.Key, SeriesStyle.Dots, dots);
        }
    }

    private static Mark? Gap(Pair pair, string method, Figure figure, int place)
    {
        string tip =
            $"{method}: {FigureText.Amount(pair.Other, figure)}\nexact: {FigureText.Amount(pair.Exact, figure)}";
        if (Plot.MarkOf(0, Estimate.Of(pair.Other, figure), tip) is not { } other)
            return null;
        double onePercent = (pair.Exact[figure] ?? 1) / 100;
        double gapPct = other.Y / onePercent - 100;
        return new Mark(gapPct, place, tip, other.Low / onePercent - 100, other.High / onePercent - 100);
    }

    /// <summary>With no exact figure to measure from, each case gets a plain bar.</summary>
    private static Section? SideBySide(List<CaseRow> rows)
    {
        if (rows.Count == 0)
            return null;
        return new Section(SideBySideTitle)
        {
            Views = Plot.OneView(Plot.HoursAndEnergy.Select(Bars)),
            Notes = Plot.Notes(rows),
        };

        Chart Bars(Figure figure)
        {
            var bars = rows.Select(row => new Bar(CaseWords.Point(row), Estimate.Of(row, figure)));
            return Plot.Bars(FigureText.AxisTitle(rows[0], figure), bars);
        }
    }

    private sealed record Pair(CaseRow Exact, CaseRow Other)
    {
        public Change? ChangeInLole => new CasePair(Exact, Other).ChangeIn(Figure.LoleH);
    }
}
