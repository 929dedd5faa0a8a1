using GenBatch.Contracts.Reports;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>
/// Where a case's risk lies: in which area, behind which tie, in which weather year, and for want of which unit's energy.
/// </summary>
internal static class PartSections
{
    private const int MostBars = 40;

    public static IEnumerable<Section?> Of(CaseDetails details) =>
        [Areas(details), Ties(details), WeatherYears(details), EnergyLimits(details)];

    private static Section? Areas(CaseDetails details) =>
        PartTables.Areas([details.Row]) is not { } table
            ? null
            : new Section("Areas")
            {
                Views = Bars(CaseDetails.AreasOf(details.Row)),
                Table = table,
                Notes =
                [
                    "The areas' unserved energy adds up to the system's. Their hours need not, since areas can lose load together.",
                    .. Marks(table),
                ],
            };

    private static Section? Ties(CaseDetails details) =>
        PartTables.Ties([details.Row]) is not { } table
            ? null
            : new Section("Ties")
            {
                Lead =
                    "The longer a tie is at its limit while load is lost, the more there is to gain by reinforcing it.",
                Views =
                [
                    new(
                        "",
                        [
                            Plot.Bars(
                                $"At its limit while load was lost (hours {CaseWords.Per(details.Row)})",
                                CaseDetails
                                    .TiesOf(details.Row)
                                    .OrderByDescending(tie => tie.BindingH)
                                    .Take(MostBars)
                                    .Select(tie =>
                                        (tie.Name, (Estimate?)Estimate.Simulated(tie.BindingH, tie.BindingHSe))
                                    )
                            ),
                        ]
                    ),
                ],
                Table = table,
                Notes = [.. Marks(table)],
            };

    private static Section? WeatherYears(CaseDetails details)
    {
        var years = details.WeatherYears;
        if (
            PartTables.WeatherYears(details) is not { } table
            || years.MaxBy(year => year.Indices.Number("eue_mwh")) is not { } worst
        )
        {
            return null;
        }

        double totalMwh = years.Sum(year => year.Indices.Number("eue_mwh") ?? 0);
        return new Section("Weather years")
        {
            Lead =
                totalMwh == 0
                    ? null
                    : $"“{worst.Name}” is the hardest of the {years.Count} equally likely years: it carries "
                        + $"{NumberText.Percent((worst.Indices.Number("eue_mwh") ?? 0) / totalMwh)} of the unserved energy.",
            Views = Bars(years),
            Table = table,
            Notes = [.. Marks(table)],
        };
    }

    private static Section? EnergyLimits(CaseDetails details)
    {
        var limits = details.EnergyLimits;
        if (limits.Count == 0)
            return null;
        if (PartTables.EnergyLimits(details) is not { } table)
        {
            return new Section("Energy limits")
            {
                Lead = "No energy-limited unit is wanted for more than its limit in any week.",
            };
        }

        var machines = limits
            .GroupBy(limit => $"{limit.Unit} #{limit.Machine}")
            .OrderBy(machine => machine.Min(limit => limit.Factor))
            .Take(8);
        var lines = machines.Select(machine => new ChartSeries(
            machine.Key,
            SeriesStyle.Line,
            [
                .. machine
                    .GroupBy(limit => limit.Week, limit => limit.Factor)
                    .OrderBy(week => week.Key)
                    .Select(week => new Mark(
                        week.Key,
                        week.Min(),
                        $"{machine.Key}, week {week.Key}\nFactor {NumberText.Of(week.Min())}"
                    )),
            ]
        ));
        string yTitle =
            details.WeatherYears.Count > 1 ? "Factor, in the hardest weather year" : "Factor on availability";
        return new Section("Energy limits")
        {
            Lead =
                $"A limit bites in {table.Total:N0} of {limits.Count:N0} machine-weeks. There the machine's availability is multiplied "
                + "by a factor: its limit over the energy wanted of it.",
            Views =
            [
                new("", [new Chart(Plot.Weeks(limits.Max(limit => limit.Week)), new ChartAxis(yTitle), [.. lines])]),
            ],
            Table = table,
            Notes =
                table.Total > table.Columns[0].Cells.Count
                    ? [$"These are the {table.Columns[0].Cells.Count} lowest factors; JSON has all."]
                    : [],
        };
    }

    private static IEnumerable<string> Marks(Grid table) => Legend.OfMarks(table.Columns);

    private static ChartView[] Bars(IReadOnlyList<CasePart> parts)
    {
        var shown =
            parts.Count <= MostBars
                ? parts
                : parts.OrderByDescending(part => part.Indices.Number("eue_mwh")).Take(MostBars);
        return
        [
            new(
                "",
                [
                    .. Plot.MainIndices.Select(key =>
                        Plot.Bars(
                            Quantity.Of(key).AxisTitle(parts[0].Indices),
                            shown.Select(part => (part.Name, Estimate.Of(part.Indices, key)))
                        )
                    ),
                ]
            ),
        ];
    }
}
