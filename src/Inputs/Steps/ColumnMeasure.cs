using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Sequence;

namespace GenBatch.Inputs.Steps;

/// <summary>The unit of a series' column, and the step from energy in each interval to power.</summary>
internal static class ColumnMeasure
{
    public static Measure Of(Column column) =>
        column.Unit is { Dimension: Dimension.Power or Dimension.Energy or Dimension.Share } unit
            ? unit
            : Measure.Megawatts;

    /// <summary>Powers of ten are applied as cells are read; this finishes the job once the step is known.</summary>
    public static void ToPower(
        StepRows steps,
        IReadOnlyList<Column> columns,
        int stepMinutes,
        int headerLine,
        Findings findings
    )
    {
        foreach (var column in columns)
        {
            var unit = Of(column);
            if (column.Unit is { Dimension: Dimension.OtherPower } unknown)
            {
                throw findings.Fatal(
                    headerLine,
                    column.Name,
                    $"\"{unknown.Symbol}\" looks like a unit, but not one that converts to MW; "
                        + "give the values in kW, MW or GW or, if they are in MW already, add (MW) to the heading"
                );
            }

            if (unit.Dimension == Dimension.Energy && PeriodOf(column) is { } period && period.Minutes != stepMinutes)
            {
                throw findings.Fatal(
                    headerLine,
                    column.Name,
                    $"the heading gives energy per {period.Symbol.TrimEnd('s')}, but the step is {stepMinutes} minutes; give MW instead"
                );
            }

            if (unit == Measure.Percent)
            {
                findings.WarnOfRow(
                    headerLine,
                    column.Name,
                    "the column is in percent, so 100 is read as 1 MW; scale it with `scale` or `peak_mw`"
                );
            }
            else if (unit.Exponent != 0 && NamesSize(column))
            {
                findings.WarnOfRow(
                    headerLine,
                    column.Name,
                    $"the values are read as {unit.Symbol}; if that is only a plant's size, add (MW) to the heading"
                );
            }
        }
        var energy = columns.Where(column => Of(column).Dimension == Dimension.Energy).ToList();
        if (energy.Count == 0 || stepMinutes == 60)
            return;
        if (energy.Count < columns.Count)
        {
            throw findings.Fatal(
                headerLine,
                energy[0].Name,
                "this column is energy and others are power, which differ unless steps are an hour"
            );
        }

        findings.Warn(
            headerLine,
            energy[0].Name,
            $"the values are energy in steps of {stepMinutes} minutes, and are converted to MW"
        );

        // Doubling is exact as it is, and much faster.
        foreach (var track in steps.Mw)
        {
            for (int step = 0; step < track.Count; step++)
            {
                track[step] = stepMinutes is 15 or 30
                    ? track[step] * (60 / stepMinutes)
                    : Measure.Scale(track[step], 60, stepMinutes);
            }
        }
    }

    /// <summary>The day of "GWh/d".</summary>
    private static Measure? PeriodOf(Column column) =>
        column.Words.SkipWhile(word => Measure.Named(word)?.Dimension != Dimension.Energy).Skip(1).ToList() switch
        {
            ["per", var word, ..] => Measure.Named(word),
            [var word, ..] when column.Heading.Contains('/') => Measure.Named(word),
            _ => null,
        }
            is { Dimension: Dimension.Duration } period
            ? period
            : null;

    /// <summary>As in "Wind 2 GW".</summary>
    private static bool NamesSize(Column column) =>
        !column.Heading.AsSpan().ContainsAny('(', '[')
        && column
            .Words.Zip(column.Words.Skip(1))
            .Any(pair => pair.First.All(char.IsAsciiDigit) && Measure.Named(pair.Second) is not null);
}
