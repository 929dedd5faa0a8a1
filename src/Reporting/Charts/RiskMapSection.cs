using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>When the risk falls, by week and hour of the day.</summary>
internal static class RiskMapSection
{
    private const string Title = "When the risk falls",
        Counting = "Weeks and hours are counted from the first step of the load.";
    private const int RiskiestHours = 5,
        MostWeeks = 160,
        MostSeconds = 2;

    public static Section? Of(StoredCampaign campaign, CaseDetails details)
    {
        // A period of a few hours has no seasons or days to show.
        if (details.Row.Number("hours") < 24 || details.Row.Number("eue_mwh") == 0)
            return null;
        if ((details.RiskMap ?? WorkedOut(campaign, details.Row)) is not { } map)
        {
            return new Section(Title)
            {
                Lead = "No map was stored. A study of over 100 cases keeps one only with risk_map: true.",
            };
        }

        string bound = Estimate.IsIncomplete(details.Row) ? ", at least" : "";
        return new Section(Title)
        {
            Lead = Lead(map),
            Views =
                map.Lolp.Count > MostWeeks
                    ? []
                    :
                    [
                        View("Probability of loss", $"Probability of loss{bound}", map.Lolp),
                        View("Unserved energy", $"Unserved energy{bound} (MWh)", map.EueMwh),
                    ],
            Notes =
            [
                Counting,
                details.Row["years"] is null ? "White means no risk." : "White means that no loss was seen there.",
            ],
        };
    }

    /// <summary>The riskiest few hours, for a terminal.</summary>
    public static Section? Table(CaseDetails details)
    {
        if (
            details.RiskMap is not { } map
            || Cells(map.EueMwh).OrderByDescending(cell => cell.Value).Take(RiskiestHours).ToList() is not [_, ..] cells
        )
        {
            return null;
        }

        string bound =
            Estimate.IsIncomplete(details.Row) ? "≥ "
            : details.Row["years"] is null ? ""
            : "≈ ";
        return new Section(Title)
        {
            Lead = Lead(map),
            Table = new Grid([
                new("Week", [.. cells.Select(cell => $"{cell.Week + 1}")]),
                new("Hour", [.. cells.Select(cell => Hour(cell.Hour))], IsText: true),
                new(
                    "Probability\nof loss",
                    [.. cells.Select(cell => bound + NumberText.Of(map.Lolp[cell.Week][cell.Hour]))]
                ),
                new("EUE\nMWh", [.. cells.Select(cell => bound + NumberText.Of(cell.Value))]),
            ]),
            Notes = [$"{Counting} JSON has the whole map."],
        };
    }

    /// <summary>A large study stores no maps, but that of one case is often quickly had, and from the very same outages.</summary>
    private static RiskMap? WorkedOut(StoredCampaign campaign, CaseRow row)
    {
        var question = campaign.QuestionOf(row) with { RiskMap = true };
        return
            campaign.Info.EngineVersion == Adequacy.EngineVersion
            && Computation.Of(question).TotalSeconds <= MostSeconds
            ? Adequacy.Assess(question, campaign.Cancellation).RiskMap
            : null;
    }

    private static string? Lead(RiskMap map)
    {
        var cells = Cells(map.EueMwh).ToList();
        double totalMwh = cells.Sum(cell => cell.Value);
        var (week, hour) = (Heaviest(cell => cell.Week), Heaviest(cell => cell.Hour));
        return totalMwh == 0
            ? null
            : $"Week {week.Place + 1} carries {NumberText.Percent(week.Mwh / totalMwh)} of the unserved energy. "
                + $"The hardest hour of the day is {Hour(hour.Place)}, with {NumberText.Percent(hour.Mwh / totalMwh)}.";

        (int Place, double Mwh) Heaviest(Func<(int Week, int Hour, double Value), int> place) =>
            cells
                .GroupBy(place)
                .Select(group => (group.Key, Mwh: group.Sum(cell => cell.Value)))
                .OrderByDescending(group => group.Mwh)
                .FirstOrDefault();
    }

    private static ChartView View(string label, string shade, IReadOnlyList<IReadOnlyList<double>> weeks) =>
        new(
            label,
            [
                new Chart(
                    new ChartAxis("Week", Names: [.. Enumerable.Range(1, weeks.Count).Select(week => $"{week}")]),
                    new ChartAxis(
                        "Hour of the day",
                        Names: [.. Enumerable.Range(0, 24).Select(hour => $"{hour:00}:00")]
                    ),
                    [
                        new ChartSeries(
                            "",
                            SeriesStyle.Cells,
                            [
                                .. Cells(weeks)
                                    .Select(cell => new Mark(
                                        cell.Week,
                                        cell.Hour,
                                        $"Week {cell.Week + 1}, {Hour(cell.Hour)}\n{shade}: {NumberText.Of(cell.Value)}",
                                        High: cell.Value
                                    )),
                            ]
                        ),
                    ]
                )
                {
                    Shade = shade,
                },
            ]
        );

    private static string Hour(int hour) => $"{hour:00}:00–{hour + 1:00}:00";

    private static IEnumerable<(int Week, int Hour, double Value)> Cells(IReadOnlyList<IReadOnlyList<double>> weeks) =>
        weeks
            .SelectMany((hours, week) => hours.Select((value, hour) => (week, hour, value)))
            .Where(cell => cell.value > 0);
}
