using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// Checks the units of a series' columns, and turns energy in each step into power. Powers of ten are applied as the
/// cells are read; this finishes the job once the step is known.
/// </summary>
internal sealed class SeriesUnits(IReadOnlyList<Column> columns, int stepMinutes, int headerLine, Findings findings)
{
    /// <summary>The unit that a column's bare numbers are in.</summary>
    public static Measure Of(Column column) => column.Unit is { SuitsSeries: true } ? column.Unit : Measure.Megawatts;

    public static bool IsEnergy(Column column) => Of(column).Dimension == Dimension.Energy;

    /// <returns>Whether the values are energy that is still to be converted.</returns>
    public bool Check()
    {
        foreach (var column in columns.Where(column => !column.IsUnitGiven))
        {
            RefuseUnusableUnit(column);
            WarnOfDoubtfulUnit(column);
        }
        var firstEnergy = columns.FirstOrDefault(IsEnergy);
        if (firstEnergy is null || stepMinutes == Minutes.PerHour)
            return false;
        if (!columns.All(IsEnergy))
        {
            string fault = "this column is energy and others are power, which differ unless steps are an hour";
            throw findings.Fatal(headerLine, firstEnergy.Name, fault);
        }

        string warning = $"the values are energy in steps of {stepMinutes} minutes, and are converted to MW";
        if (!firstEnergy.IsUnitGiven)
            findings.Warn(headerLine, firstEnergy.Name, warning);
        return true;
    }

    public void ConvertToPower(StepRows steps)
    {
        foreach (var track in steps.Mw)
        {
            for (int step = 0; step < track.Count; step++)
                track[step] = PowerOf(track[step]);
        }
    }

    /// <summary>The day of "GWh/d" or "GWh per day".</summary>
    public static Measure? PeriodOf(Column column)
    {
        var fromEnergy = column.Words.SkipWhile(word => Measure.Named(word)?.Dimension != Dimension.Energy);
        var period = fromEnergy.ToList() switch
        {
            [_, "per", var word, ..] => Measure.Named(word),
            [_, var word, ..] when column.Heading.Contains('/') => Measure.Named(word),
            _ => null,
        };
        return period?.Dimension == Dimension.Duration ? period : null;
    }

    /// <summary>Whether a heading with no brackets has a number before its unit, as in "Wind 2 GW".</summary>
    private static bool NamesSize(Column column)
    {
        if (column.Heading.AsSpan().ContainsAny('(', '['))
            return false;
        var neighbours = column.Words.Zip(column.Words.Skip(1));
        return neighbours.Any(pair => pair.First.All(char.IsAsciiDigit) && Measure.Named(pair.Second) is not null);
    }

    private double PowerOf(double mwh)
    {
        // Doubling is exact as it is, and much faster than arithmetic in decimal.
        if (stepMinutes is 15 or 30)
            return mwh * (Minutes.PerHour / stepMinutes);
        return Measure.Scale(mwh, Minutes.PerHour, stepMinutes);
    }

    private void RefuseUnusableUnit(Column column)
    {
        if (column.Unit is { Dimension: Dimension.OtherPower })
        {
            string message = $"\"{column.Unit.Symbol}\" looks like a unit, but not one that converts to MW";
            var remedy = new Remedy("unit: MW", "to take the numbers as they stand, and any factor as `scale`");
            throw findings.Fatal(headerLine, column.Name, message, remedy);
        }
        if (IsEnergy(column) && PeriodOf(column) is { } period && period.Minutes != stepMinutes)
        {
            string per = period.Symbol.TrimEnd('s');
            string message = $"the heading gives energy per {per}, but the step is {stepMinutes} minutes";
            double factor = Math.Pow(10, Of(column).Exponent) * Minutes.PerHour / period.Minutes;
            var remedy = new Remedy(["unit: MW", $"scale: {factor}"], "if each value is such a rate");
            throw findings.Fatal(headerLine, column.Name, message, remedy);
        }
    }

    private void WarnOfDoubtfulUnit(Column column)
    {
        var unit = Of(column);
        if (unit == Measure.Percent)
        {
            string message = "the column is in percent, so 100 is read as 1 MW; scale it with `scale` or `peak_mw`";
            findings.WarnOfRow(headerLine, column.Name, message);
        }
        else if (unit.Exponent != 0 && NamesSize(column))
        {
            var remedy = new Remedy("unit: MW", "if that is only a plant's size");
            findings.WarnOfRow(headerLine, column.Name, $"the values are read as {unit.Symbol}", remedy);
        }
    }
}
