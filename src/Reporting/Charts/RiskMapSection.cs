using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>When the risk falls, by week and hour of the day.</summary>
internal static class RiskMapSection
{
    private const string Title = "When the risk falls";
    private const int HoursPerDay = 24;
    private const int RiskiestHours = 5;
    private const int MostWeeks = 160;
    private const int MostSeconds = 2;

    public static Section? Of(StoredCampaign campaign, CaseDetails details)
    {
        var row = details.Row;
        // A period of a few hours has no seasons or days to show.
        if (row[Figure.Hours] < HoursPerDay || row[Figure.EueMwh] == 0)
            return null;
        if ((details.RiskMap ?? WorkedOut(campaign, row)) is not { } map)
        {
            const string Why = "No map was stored. A study of over 100 cases keeps one only with risk_map: true.";
            return new Section(Title) { Lead = Why };
        }
        var calendar = RiskCalendar.Of(campaign.PointOf(row).System);
        return new Section(Title)
        {
            Lead = Lead(map, row, calendar),
            Views = [.. Views(map, row, calendar)],
            Notes = [calendar.Note, .. Shades(campaign, map, row)],
        };
    }

    /// <summary>The riskiest few hours, for a terminal.</summary>
    public static Section? Table(StoredCampaign campaign, CaseDetails details)
    {
        if (details.RiskMap is not { } map)
            return null;
        var riskiest = CellsOf(map.EueMwh).OrderByDescending(cell => cell.Value).Take(RiskiestHours).ToList();
        if (riskiest.Count == 0)
            return null;
        var row = details.Row;
        var calendar = RiskCalendar.Of(campaign.PointOf(row).System);
        var table = new GridBuilder<Cell>(riskiest);
        table.AddNumbers(calendar.WeekTitle, cell => calendar.Week(cell.Week));
        table.AddText("Hour", cell => calendar.Hour(cell.Hour));
        table.AddNumbers("Probability\nof loss", cell => TextOf(row, map.Lolp[cell.Week][cell.Hour]));
        table.AddNumbers(FigureText.Heading(Figure.EueMwh), cell => TextOf(row, cell.Value));
        return new Section(Title)
        {
            Lead = Lead(map, row, calendar),
            Table = table.ToGrid(),
            Notes = [$"{calendar.Note} JSON has the whole map."],
        };
    }

    /// <summary>
    /// A large study stores no maps, but one case's is often quick to compute, and from the same outages.
    /// </summary>
    private static RiskMap? WorkedOut(StoredCampaign campaign, CaseRow row)
    {
        if (campaign.Info.EngineVersion != Adequacy.EngineVersion)
            return null;
        var question = campaign.QuestionOf(row) with { RiskMap = true };
        if (Computation.Of(question).TotalSeconds > MostSeconds)
            return null;
        return Adequacy.Assess(question, campaign.Cancellation).RiskMap;
    }

    /// <summary>A cell is as sure as the case's EUE, except that a simulation keeps no error for it.</summary>
    private static string TextOf(CaseRow row, double value) =>
        Estimate.Of(row, Figure.EueMwh)?.Certainty switch
        {
            Certainty certainty and (Certainty.Exact or Certainty.LowerBound) => FigureText.Of(
                new Estimate(value, certainty)
            ),
            _ => NumberText.Estimated(value),
        };

    private static IEnumerable<string> Shades(StoredCampaign campaign, RiskMap map, CaseRow row)
    {
        if (map.Lolp.Count > MostWeeks)
            yield break;
        yield return "The palest shade is the least risk that is drawn, which is above zero.";
        if (!map.Lolp.Any(hours => hours.Contains(0)))
            yield break;
        yield return Estimate.Of(row, Figure.EueMwh)?.Certainty switch
        {
            // Convolution of a fleet that varies passes over the steps that cannot matter.
            Certainty.Exact when campaign.QuestionOf(row).System.Areas.Any(Variations.AreIn) =>
                "White means no risk, or too little to change the figures.",
            Certainty.Exact => "White means no risk.",
            Certainty.Approximate => "White means no risk by this estimate.",
            Certainty.LowerBound => "White means that the search found no risk there.",
            _ => "White means that no loss was seen there.",
        };
    }

    private static string? Lead(RiskMap map, CaseRow row, RiskCalendar calendar)
    {
        var cells = CellsOf(map.EueMwh);
        double totalMwh = cells.Sum(cell => cell.Value);
        if (totalMwh == 0)
            return null;
        var (week, weekMwh) = Heaviest(cells.GroupBy(cell => cell.Week));
        var (hour, hourMwh) = Heaviest(cells.GroupBy(cell => cell.Hour));
        return $"{Prose.Capitalized(calendar.WeekInProse(week))} carries "
            + $"{FigureText.ShareInProse(row, weekMwh / totalMwh)} of the unserved energy. "
            + $"The hardest hour of the day is {calendar.Hour(hour)}, "
            + $"with {FigureText.ShareInProse(row, hourMwh / totalMwh)}.";
    }

    private static (int Place, double Mwh) Heaviest(IEnumerable<IGrouping<int, Cell>> groups) =>
        groups.Select(cells => (cells.Key, Mwh: cells.Sum(cell => cell.Value))).MaxBy(total => total.Mwh);

    private static IEnumerable<ChartView> Views(RiskMap map, CaseRow row, RiskCalendar calendar)
    {
        if (map.Lolp.Count > MostWeeks)
            yield break;
        string proviso = Estimate.Of(row, Figure.EueMwh)?.Certainty switch
        {
            Certainty.Exact => "",
            Certainty.LowerBound => ", at least",
            Certainty.Approximate => ", estimated",
            _ => ", simulated",
        };
        yield return new ChartView(
            "Probability of loss",
            [ChartOf(row, calendar, map.Lolp, $"Probability of loss{proviso}")]
        );
        yield return new ChartView(
            "Unserved energy",
            [ChartOf(row, calendar, map.EueMwh, $"Unserved energy{proviso} (MWh)")]
        );
    }

    private static Chart ChartOf(
        CaseRow row,
        RiskCalendar calendar,
        IReadOnlyList<IReadOnlyList<double>> weeks,
        string shade
    )
    {
        var x = Plot.Named(Enumerable.Range(0, weeks.Count).Select(calendar.Week), calendar.WeekTitle);
        var y = Plot.Named(Enumerable.Range(0, HoursPerDay).Select(calendar.Clock), "Hour of the day");
        return new Chart(x, y, [Plot.Series("", SeriesStyle.Cells, CellsOf(weeks).Select(MarkOf))]) { Shade = shade };

        Mark MarkOf(Cell cell)
        {
            string week = Prose.Capitalized(calendar.WeekInProse(cell.Week));
            string tip = $"{week}, {calendar.Hour(cell.Hour)}\n{shade}: {TextOf(row, cell.Value)}";
            return new Mark(cell.Week, cell.Hour, tip, High: cell.Value);
        }
    }

    /// <summary>The cells that have any risk.</summary>
    private static List<Cell> CellsOf(IReadOnlyList<IReadOnlyList<double>> weeks)
    {
        var all = weeks.SelectMany((hours, week) => hours.Select((value, hour) => new Cell(week, hour, value)));
        return [.. all.Where(cell => cell.Value > 0)];
    }

    /// <summary>One hour of the day in one week, both counted from 0.</summary>
    private sealed record Cell(int Week, int Hour, double Value);
}
