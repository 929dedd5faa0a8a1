using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>One bar of a bar chart. It has no estimate if its case lacks the figure.</summary>
internal sealed record Bar(string Name, Estimate? Estimate);

/// <summary>
/// The rules that all charts keep: what is drawn of an unsure figure, and when an axis is logarithmic.
/// </summary>
internal static class Plot
{
    public const string ErrorNote = "A band or whisker on a simulated figure reaches two standard errors either side.";

    // Over less than this, a logarithmic axis from one power of ten to the next would flatten the curve.
    private const double LeastLogRatio = 4;

    /// <summary>The two figures that are drawn side by side unless the study calls for others.</summary>
    public static IReadOnlyList<Figure> HoursAndEnergy { get; } = [Figure.LoleH, Figure.EueMwh];

    /// <param name="isSigned">It may be a difference, whose range can reach below zero as a risk's cannot.</param>
    /// <returns>Null if there is no figure, or only a simulation that saw nothing.</returns>
    public static Mark? MarkOf(double x, Estimate? estimate, string tip, bool isSigned = false)
    {
        if (estimate is not { Certainty: not Certainty.NotSeen } y)
            return null;
        if (y.High <= y.Low)
            return new Mark(x, y.Value, tip);
        double low = isSigned ? y.Low : Math.Max(0, y.Low);
        return new Mark(x, y.Value, tip, low, y.High);
    }

    /// <param name="label">The first line of its tip. By default it names the case.</param>
    public static Mark? MarkOf(double x, CaseRow row, Figure figure, string? label = null)
    {
        label ??= Prose.Capitalized(CaseWords.Titled(row));
        return MarkOf(x, Estimate.Of(row, figure), $"{label}\n{figure.Name} {FigureText.Amount(row, figure)}");
    }

    public static ChartSeries Series(string name, SeriesStyle style, IEnumerable<Mark?> marks) =>
        new(name, style, [.. marks.OfType<Mark>()]);

    /// <summary>The views of a section that has only one.</summary>
    public static ChartView[] OneView(params IEnumerable<Chart> charts) => [new ChartView("", [.. charts])];

    /// <summary>
    /// A chart of something that is never negative, on a logarithmic axis if it spans enough to need one.
    /// </summary>
    public static Chart Logarithmic(ChartAxis x, string yTitle, IEnumerable<ChartSeries> series, ChartRule? rule = null)
    {
        ChartSeries[] all = [.. series];
        var heights = all.SelectMany(one => one.Marks).Select(mark => mark.Y).Append(rule?.Value ?? 0);
        double[] positive = [.. heights.Where(height => height > 0)];
        if (positive.Length == 0 || positive.Max() < LeastLogRatio * positive.Min())
            return new Chart(x, new ChartAxis(yTitle), all) { Rule = rule };

        // A logarithmic axis has no place for zero.
        var y = new ChartAxis(yTitle, IsLog: true);
        return new Chart(x, y, Array.ConvertAll(all, WithoutZeros)) { Rule = rule?.Value == 0 ? null : rule };
    }

    public static ChartAxis Weeks(int count) => new("Week", IsWhole: true, Most: count + 0.5);

    /// <summary>An axis with a place for each name.</summary>
    public static ChartAxis Named(IEnumerable<string> names, string title = "") => new(title, Names: [.. names]);

    /// <summary>A bar across the page for each name.</summary>
    public static Chart Bars(string title, IEnumerable<Bar> bars)
    {
        var all = bars.ToList();
        var marks = new List<Mark>();
        foreach (var (place, bar) in all.Index())
        {
            string tip = $"{bar.Name}\n{title}: {FigureText.Of(bar.Estimate)}";
            if (MarkOf(0, bar.Estimate, tip, isSigned: true) is { } upright)
                marks.Add(upright with { X = upright.Y, Y = place });
        }
        return new Chart(new ChartAxis(title), Named(all.Select(LabelOf)), [Series("", SeriesStyle.Bars, marks)]);
    }

    /// <summary>What to say under charts of these cases' risk.</summary>
    public static List<string> Notes(IReadOnlyCollection<CaseRow> rows)
    {
        var notes = new List<string>();
        if (rows.Any(row => row[Figure.LoleHSe] > 0))
            notes.Add(ErrorNote);
        if (TimingWords.AreMixed(rows))
            notes.Add(TimingWords.Mixed);
        int unsure = rows.Count(row => Estimate.Is(row, Certainty.FewLosses));
        if (unsure > 0)
        {
            notes.Add(
                $"In {NumberText.Count(unsure, "case")}, under {Sampling.LeastLossYears} simulated years had a loss, "
                    + "so the truth may lie well outside the band or whisker."
            );
        }
        if (rows.Any(row => row.Approximate == true))
            notes.Add(Legend.Approximation);
        if (rows.Any(row => Estimate.Is(row, Certainty.LowerBound)))
        {
            notes.Add(
                "A genetic search gives a lower bound. "
                    + "Its band or whisker reaches up to the most that the figure can be."
            );
        }
        int lossless = rows.Count(row => row[Figure.EueMwh] == 0);
        if (lossless > 0)
        {
            string cases = NumberText.Count(lossless, "case");
            notes.Add($"In {cases} no loss occurs or none was seen, which a logarithmic axis cannot show.");
        }
        int failed = rows.Count(row => !row.IsComputed);
        if (failed > 0)
            notes.Add($"Not drawn: {NumberText.Count(failed, "case")} that failed.");
        return notes;
    }

    private static ChartSeries WithoutZeros(ChartSeries series) =>
        Series(series.Name, series.Style, series.Marks.Where(mark => mark.Y > 0));

    private static string LabelOf(Bar bar)
    {
        string proviso = bar.Estimate?.Certainty switch
        {
            null => "no figure",
            Certainty.NotSeen => FigureText.NotSeen,
            Certainty.LowerBound => "at least",
            Certainty.FewLosses => "few losses",
            Certainty.Approximate => "estimate",
            Certainty.Rough or Certainty.Unmeasured => "roughly",
            _ => "",
        };
        return bar.Name + Prose.Bracketed(proviso);
    }
}
