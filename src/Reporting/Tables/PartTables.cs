using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Tables;

/// <summary>
/// Tables of what lies inside cases: their areas, ties, weather years and energy-limited units. Each is null where
/// there is none.
/// </summary>
internal static class PartTables
{
    private const int MostLimitRows = 12;

    public static Grid? Areas(IReadOnlyList<CaseRow> rows) =>
        OfIndices("Area", [.. rows.SelectMany(CasePart.AreasOf)], isNumbered: rows.Count > 1);

    public static Grid? WeatherYears(IReadOnlyList<CasePart> years) =>
        OfIndices("Weather year", years, isNumbered: false);

    public static Grid? Ties(IReadOnlyList<CaseRow> rows)
    {
        List<CasePart> ties = [.. rows.SelectMany(CasePart.TiesOf)];
        if (ties.Count == 0)
            return null;
        var systems = rows.ToDictionary(row => row.Case);
        var table = Begin("Tie", ties, isNumbered: rows.Count > 1);
        table.AddNumbers("At its limit while\nload was lost, hours", tie => FigureText.Of(tie.Row, Figure.BindingH));
        table.AddNumbers("Share of the\nsystem's LOLE", tie => Share(tie, systems[tie.Row.Case]));
        return table.ToGrid();

        static string Share(CasePart tie, CaseRow system)
        {
            if (system[Figure.LoleH] is not ({ } loleH and > 0))
                return NumberText.Unknown;
            return FigureText.Share(system, (tie[Figure.BindingH] ?? 0) / loleH);
        }
    }

    /// <summary>The weeks in which a limit bites, hardest first.</summary>
    public static Grid? EnergyLimits(CaseDetails details)
    {
        var biting = details.EnergyLimits.Where(limit => limit.Factor < 1).OrderBy(limit => limit.Factor).ToList();
        if (biting.Count == 0)
            return null;
        var table = new GridBuilder<EnergyLimit>(biting.Take(MostLimitRows));
        table.AddText("Unit", limit => limit.Unit);
        table.AddNumbers("Machine", limit => $"{limit.Machine}");
        if (details.WeatherYears.Count > 1)
            table.AddText("Weather\nyear", limit => limit.WeatherYear);
        table.AddNumbers("Week", limit => $"{limit.Week}");
        table.AddNumbers("Needed\nhours", limit => NumberText.Of(limit.NeedH));
        table.AddNumbers("Wanted\nMWh", limit => NumberText.Of(limit.WantedMwh));
        table.AddNumbers("Limit\nMWh", limit => NumberText.Size(limit.LimitMwh));
        table.AddNumbers("Factor", limit => NumberText.Of(limit.Factor));
        return table.ToGrid() with { Total = biting.Count };
    }

    private static Grid? OfIndices(string heading, IReadOnlyList<CasePart> parts, bool isNumbered)
    {
        if (parts.Count == 0)
            return null;
        var table = Begin(heading, parts, isNumbered);
        if (parts[0].Weight is not null)
            table.AddNumbers("Weight", part => NumberText.Percent(part.Weight ?? 0));
        foreach (var figure in Figure.LeadingUnder(parts[0].Row.Family))
            table.AddNumbers(FigureText.Heading(figure), part => FigureText.Of(part.Row, figure));
        return table.ToGrid();
    }

    /// <summary>
    /// Starts a table with the parts' names, and with each case's number beside the first of its parts.
    /// </summary>
    private static GridBuilder<CasePart> Begin(string heading, IReadOnlyList<CasePart> parts, bool isNumbered)
    {
        var table = new GridBuilder<CasePart>(parts);
        if (isNumbered)
        {
            var firsts = parts.DistinctBy(part => part.Row.Case).ToHashSet();
            table.AddNumbers("Case", part => firsts.Contains(part) ? $"{part.Row.Case}" : "");
        }
        table.AddText(heading, part => part.Name);
        return table;
    }
}
