using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>The indices against one swept path: a line for each scenario and, if there is room, for values of a second path.</summary>
internal sealed class SweepCharts
{
    private const int MostLines = 8,
        MostSecondValues = 5,
        MostPoints = 120,
        MostNames = 24;
    private readonly StoredCampaign campaign;
    private readonly SweptAxis axis;
    private readonly SweptAxis? second;
    private readonly List<List<CaseRow>> lines;
    private readonly List<CaseRow> rows;
    private readonly List<string>? names;

    private SweepCharts(StoredCampaign campaign, SweepLayout layout, SweptAxis axis)
    {
        (this.campaign, this.axis) = (campaign, axis);
        int scenarios = Math.Min(campaign.Study.Scenarios.Count, MostLines),
            room = Math.Min(MostSecondValues, MostLines / scenarios);
        // The methods' lines lie on top of each other, which among several scenarios would only confuse.
        second = layout
            .Axes.Where(other => room > 1 && other != axis && other.Values > 1 && !(other.IsMethod && scenarios > 1))
            .MinBy(other => other.IsMethod ? long.MaxValue : other.Values);
        bool isNamed =
            JsonEntries.Of(campaign.Study.PointAt(0).Parameters).Find(entry => entry.Name == axis.Key.Name).Value
            is not double;
        long[][] points =
        [
            .. from scenario in Enumerable.Range(0, scenarios)
            from other in SweepLayout.Spaced(second?.Values ?? 1, room)
            select SweepLayout
                .Spaced(axis.Values, isNamed ? MostNames : MostPoints)
                .Select(place => layout.PointOf(scenario, place * axis.Stride + other * (second?.Stride ?? 0)))
                .ToArray(),
        ];
        var found = layout.CasesAt(points.SelectMany(line => line));
        lines =
        [
            .. points
                .Select(line => line.Where(found.ContainsKey).Select(point => found[point]).ToList())
                .Where(line => line.Count > 0),
        ];
        rows = [.. lines.SelectMany(line => line)];
        names = rows.TrueForAll(row => axis.Key.ValueIn(row) is double)
            ? null
            : [.. rows.Select(row => NumberText.Value(axis.Key.ValueIn(row))).Distinct()];
    }

    private ChartAxis X =>
        new(
            PathWords.AxisTitle(axis.Key.Name),
            Names: names,
            IsWhole: names is null && rows.TrueForAll(row => double.IsInteger(XOf(row)))
        );

    /// <summary>The methods have a section of their own.</summary>
    public static IEnumerable<Section?> Of(StoredCampaign campaign, SweepLayout layout) =>
        layout
            .Axes.Where(axis => axis.Values > 1 && (!axis.IsMethod || campaign.Study.Expansion is not null))
            .Select(axis => new SweepCharts(campaign, layout, axis).ToSection());

    private Section? ToSection()
    {
        if (rows.Find(row => row["lole_h"] is not null) is not { } first)
            return null;
        var plan = campaign.Study.Expansion?.Expansion;
        ChartView?[] views =
        [
            plan is null ? null : Linear("What to build", "added_mw", "cost"),
            Linear("Capacity credit", "elcc_mw", "efc_mw"),
            new("Hours and energy", [Risk("lole_h", first), Risk("eue_mwh", first)]),
            ByArea(first),
            new(
                "Days and events",
                first["lolf"] is null ? [Risk("lole_d", first)] : [Risk("lole_d", first), Risk("lolf", first)]
            ),
            Coverage(),
        ];
        string subject =
            plan is not null ? "The best portfolio"
            : campaign.Study.CapacityCredit is not null ? "Worth and risk"
            : "Risk";
        return new Section($"{subject} against {PathWords.NameOf(axis.Key.Name)}")
        {
            Views = [.. views.OfType<ChartView>()],
            Notes = [.. Omissions(first), .. Plot.Notes(rows)],
        };
    }

    private IEnumerable<string> Omissions(CaseRow first)
    {
        if (
            CaseWords.Settings(first, path => path != axis.Key.Name && path != second?.Key.Name) is { Length: > 0 } held
        )
        {
            yield return $"Held throughout: {held}.";
        }

        if (rows.Exists(row => row["elcc_mw"] is not null && row["years"] is not null))
            yield return "Capacity credit from a simulation has noise of its own, which is not measured.";
        if (campaign.Study.Scenarios.Count > MostLines)
            yield return $"Only the base and the first {MostLines - 1} scenarios are drawn.";
        if (axis.Values > (names is null ? MostPoints : MostNames))
            yield return $"Evenly spread values stand for the {axis.Values:N0} that were swept.";
    }

    private double XOf(CaseRow row) =>
        names?.IndexOf(NumberText.Value(axis.Key.ValueIn(row))) ?? axis.Key.ValueIn(row) as double? ?? 0;

    private ChartSeries Line(string name, IEnumerable<Mark?> marks) =>
        Plot.Series(name, names is null ? SeriesStyle.Line : SeriesStyle.Dots, marks.OrderBy(mark => mark?.X));

    private IEnumerable<ChartSeries> Lines(Func<CaseRow, Mark?> mark, bool areBounds = false) =>
        lines.Select(line =>
            Line(
                CaseWords.Joined(
                    LineName(line[0]),
                    areBounds && line.Exists(Estimate.IsIncomplete) ? "lower bound" : ""
                ),
                line.Select(mark)
            )
        );

    private string LineName(CaseRow row) =>
        CaseWords.Joined(
            campaign.Study.Scenarios.Count > 1 ? row.Scenario : "",
            CaseWords.Settings(row, path => path == second?.Key.Name)
        );

    private Chart Risk(string key, CaseRow first) =>
        Plot.Logarithmic(
            X,
            Quantity.Of(key).AxisTitle(first),
            Lines(row => Plot.MarkOf(XOf(row), row, key), areBounds: key != "lolf"),
            RuleFor(key, first)
        );

    /// <summary>The study's own target; or else the usual standard, if the cases come anywhere near it.</summary>
    private ChartRule? RuleFor(string key, CaseRow first)
    {
        if (campaign.Study.Expansion is not null)
        {
            return rows.Select(row => PortfolioCharts.TargetOf(campaign, row, key)).Distinct().ToList() is [var only]
                ? only
                : null;
        }

        var standard =
            key == "lole_h" ? new ChartRule(2.4, "2.4 hours, a common standard")
            : key == "lole_d" ? new ChartRule(0.1, "1 day in 10 years, a common standard")
            : null;
        return
            CaseWords.IsYear(first)
            && !PathWords.IsOfMethod(axis.Key.Name)
            && rows.Exists(row => row.Number(key) / standard?.Value is > 0.03 and < 30)
            ? standard
            : null;
    }

    private ChartView? Linear(string label, params string[] keys)
    {
        Chart[] charts =
        [
            .. keys.Where(key => rows.Exists(row => row[key] is not null))
                .Select(key => new Chart(
                    X,
                    new ChartAxis(Quantity.Of(key).AxisTitle(rows[0])),
                    [.. Lines(row => Plot.MarkOf(XOf(row), row, key))]
                )),
        ];
        return charts.Length == 0 ? null : new ChartView(label, charts);
    }

    private ChartView? Coverage() =>
        !rows.Exists(Estimate.IsIncomplete)
            ? null
            : new ChartView(
                "Coverage",
                [
                    Plot.Logarithmic(
                        X,
                        "Probability of the states missed",
                        Lines(row =>
                            row.Number("coverage") is { } coverage
                                ? new Mark(
                                    XOf(row),
                                    Math.Max(0, 1 - coverage),
                                    $"Case {row.Case}\nCoverage {NumberText.Of(row, "coverage")}"
                                )
                                : null
                        )
                    ),
                    Plot.Logarithmic(X, "States found", Lines(row => Plot.MarkOf(XOf(row), row, "states"))),
                ]
            );

    private ChartView? ByArea(CaseRow first)
    {
        var line = lines.Find(line => line.Contains(first)) ?? [];
        var areas = line.SelectMany(CaseDetails.AreasOf, (row, area) =>
            (area.Name, Mark: Plot.MarkOf(XOf(row), area.Indices, "lole_h", area.Name))
        );
        var ties = line.SelectMany(CaseDetails.TiesOf, (row, tie) =>
            (
                tie.Name,
                Mark: Plot.MarkOf(
                    XOf(row),
                    Estimate.Simulated(tie.BindingH, tie.BindingHSe),
                    $"{tie.Name}\n{NumberText.WithError(tie.BindingH, tie.BindingHSe)} hours"
                )
            )
        );
        string which = lines.Count > 1 ? LineName(first) : "";
        Chart[] charts = [Highest("LOLE by area", areas), Highest("Tie at its limit", ties)];
        return charts[0].Series.All(series => series.Marks.Count == 0)
            ? null
            : new ChartView(
                $"Areas and ties{CaseWords.Bracketed(which)}",
                [.. charts.Where(chart => chart.Series.Any(series => series.Marks.Count > 0))]
            );

        Chart Highest(string title, IEnumerable<(string Name, Mark? Mark)> marks) =>
            Plot.Logarithmic(
                X,
                $"{title} (hours {CaseWords.Per(first)})",
                marks
                    .GroupBy(part => part.Name, part => part.Mark)
                    .OrderByDescending(part => part.Max(mark => mark?.Y))
                    .Take(MostLines)
                    .Select(part => Line(part.Key, part))
            );
    }
}
