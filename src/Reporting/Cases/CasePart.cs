using System.Text.Json;
using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;

namespace GenBatch.Reporting.Cases;

/// <summary>An area, a tie or a weather year of a case.</summary>
/// <param name="Row">The part's own figures, with the number and the method of its case.</param>
internal sealed record CasePart(string Name, CaseRow Row)
{
    private static readonly Figure[] IndexFigures = Figure.In(FigureScope.Indices);
    private static readonly Figure[] TieFigures = Figure.In(FigureScope.Tie);

    /// <summary>For one of weather years that are not equally likely, its share of them all.</summary>
    public double? Weight { get; init; }

    public double? this[Figure figure] => Row[figure];

    public static List<CasePart> AreasOf(CaseRow row) => Named(row, row.Areas, IndexFigures);

    public static List<CasePart> TiesOf(CaseRow row) => Named(row, row.Ties, TieFigures);

    public static CasePart OfWeatherYear(CaseRow row, JsonElement year) =>
        Read(row, year.GetProperty("name").GetString() ?? "", year, IndexFigures);

    private static List<CasePart> Named(CaseRow whole, string? json, Figure[] figures)
    {
        if (json is null)
            return [];
        return
        [
            .. JsonElement.Parse(json).EnumerateObject().Select(part => Read(whole, part.Name, part.Value, figures)),
        ];
    }

    private static CasePart Read(CaseRow whole, string name, JsonElement json, Figure[] figures)
    {
        var row = new CaseRow(whole.Case, whole.Scenario, whole.Parameters, whole.Method)
        {
            Timing = whole.Timing,
            Approximate = whole.Approximate,
        };
        // The states that a search missed are missing from each of its parts too.
        row.Figures[Figure.Coverage] = whole[Figure.Coverage];
        // A tie counts no years of its own, and binds only in those with a loss.
        if (figures == TieFigures)
            row.Figures[Figure.LossYears] = Estimate.MostLossYears(whole);
        foreach (var figure in figures)
        {
            if (json.TryGetProperty(figure.Key, out var value) && value.ValueKind == JsonValueKind.Number)
                row.Figures[figure] = value.GetDouble();
        }
        return new CasePart(name, row);
    }
}
