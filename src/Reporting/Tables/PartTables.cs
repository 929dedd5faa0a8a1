using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>
/// Tables of what lies inside cases: their areas, ties, weather years and energy-limited units. Null where there is none.
/// </summary>
internal static class PartTables
{
    private const int MostLimitRows = 12;
    private static readonly string[] Indices = ["lole_h", "lole_d", "eue_mwh", "lolf"];

    public static Grid? Areas(IReadOnlyList<CaseRow> rows) =>
        OfParts("Area", [.. rows.SelectMany(CaseDetails.AreasOf)], isNumbered: rows.Count > 1);

    public static Grid? WeatherYears(CaseDetails details) =>
        OfParts("Weather year", details.WeatherYears, isNumbered: false);

    public static Grid? Ties(IReadOnlyList<CaseRow> rows)
    {
        var ties = rows.SelectMany(CaseDetails.TiesOf, (row, use) => (Row: row, Use: use)).ToList();
        return ties.Count == 0
            ? null
            : new Grid([
                .. rows.Count > 1 ? [CaseNumbers([.. ties.Select(tie => tie.Row.Case)])] : Array.Empty<GridColumn>(),
                new("Tie", [.. ties.Select(tie => tie.Use.Name)], IsText: true),
                new(
                    "At its limit while\nload was lost, hours",
                    [.. ties.Select(tie => NumberText.Of(Estimate.Simulated(tie.Use.BindingH, tie.Use.BindingHSe)))]
                ),
                new(
                    "Share of the\nsystem's LOLE",
                    [
                        .. ties.Select(tie =>
                            tie.Row.Number("lole_h") is > 0 and var hours
                                ? NumberText.Percent(tie.Use.BindingH / hours)
                                : NumberText.Unknown
                        ),
                    ]
                ),
            ]);
    }

    /// <summary>The weeks in which a limit bites, hardest first.</summary>
    public static Grid? EnergyLimits(CaseDetails details)
    {
        EnergyLimit[] biting =
        [
            .. details.EnergyLimits.Where(limit => limit.Factor < 1).OrderBy(limit => limit.Factor),
        ];
        var shown = biting.Take(MostLimitRows);
        return biting.Length == 0
            ? null
            : new Grid([
                Column("Unit", limit => limit.Unit) with
                {
                    IsText = true,
                },
                Column("Machine", limit => $"{limit.Machine}"),
                .. details.WeatherYears.Count > 1
                    ? [Column("Weather\nyear", limit => limit.WeatherYear) with { IsText = true }]
                    : Array.Empty<GridColumn>(),
                Column("Week", limit => $"{limit.Week}"),
                Column("Needed\nhours", limit => NumberText.Of(limit.NeedH)),
                Column("Wanted\nMWh", limit => NumberText.Of(limit.WantedMwh)),
                Column("Limit\nMWh", limit => NumberText.Given(limit.LimitMwh)),
                Column("Factor", limit => NumberText.Of(limit.Factor)),
            ])
            {
                Total = biting.Length,
            };

        GridColumn Column(string heading, Func<EnergyLimit, string> cell) => new(heading, [.. shown.Select(cell)]);
    }

    private static Grid? OfParts(string heading, IReadOnlyList<CasePart> parts, bool isNumbered) =>
        parts.Count == 0
            ? null
            : new Grid([
                .. isNumbered ? [CaseNumbers([.. parts.Select(part => part.Indices.Case)])] : Array.Empty<GridColumn>(),
                new(heading, [.. parts.Select(part => part.Name)], IsText: true),
                .. Indices.Select(key => new GridColumn(
                    Quantity.Of(key).Heading,
                    [.. parts.Select(part => NumberText.Of(part.Indices, key))]
                )),
            ]);

    private static GridColumn CaseNumbers(long[] numbers) =>
        new("Case", [.. numbers.Select((number, i) => i > 0 && numbers[i - 1] == number ? "" : $"{number}")]);
}
