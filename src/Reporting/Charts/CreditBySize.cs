using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>Over a sweep of a resource's size: the credit of all of it, and that of each further step.</summary>
internal static class CreditBySize
{
    private const int MostRows = 60;

    /// <returns>Null unless some swept path changes how much a scenario adds, and leaves its base as it is.</returns>
    public static Section? Of(StoredCampaign campaign)
    {
        if (campaign.Study.CapacityCredit is null || campaign.IsExpansion)
            return null;
        var layout = new SweepLayout(campaign);
        foreach (var axis in layout.Axes.Where(axis => axis.Varies))
        {
            var sweep = new SweepLines(campaign, layout, axis);
            var lines = sweep
                .Lines.Select(line => StepsOf(line, sweep.NameOf(line[0])))
                .Where(steps => steps.Count > 1)
                .ToList();
            if (lines.Count > 0)
                return SectionOf(lines);
        }
        return null;
    }

    private static List<Step> StepsOf(List<CaseRow> line, string name)
    {
        var sized = line.FindAll(row => row[Figure.NameplateChangeMw] > 0 && row[Figure.ElccMw] is not null);
        bool hasOneBase = sized.Select(row => row.FindBase?.Invoke(row)?[Figure.EueMwh]).Distinct().Count() == 1;
        if (!hasOneBase || sized.DistinctBy(row => row[Figure.NameplateChangeMw]).Count() < sized.Count)
            return [];
        List<Step> steps = [];
        CaseRow? before = null;
        foreach (var row in sized.OrderBy(row => row[Figure.NameplateChangeMw]))
        {
            double? moreMw = row[Figure.NameplateChangeMw] - (before?[Figure.NameplateChangeMw] ?? 0);
            steps.Add(new Step(name, row, (row[Figure.ElccMw] - (before?[Figure.ElccMw] ?? 0)) / moreMw ?? 0));
            before = row;
        }
        return steps;
    }

    private static Section SectionOf(List<List<Step>> lines)
    {
        var table = new GridBuilder<Step>(lines.SelectMany(steps => steps).Take(MostRows));
        if (lines.Count > 1)
            table.AddText("Scenario", step => step.Line);
        table.AddNumbers("Added\nMW", step => FigureText.Of(step.Row, Figure.NameplateChangeMw));
        table.AddNumbers("ELCC\nMW", step => FigureText.Of(step.Row, Figure.ElccMw));
        table.AddNumbers("Average\ncredit", step => FigureText.Of(step.Row, Figure.ElccShare));
        table.AddNumbers("Marginal\ncredit", step => step.MarginalText);
        var last = lines[0][^1];
        return new Section("Credit against size")
        {
            Lead =
                $"At {FigureText.Of(last.Row, Figure.NameplateChangeMw)} MW, “{last.Row.Scenario}” is worth "
                + $"{FigureText.InProse(last.Row, Figure.ElccShare)} of its nameplate, and its last step "
                + $"{FigureText.InProse(last.MarginalText)}.",
            Views = Plot.OneView(
                ChartOf(lines, "Average", step => step.Row[Figure.ElccShare] ?? 0),
                ChartOf(lines, "Marginal", step => step.Marginal)
            ),
            Table = table.ToGrid(),
            Notes = ["The marginal credit is the ELCC gained since the size before, over the MW added since then."],
        };
    }

    private static Chart ChartOf(List<List<Step>> lines, string kind, Func<Step, double> shareOf)
    {
        var series = lines.Select(steps => Plot.Series(steps[0].Line, SeriesStyle.Line, steps.Select(MarkOf)));
        return new Chart(new ChartAxis("Nameplate added (MW)"), new ChartAxis($"{kind} credit (%)"), [.. series]);

        Mark MarkOf(Step step) =>
            new(
                step.Row[Figure.NameplateChangeMw] ?? 0,
                100 * shareOf(step),
                $"Case {step.Row.Case}\n{kind} credit {NumberText.Percentage(shareOf(step))}"
            );
    }

    /// <summary>One size.</summary>
    private sealed record Step(string Line, CaseRow Row, double Marginal)
    {
        public string MarginalText =>
            FigureText.Percentage(Estimate.Of(Row, Figure.ElccShare)?.Certainty ?? Certainty.Unmeasured, Marginal);
    }
}
