using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>
/// The cases to draw against one swept path: a line for each scenario and, if there is room, for some values of a
/// second path. Any other path stays at its first value.
/// </summary>
internal sealed class SweepLines
{
    public const int MostLines = 8;
    private const int MostSecondValues = 5;
    private const int MostPoints = 120;
    private const int MostNames = 24;
    private readonly StoredCampaign campaign;
    private readonly SweptAxis? second;

    // The places of the X axis, if the path's values are not all numbers.
    private readonly List<string>? names;

    public SweepLines(StoredCampaign campaign, SweepLayout layout, SweptAxis axis)
    {
        this.campaign = campaign;
        Axis = axis;
        int scenarios = Math.Min(campaign.Study.Scenarios.Count, MostLines);
        int linesEach = Math.Min(MostSecondValues, MostLines / scenarios);
        second = linesEach > 1 ? PickSecond(layout) : null;
        Lines = layout.CasesAt(PointsOfLines(layout, scenarios, linesEach)).FindAll(line => line.Count > 0);
        Rows = [.. Lines.SelectMany(line => line)];
        if (Rows.Exists(row => axis.Key.ValueIn(row) is not double))
            names = [.. Rows.Select(ValueTextOf).Distinct()];
    }

    public SweptAxis Axis { get; }

    public List<List<CaseRow>> Lines { get; }

    /// <summary>The cases of all the lines.</summary>
    public List<CaseRow> Rows { get; }

    public ChartAxis X
    {
        get
        {
            bool isWhole = names is null && Rows.TrueForAll(row => double.IsInteger(XOf(row)));
            return new ChartAxis(PathWords.AxisTitle(Axis.Path), Names: names, IsWhole: isWhole)
            {
                IsYears = PathWords.IsYear(Axis.Path) ? true : null,
            };
        }
    }

    public double XOf(CaseRow row)
    {
        if (names is not null)
            return names.IndexOf(ValueTextOf(row));
        return Axis.Key.ValueIn(row) as double? ?? 0;
    }

    /// <summary>The name of the line that a case is on.</summary>
    public string NameOf(CaseRow row) => CaseWords.PointAmong(campaign, row, path => path == second?.Path);

    /// <summary>
    /// Marks in the order of the axis. Names have no values between them, so their marks are not joined.
    /// </summary>
    public ChartSeries Series(string name, IEnumerable<Mark?> marks)
    {
        var style = names is null ? SeriesStyle.Line : SeriesStyle.Dots;
        return Plot.Series(name, style, marks.OrderBy(mark => mark?.X));
    }

    /// <summary>The settings of the paths that are the same on every line; empty if there are none.</summary>
    public string HeldIn(CaseRow row) => CaseWords.Settings(row, path => path != Axis.Path && path != second?.Path);

    /// <summary>Says which scenarios and values there was no room for.</summary>
    public IEnumerable<string> Omissions()
    {
        if (campaign.Study.Scenarios.Count > MostLines)
            yield return $"Only the base and the first {MostLines - 1} scenarios are drawn.";
        int mostValues = names is null ? MostPoints : MostNames;
        if (Axis.Values > mostValues)
            yield return $"Evenly spread values stand for the {Axis.Values:N0} that were swept.";
    }

    /// <summary>The other path with the fewest values, and the method only for want of any.</summary>
    private SweptAxis? PickSecond(SweepLayout layout)
    {
        var others = layout.Axes.Where(other => other != Axis && other.Varies).ToList();
        var fewest = others.Where(other => !other.IsMethod).MinBy(other => other.Values);
        // The methods' lines lie on top of each other, which among several scenarios would only confuse.
        if (fewest is not null || campaign.HasScenarios)
            return fewest;
        return others.Find(other => other.IsMethod);
    }

    private List<long[]> PointsOfLines(SweepLayout layout, int scenarios, int linesEach)
    {
        var firstValue = JsonEntries.Of(campaign.Study.PointAt(0).Parameters).Find(entry => entry.Name == Axis.Path);
        int mostValues = firstValue.Value is double ? MostPoints : MostNames;
        long[] places = [.. EvenSample.Of(Axis.Values, mostValues)];
        var lines = new List<long[]>();
        for (int scenario = 0; scenario < scenarios; scenario++)
        {
            foreach (long secondPlace in EvenSample.Of(second?.Values ?? 1, linesEach))
            {
                long start = layout.PointOf(scenario, secondPlace * (second?.Stride ?? 0));
                lines.Add(Array.ConvertAll(places, place => start + place * Axis.Stride));
            }
        }
        return lines;
    }

    private string ValueTextOf(CaseRow row) => PathWords.ValueText(Axis.Key.ValueIn(row));
}
