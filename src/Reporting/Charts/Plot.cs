using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>The rules that all charts keep: what is drawn of an unsure figure, and when an axis is logarithmic.</summary>
internal static class Plot
{
    public const string ErrorNote = "A band or whisker on a simulated figure reaches two standard errors either side.";

    // Over less than this, a logarithmic axis from one power of ten to the next would flatten the curve.
    private const double LeastLogRatio = 4;

    public static IReadOnlyList<string> MainIndices { get; } = ["lole_h", "eue_mwh"];

    /// <param name="isSigned">It may be a difference, whose range can reach below zero as a risk's cannot.</param>
    /// <returns>Null if there is no figure, or only a simulation that saw nothing.</returns>
    public static Mark? MarkOf(double x, Estimate? estimate, string tip, bool isSigned = false) =>
        estimate switch
        {
            null or { Certainty: Certainty.NotSeen } => null,
            { } y when y.High > y.Low => new Mark(x, y.Value, tip, isSigned ? y.Low : Math.Max(0, y.Low), y.High),
            { } y => new Mark(x, y.Value, tip),
        };

    public static Mark? MarkOf(double x, CaseRow row, string key, string? label = null) =>
        MarkOf(
            x,
            Estimate.Of(row, key),
            $"{label ?? CaseWords.Capitalized(CaseWords.Titled(row))}\n{Quantity.Of(key).Name} {CaseWords.Amount(row, key)}"
        );

    public static ChartSeries Series(string name, SeriesStyle style, IEnumerable<Mark?> marks) =>
        new(name, style, [.. marks.OfType<Mark>()]);

    /// <summary>
    /// A chart of something that is never negative and may span orders of magnitude. A logarithmic axis has no place for zeros.
    /// </summary>
    public static Chart Logarithmic(ChartAxis x, string yTitle, IEnumerable<ChartSeries> series, ChartRule? rule = null)
    {
        ChartSeries[] all = [.. series];
        double[] levels =
        [
            .. all.SelectMany(one => one.Marks).Select(mark => mark.Y).Append(rule?.Value ?? 0).Where(y => y > 0),
        ];
        bool isLog = levels.Length > 0 && levels.Max() >= LeastLogRatio * levels.Min();
        if (isLog)
            all = [.. all.Select(one => one with { Marks = [.. one.Marks.Where(mark => mark.Y > 0)] })];
        return new Chart(x, new ChartAxis(yTitle, isLog), all) { Rule = isLog && rule?.Value == 0 ? null : rule };
    }

    public static ChartAxis Weeks(int count) => new("Week", IsWhole: true, Most: count + 0.5);

    /// <summary>A bar across the page for each name.</summary>
    public static Chart Bars(string title, IEnumerable<(string Name, Estimate? Figure)> bars)
    {
        var all = bars.ToList();
        var marks = all.Select(bar =>
                MarkOf(0, bar.Figure, $"{bar.Name}\n{title}: {NumberText.Of(bar.Figure)}", isSigned: true)
            )
            .Select((mark, place) => mark is null ? null : mark with { X = mark.Y, Y = place });
        return new Chart(
            new ChartAxis(title),
            new ChartAxis("", Names: [.. all.Select(Named)]),
            [Series("", SeriesStyle.Bars, marks)]
        );

        static string Named((string Name, Estimate? Figure) bar) =>
            bar.Name
            + bar.Figure?.Certainty switch
            {
                null => " (no figure)",
                Certainty.NotSeen => $" ({NumberText.NotSeen})",
                Certainty.LowerBound => " (at least)",
                Certainty.Rough => " (roughly)",
                _ => "",
            };
    }

    /// <summary>What to say under charts of these cases' risk.</summary>
    public static IEnumerable<string> Notes(IReadOnlyCollection<CaseRow> rows)
    {
        if (rows.Any(row => row.Number("lole_h_se") > 0))
            yield return ErrorNote;
        if (rows.Any(Estimate.IsIncomplete))
            yield return "A genetic search gives a lower bound. Its band or whisker reaches up to the most that the figure can be.";
        if (rows.Count(row => row.Number("eue_mwh") == 0) is > 0 and var lossless)
            yield return $"In {NumberText.Count(lossless, "case")} no loss occurs or none was seen, which a logarithmic axis cannot show.";
        if (rows.Count(row => row["lole_h"] is null) is > 0 and var failed)
            yield return $"Not drawn: {NumberText.Count(failed, "case")} that failed.";
    }
}
