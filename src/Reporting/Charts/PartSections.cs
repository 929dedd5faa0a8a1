using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Figures;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;
using GenBatch.Reporting.Cases;
using GenBatch.Reporting.Results;
using GenBatch.Reporting.Tables;
using GenBatch.Reporting.Wording;

namespace GenBatch.Reporting.Charts;

/// <summary>
/// Where a case's risk lies: in which area, behind which tie, in which weather year, and for want of which unit's
/// energy.
/// </summary>
internal static class PartSections
{
    private const int MostBars = 40;
    private const int MostMachines = 8;

    public static IEnumerable<Section?> Of(StoredCampaign campaign, CaseDetails details) =>
        [Areas(details.Row), Ties(details.Row), WeatherYears(campaign, details), EnergyLimits(details)];

    private static Section? Areas(CaseRow row)
    {
        const string HowTheyAddUp =
            "The areas' unserved energy adds up to the system's. "
            + "Their hours need not, since areas can lose load together.";
        if (PartTables.Areas([row]) is not { } table)
            return null;
        return new Section("Areas")
        {
            Views = RiskBars(CasePart.AreasOf(row)),
            Table = table,
            Notes = [HowTheyAddUp, .. Legend.OfMarks(table)],
        };
    }

    private static Section? Ties(CaseRow row)
    {
        if (PartTables.Ties([row]) is not { } table)
            return null;
        var tightest = CasePart.TiesOf(row).OrderByDescending(tie => tie[Figure.BindingH]).Take(MostBars);
        string title = $"{Figure.BindingH.Meaning} ({FigureText.UnitOf(row, Figure.BindingH)})";
        return new Section("Ties")
        {
            Lead = "The longer a tie is at its limit while load is lost, the more there is to gain by reinforcing it.",
            Views = Plot.OneView(Bars(title, tightest, Figure.BindingH)),
            Table = table,
            Notes = Legend.OfMarks(table),
        };
    }

    private static Section? WeatherYears(StoredCampaign campaign, CaseDetails details)
    {
        var years = details.WeatherYears;
        if (years.Count > 0 && campaign.PointOf(details.Row).System is { WeatherWeights: not null } system)
        {
            double[] weights = WeatherWeights.SharesOf(system, years.Count);
            years = [.. years.Zip(weights, (year, weight) => year with { Weight = weight })];
        }
        if (PartTables.WeatherYears(years) is not { } table)
            return null;
        const string Weighing = "Each year's figures are its own. The case's figures are their mean, by the weights.";
        return new Section("Weather years")
        {
            Lead = HardestOf(details.Row, years),
            Views = RiskBars(years),
            Table = table,
            Notes = years[0].Weight is null ? Legend.OfMarks(table) : [Weighing, .. Legend.OfMarks(table)],
        };
    }

    private static string? HardestOf(CaseRow row, IReadOnlyList<CasePart> years)
    {
        double totalMwh = years.Sum(WeightedMwh);
        if (totalMwh == 0 || years.MaxBy(UnservedMwh) is not { } hardest)
            return null;
        string share =
            $"carries {FigureText.ShareInProse(row, WeightedMwh(hardest) / totalMwh)} of the unserved energy";
        if (hardest.Weight is not { } weight)
            return $"“{hardest.Name}” is the hardest of the {years.Count} equally likely years: it {share}.";
        return $"“{hardest.Name}” is the hardest of the {years.Count} years: "
            + $"with a weight of {NumberText.Percent(weight)}, it {share}.";

        static double WeightedMwh(CasePart year) => UnservedMwh(year) * (year.Weight ?? 1);
    }

    private static Section? EnergyLimits(CaseDetails details)
    {
        const string Title = "Energy limits";
        const string NoneBites =
            "By Singh's adjustment, no energy-limited unit is wanted for more than its limit in any week. "
            + "It goes by the mean need, so a limit may still bite in a bad week.";
        var limits = details.EnergyLimits;
        if (limits.Count == 0)
            return null;
        if (PartTables.EnergyLimits(details) is not { } table)
            return new Section(Title) { Lead = NoneBites };
        int listed = table.Columns[0].Cells.Count;
        return new Section(Title)
        {
            Lead =
                $"A limit bites in {table.Total:N0} of {limits.Count:N0} machine-weeks. "
                + "There the machine's availability is multiplied by a factor: its limit over the energy wanted of it.",
            Views = Plot.OneView(FactorChart(limits, hasWeatherYears: details.WeatherYears.Count > 1)),
            Table = table,
            Notes = table.Total > listed ? [$"These are the {listed} lowest factors; JSON has all."] : [],
        };
    }

    private static Chart FactorChart(IReadOnlyList<EnergyLimit> limits, bool hasWeatherYears)
    {
        var machines = limits.GroupBy(limit => $"{limit.Unit} #{limit.Machine}");
        var hardestHit = machines.OrderBy(machine => machine.Min(limit => limit.Factor)).Take(MostMachines);
        var x = Plot.Weeks(limits.Max(limit => limit.Week));
        var y = new ChartAxis(hasWeatherYears ? "Factor, in the hardest weather year" : "Factor on availability");
        return new Chart(x, y, [.. hardestHit.Select(FactorLine)]);
    }

    private static ChartSeries FactorLine(IGrouping<string, EnergyLimit> machine)
    {
        var marks = new List<Mark>();
        foreach (var week in machine.GroupBy(limit => limit.Week).OrderBy(week => week.Key))
        {
            double factor = week.Min(limit => limit.Factor);
            marks.Add(new Mark(week.Key, factor, $"{machine.Key}, week {week.Key}\nFactor {NumberText.Of(factor)}"));
        }
        return new ChartSeries(machine.Key, SeriesStyle.Line, marks);
    }

    private static ChartView[] RiskBars(IReadOnlyList<CasePart> parts)
    {
        var shown = parts.Count <= MostBars ? parts : parts.OrderByDescending(UnservedMwh).Take(MostBars);
        var charts = Plot.HoursAndEnergy.Select(figure =>
            Bars(FigureText.AxisTitle(parts[0].Row, figure), shown, figure)
        );
        return Plot.OneView(charts);
    }

    private static Chart Bars(string title, IEnumerable<CasePart> parts, Figure figure) =>
        Plot.Bars(title, parts.Select(part => new Bar(LabelOf(part), Estimate.Of(part.Row, figure))));

    private static string LabelOf(CasePart part) =>
        part.Weight is { } weight ? $"{part.Name}, weight {NumberText.Percent(weight)}" : part.Name;

    private static double UnservedMwh(CasePart part) => part[Figure.EueMwh] ?? 0;
}
