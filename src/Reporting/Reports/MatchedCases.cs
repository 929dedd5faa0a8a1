using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Charts;
using GenBatch.Reporting.Comparing;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Reports;

/// <summary>The section of a comparison that charts and lists the cases which changed most.</summary>
internal static class MatchedCases
{
    private const int MostCharted = 20;

    public static Section? Of(ComparisonTally tally)
    {
        if (tally.Leading.Count == 0)
            return null;
        var table = TableOf(tally.Leading);
        return new Section("Matched cases")
        {
            Views = Views(tally.Leading),
            Table = table,
            Notes = [.. Notes(tally), .. Legend.OfMarks(table)],
        };
    }

    private static Grid TableOf(List<CasePair> pairs)
    {
        var table = new GridBuilder<CasePair>(pairs);
        table.AddNumbers("Case\nA, B", pair => $"{pair.A?.Case}, {pair.B?.Case}", spare: 1);
        table.AddText("Matched on", pair => CaseWords.Label(pair.Either));
        if (TimingWords.AreMixed(pairs.SelectMany(pair => new[] { pair.A, pair.B })))
            table.AddText("Timing\nA, B", pair => $"{TimingOf(pair.A)}, {TimingOf(pair.B)}");
        table.AddNumbers("LOLE in A\nhours", pair => LoleOf(pair.A));
        table.AddNumbers("LOLE in B\nhours", pair => LoleOf(pair.B));
        AddChange(Figure.LoleH, spare: 0);
        // Only simulation counts loss days, so any other method on either side leaves the daily peaks.
        bool areAllSimulated = pairs.TrueForAll(pair =>
            pair is { A.Family: MethodFamily.Simulation, B.Family: MethodFamily.Simulation }
        );
        AddChange(areAllSimulated ? Figure.LossDays : Figure.LoleD, spare: 2);
        AddChange(Figure.EueMwh, spare: 0);
        table.AddText("Verdict", pair => pair.Finding.Replace('_', ' '));
        return table.ToGrid();

        void AddChange(Figure figure, int spare) =>
            table.AddNumbers($"Δ{FigureText.Heading(figure)}", pair => TextOf(pair.ChangeIn(figure)), spare);
    }

    private static string TimingOf(CaseRow? row) => row?.Timing ?? NumberText.Unknown;

    private static string LoleOf(CaseRow? row) =>
        row is { IsComputed: true } ? FigureText.Of(row, Figure.LoleH) : FigureText.Failed;

    private static string TextOf(Change? change) =>
        change is { Finding: Verdict.Same } ? "0" : FigureText.Of(EstimateOf(change), isSigned: true);

    private static Estimate? EstimateOf(Change? change) =>
        change switch
        {
            null => null,
            { IsFirm: false } => new Estimate(change.Difference, Certainty.Unmeasured),
            { Se: { } se } => new Estimate(change.Difference, Certainty.Sampled, se),
            _ => new Estimate(change.Difference, Certainty.Exact),
        };

    private static List<ChartView> Views(List<CasePair> leading)
    {
        var pairs = leading.Where(pair => pair.ChangeIn(Figure.LoleH) is { IsFirm: true }).Take(MostCharted).ToList();
        if (pairs.Count < 2 || pairs.TrueForAll(pair => pair.Finding == Verdict.Same))
            return [];
        return [.. Plot.HoursAndEnergy.Select(figure => View(pairs, figure))];
    }

    private static ChartView View(List<CasePair> pairs, Figure figure)
    {
        var bars = pairs.Select(pair => new Bar(CaseWords.Label(pair.Either), EstimateOf(pair.ChangeIn(figure))));
        string title = $"B less A: {FigureText.AxisTitle(pairs[0].Either, figure)}";
        return new ChartView(figure.Name, [Plot.Bars(title, bars)]);
    }

    private static IEnumerable<string> Notes(ComparisonTally tally)
    {
        yield return "Δ is B less A. A case differs if its LOLE or its EUE does.";
        if (tally.Matched > tally.Leading.Count)
            yield return $"These are the {tally.Leading.Count:N0} largest changes; CSV and JSON have all.";
        if (tally.HasErrors)
        {
            yield return "± is one standard error, and takes the two campaigns to be independent. "
                + "A difference stands out at two standard errors, as about one in 20 will by chance.";
        }
        if (tally.SharesOutages)
        {
            yield return "Both campaigns use the same seed, so they share outages and are not independent. "
                + "The true error of a difference is then usually smaller than shown, "
                + "and \"within noise\" may hide a real change. To measure it, run both as scenarios of one study.";
        }
        if (tally.Count(Verdict.Unclear) > 0)
        {
            yield return "\"unclear\": a simulation saw few losses or none, a figure is only an estimate, "
                + "or the bounds of a genetic search take in the other figure.";
        }
    }
}
