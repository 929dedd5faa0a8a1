using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>The figures against one swept path.</summary>
/// <param name="first">The first of the sweep's cases that has figures.</param>
internal sealed class SweepCharts(StoredCampaign campaign, SweepLines sweep, CaseRow first)
{
    private static readonly Dictionary<Figure, ChartRule> Standards = new()
    {
        [Figure.LoleH] = new(2.4, "2.4 hours, a common standard"),
        [Figure.LoleD] = new(0.1, "1 day in 10 years, a common standard"),
        [Figure.LossDays] = new(0.1, "1 day in 10 years, a common standard"),
    };

    private List<CaseRow> Rows => sweep.Rows;

    /// <summary>
    /// A section for each path that varies. Outside an expansion, the method is left to its own section.
    /// </summary>
    public static IEnumerable<Section> Of(StoredCampaign campaign, SweepLayout layout)
    {
        foreach (var axis in layout.Axes)
        {
            if (!axis.Varies || (axis.IsMethod && !campaign.IsExpansion))
                continue;
            var sweep = new SweepLines(campaign, layout, axis);
            if (sweep.Rows.Find(row => row.IsComputed) is { } first)
                yield return new SweepCharts(campaign, sweep, first).ToSection();
        }
    }

    private Section ToSection()
    {
        var days = DaysDrawn();
        ChartView?[] views =
        [
            LinearView("What to build", Figure.AddedMw, IsHeld(Figure.TotalCost) ? Figure.TotalCost : Figure.Cost),
            CalibrationView(),
            LinearView("Capacity credit", Figure.ElccMw, Figure.EfcMw),
            TargetView(),
            RiskView("Hours and energy", Figure.LoleH, Figure.EueMwh),
            AreasView(),
            RiskView("Days and events", days[0], Figure.Lolf),
            days.Count > 1 ? RiskView("Peak days", days[1]) : null,
            CoverageView(),
        ];
        return new Section($"{Subject()} against {PathWords.NameOf(sweep.Axis.Path)}")
        {
            Views = [.. views.OfType<ChartView>()],
            Notes = [.. Provisos(), .. sweep.Omissions(), .. Legend.OfDays(days), .. Plot.Notes(Rows)],
        };
    }

    /// <summary>Loss days if any case is simulated, and peak days if any is not or a target limits them.</summary>
    private List<Figure> DaysDrawn()
    {
        List<Figure> days = [];
        if (Rows.Exists(row => row.IsSimulated))
            days.Add(Figure.LossDays);
        bool hasTables = Rows.Exists(row => row.IsComputed && !row.IsSimulated);
        if (hasTables || TargetRule.Of(campaign, [first], Figure.LoleD) is not null)
            days.Add(Figure.LoleD);
        return days;
    }

    private string Subject()
    {
        if (campaign.IsExpansion)
            return "The best portfolio";
        if (campaign.Study is { Calibrates: true, CapacityCredit: null })
            return "Load that can be carried";
        return campaign.Study.CapacityCredit is null ? "Risk" : "Worth and risk";
    }

    private IEnumerable<string> Provisos()
    {
        string held = sweep.HeldIn(first);
        if (held.Length > 0)
            yield return $"Held throughout: {held}.";
        if (IsHeld(Figure.CalibratedMw))
            yield return Legend.AtCalibratedLoad;
        if (Rows.Exists(row => Estimate.Of(row, Figure.ElccMw) is { Certainty: Certainty.Unmeasured }))
            yield return "Capacity credit without a band or whisker is an estimate whose error is not known.";
    }

    /// <returns>Null if no case has any of the figures.</returns>
    private ChartView? LinearView(string label, params Figure[] figures)
    {
        var held = figures.Where(IsHeld).ToList();
        return held.Count == 0 ? null : new ChartView(label, held.ConvertAll(LinearChart));
    }

    private ChartView? CalibrationView()
    {
        // A scenario that takes its base's load would seem to carry no more than the base.
        var calibrated = sweep.Lines.FindAll(line => CalibrationWords.OwnCalibrationOf(campaign, line[0]) is not null);
        var changesMw = calibrated.SelectMany(line => line).Select(row => row[Figure.CalibratedMw]).OfType<double>();
        int leastValues = campaign.Study.CapacityCredit is null ? 1 : 2;
        if (changesMw.Distinct().Count() < leastValues)
            return null;
        var change = ChartOf(Figure.CalibratedMw) with { Rule = new(0, "The forecast just meets the target") };
        return new ChartView("Load that can be carried", [change, ChartOf(Figure.PeakMw)]);

        Chart ChartOf(Figure figure) =>
            LinearChart(figure) with
            {
                Series = calibrated.ConvertAll(line => LineOf(line, figure)),
            };
    }

    /// <summary>The figures that the target limits, unless they are among those that are drawn first anyway.</summary>
    private ChartView? TargetView()
    {
        var limits = campaign.PointOf(first).Standard?.Where(limit => limit.IsOnSystem) ?? [];
        var limited = limits.Select(limit => Figure.Of(limit.Metric)).ToList();
        bool isDrawnAnyway = limited.TrueForAll(Plot.HoursAndEnergy.Contains);
        return isDrawnAnyway ? null : RiskView("Against the target", [.. limited.Union(Plot.HoursAndEnergy).Take(2)]);
    }

    private bool IsHeld(Figure figure) => Rows.Exists(row => row[figure] is not null);

    private Chart LinearChart(Figure figure) =>
        new(sweep.X, new ChartAxis(FigureText.AxisTitle(Rows[0], figure)), LinesOf(figure));

    private ChartView RiskView(string label, params Figure[] figures) =>
        new(label, [.. figures.Where(IsHeld).Select(RiskChart)]);

    private Chart RiskChart(Figure figure) =>
        Plot.Logarithmic(sweep.X, FigureText.AxisTitle(first, figure), LinesOf(figure), RuleFor(figure));

    /// <summary>The study's own target; or else the usual standard, if the cases come anywhere near it.</summary>
    private ChartRule? RuleFor(Figure figure)
    {
        if (campaign.PointOf(first).Standard is { Count: > 0 })
            return TargetRule.Of(campaign, Rows, figure);
        if (!Standards.TryGetValue(figure, out var standard))
            return null;
        if (!FigureText.IsYear(first) || PathWords.IsOfMethod(sweep.Axis.Path))
            return null;
        bool isNear = Rows.Exists(row => row[figure] / standard.Value is > 0.03 and < 30);
        return isNear ? standard : null;
    }

    private List<ChartSeries> LinesOf(Figure figure) => sweep.Lines.ConvertAll(line => LineOf(line, figure));

    private ChartSeries LineOf(List<CaseRow> line, Figure figure)
    {
        string name = sweep.NameOf(line[0]);
        if (line.Exists(row => Estimate.Of(row, figure) is { Certainty: Certainty.LowerBound }))
            name = Prose.Joined(name, "lower bound");
        if (line.Exists(row => Estimate.Of(row, figure) is { Certainty: Certainty.Approximate }))
            name = Prose.Joined(name, "estimate");
        return sweep.Series(name, line.Select(row => Plot.MarkOf(sweep.XOf(row), row, figure)));
    }

    private ChartView? CoverageView()
    {
        if (!Rows.Exists(Estimate.IsIncomplete))
            return null;
        var lines = sweep.Lines.Select(line => sweep.Series(sweep.NameOf(line[0]), line.Select(MissedIn)));
        var missed = Plot.Logarithmic(sweep.X, "Probability of the states missed", lines);
        var found = Plot.Logarithmic(sweep.X, "States found", LinesOf(Figure.States));
        return new ChartView("Coverage", [missed, found]);
    }

    private Mark? MissedIn(CaseRow row)
    {
        if (row[Figure.Coverage] is not { } coverage)
            return null;
        string tip = $"Case {row.Case}\nCoverage {FigureText.Of(row, Figure.Coverage)}";
        return new Mark(sweep.XOf(row), Math.Max(0, 1 - coverage), tip);
    }

    /// <summary>The areas and ties of the first line alone.</summary>
    private ChartView? AreasView()
    {
        var line = sweep.Lines.Find(line => line.Contains(first)) ?? [];
        var areas = PartsChart(
            "LOLE by area",
            line.SelectMany(CasePart.AreasOf),
            AreaMark,
            TargetRule.OfEachArea(campaign, line, Figure.LoleH)
        );
        if (!HasMarks(areas))
            return null;
        var ties = PartsChart("Tie at its limit", line.SelectMany(CasePart.TiesOf), TieMark);
        string which = sweep.Lines.Count > 1 ? sweep.NameOf(first) : "";
        return new ChartView($"Areas and ties{Prose.Bracketed(which)}", HasMarks(ties) ? [areas, ties] : [areas]);

        static bool HasMarks(Chart chart) => chart.Series.Any(series => series.Marks.Count > 0);
    }

    /// <summary>A line for each of the areas or ties that reach highest.</summary>
    private Chart PartsChart(
        string title,
        IEnumerable<CasePart> parts,
        Func<CasePart, Mark?> markOf,
        ChartRule? rule = null
    )
    {
        var byName = parts.GroupBy(part => part.Name, markOf);
        var highest = byName.OrderByDescending(marks => marks.Max(mark => mark?.Y)).Take(SweepLines.MostLines);
        var lines = highest.Select(marks => sweep.Series(marks.Key, marks));
        return Plot.Logarithmic(sweep.X, $"{title} (hours {FigureText.Per(first)})", lines, rule);
    }

    private Mark? AreaMark(CasePart area) => Plot.MarkOf(sweep.XOf(area.Row), area.Row, Figure.LoleH, area.Name);

    private Mark? TieMark(CasePart tie)
    {
        var hours = Estimate.Of(tie.Row, Figure.BindingH);
        return Plot.MarkOf(sweep.XOf(tie.Row), hours, $"{tie.Name}\n{FigureText.Of(hours)} hours");
    }
}
