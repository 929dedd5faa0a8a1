using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Steps;

/// <summary>The units of a series that is not power. None of them depends on the length of a step.</summary>
internal static class OtherUnits
{
    /// <summary>What the numbers are converted to.</summary>
    public static Measure WantedFor(SeriesMeasure measure) =>
        measure switch
        {
            SeriesMeasure.Energy or SeriesMeasure.WeeklyEnergy => Measure.MegawattHours,
            SeriesMeasure.Hours => Measure.Hours,
            _ => Measure.Fraction,
        };

    /// <summary>The unit that a column's bare numbers are in.</summary>
    public static Measure Of(Column column, SeriesMeasure measure)
    {
        var wanted = WantedFor(measure);
        if (column.Unit == Measure.Percent)
            return Measure.Percent;
        if (measure == SeriesMeasure.Hours && !column.IsUnitGiven && NamesWeatherYear(column))
            return wanted;
        return column.Unit?.Dimension == wanted.Dimension ? column.Unit : wanted;
    }

    public static void Check(Table table, IReadOnlyList<Column> columns, SeriesMeasure measure, Findings findings)
    {
        columns = [.. columns.Where(column => !column.IsUnitGiven)];
        if (WantedFor(measure) == Measure.MegawattHours)
            StrayUnits.Check(table, columns, isEnergyPower: true, isProfile: true, findings);
        foreach (var column in columns)
        {
            if (WhyUnusable(column, measure) is { } error)
                throw findings.Fatal(table.HeaderLine, column.Name, error, AsTheyStand(measure));
        }
        foreach (var column in columns)
        {
            if (DoubtAbout(column, measure) is not { } warning)
                continue;

            // The weather years are all headed alike.
            findings.Warn(table.HeaderLine, column.Name, warning);
            return;
        }
    }

    private static Remedy AsTheyStand(SeriesMeasure measure) =>
        new($"unit: {WantedFor(measure).Symbol}", "to take the numbers as they stand");

    /// <summary>"Year 1", "Dry year" and "Week 3" name a column, whose numbers are not in years or weeks.</summary>
    private static bool NamesWeatherYear(Column column)
    {
        bool isBracketed = column.Heading.AsSpan().ContainsAny("([") || column.UnitBelow.Length > 0;
        return !isBracketed && column.Words.Any(word => word is "year" or "yr" or "week" or "day");
    }

    private static string? WhyUnusable(Column column, SeriesMeasure measure)
    {
        if (measure is SeriesMeasure.Fraction or SeriesMeasure.Weather || column.Unit is not { } unit)
            return null;
        var wanted = WantedFor(measure);
        bool mayBeScaled = unit.Dimension == Dimension.Share && measure != SeriesMeasure.Hours;
        if (unit.Dimension != wanted.Dimension && unit.Dimension != Dimension.Duration && !mayBeScaled)
            return $"the column is in {unit.Symbol}, but {wanted.Symbol} are needed";
        if (measure == SeriesMeasure.WeeklyEnergy && (SeriesUnits.PeriodOf(column) ?? Measure.Weeks) != Measure.Weeks)
            return "the energy of one week is needed, and the heading names another period";
        return null;
    }

    private static string? DoubtAbout(Column column, SeriesMeasure measure)
    {
        if (column.Unit == Measure.Percent && measure == SeriesMeasure.Weather)
            return "the column is in percent, so 100 is read as 1; write the points of its curves likewise, or with %";
        if (column.Unit == Measure.Percent && measure != SeriesMeasure.Fraction)
            return "the column is in percent, so 100 is read as 1 MWh; size it with `scale`";
        if (column.IsPowerOrEnergy && measure == SeriesMeasure.Fraction)
            return $"the heading mentions {column.Unit?.Symbol}, but the values are read as fractions, where 1 is all";
        return null;
    }
}
