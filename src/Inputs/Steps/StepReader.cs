using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Time;
using GenBatch.Inputs.Values;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// Streams a table's rows into steps. Without stamps to vouch for the sequence, nothing between two values may be skipped.
/// </summary>
internal sealed class StepReader(Table table, SeriesColumns columns, ColumnUse use, int mostValues, Findings findings)
{
    private readonly NumberReader numbers = new(
        table,
        columns.Values.Select(column => column.Index).ToHashSet(),
        columns.Times,
        findings
    );
    private readonly Measure[] units = [.. columns.Values.Select(ColumnMeasure.Of)];
    private readonly double[] mw = new double[
        use == ColumnUse.Years && columns.Hours is null ? columns.Values.Count : 1
    ];
    private Stamp? dayBefore;

    public StepRows Read()
    {
        var steps = new StepRows(mw.Length);
        bool isChecked = columns.Time.Ticks != Ticks.None || columns.Time.HasDates;
        int skippedLine = 0;
        foreach (var row in table.Rows)
        {
            if (row.Filled == 0 || IsLeftOut(row))
            {
                // A blank line under the header of a lone column may as well be its first value, lost.
                bool isBetween = steps.Count > 0 || (row.Filled == 0 && table.HeaderLine > 0);
                if (skippedLine == 0 && isBetween && !isChecked && !Remarks.IsComment(row))
                    skippedLine = row.Line;
                continue;
            }
            if (skippedLine > 0)
                ReportSkipped(skippedLine, steps.Count);
            skippedLine = 0;
            CheckShape(row);
            if (columns.Hours is { } hours)
                AddDay(row, hours, steps);
            else
                AddStep(row, steps);
            if ((long)steps.Count * mw.Length > mostValues)
                throw findings.Fatal(row.Line, null, $"the series has more than the limit of {mostValues:N0} values");
        }
        findings.StopIfFailed();
        return steps;
    }

    private void ReportSkipped(int line, int stepsBefore)
    {
        if (stepsBefore > 0 && columns.Hours is null)
        {
            findings.Error(
                line,
                columns.Values[0].Name,
                "the row has no value, and no time shows whether a step is missing; fill or delete it"
            );
        }
        else
        {
            findings.WarnOfRow(
                line,
                null,
                "the row has no values and is passed over; no time column shows whether a step is missing"
            );
        }
    }

    private bool IsLeftOut(Row row)
    {
        // "Peak" in a column of tariff bands is not a summary: such a row has its time, or others like it.
        bool isNote = Remarks.IsNote(row);
        if (!isNote && !(Remarks.IsSummary(row) && !IsStep(row)))
            return false;
        if (isNote)
            table.KeepNote(row);
        findings.WarnOfRow(
            row.Line,
            null,
            $"the row ({Findings.Quote(row[row.FirstFilled])}) is left out as {(isNote ? "a note" : "a total")}"
        );
        return true;
    }

    private bool IsStep(Row row)
    {
        int label = row.FirstFilled;
        if (columns.Times.Count > 0)
            return !columns.Times.Contains(label) && columns.Times.Any(column => !row[column].IsEmpty);
        return !Remarks.HasTotalWord(CellText.WordsOf(row[label].ToString()))
            && table.Sample.Any(other => !other[label].IsEmpty && !Numeral.IsNumber(other[label]));
    }

    private void CheckShape(Row row)
    {
        if (row.Width <= columns.LastNumeric && columns.Values[0].Index < row.Width)
        {
            findings.Error(
                row.Line,
                null,
                $"the row has {row.Width} cells, but the table has {table.Columns.Count}; is one missing?"
            );
        }

        for (int i = 0; i < columns.Dormant.Count; i++)
        {
            var column = columns.Dormant[i];
            if (Numeral.IsNumber(row[column.Index]))
            {
                throw findings.Fatal(
                    row.Line,
                    column.Name,
                    "the column has no numbers in its first rows but has one here; name the columns that you mean"
                );
            }
        }
    }

    private void AddStep(Row row, StepRows steps)
    {
        var stamp = columns.Time.Read(row);
        Column? empty = null;
        double? sum = null;
        for (int i = 0; i < units.Length; i++)
        {
            double? value = Value(row, i);
            if (use == ColumnUse.Years)
                mw[i] = value ?? double.NaN;
            else if (value is null)
                empty ??= columns.Values[i];
            else
                sum = (sum ?? 0) + value;
        }
        if (use != ColumnUse.Years)
            mw[0] = sum ?? double.NaN;
        if (sum is not null && empty is not null)
            findings.Error(row.Line, empty.Name, EmptyCells.Message);
        else if (sum is { } total && double.IsInfinity(total))
            findings.Error(row.Line, null, "the sum of the row is too large");
        steps.Add(stamp, mw);
    }

    private void AddDay(Row row, HourColumns hours, StepRows steps)
    {
        var stamp = columns.Time.Read(row);
        if (columns.Time.IsRowNumber)
            CheckRowNumber(stamp);
        for (int i = 0; i < units.Length; i++)
        {
            mw[0] = Value(row, i) ?? double.NaN;

            // The column of the 25th hour is empty or zero on every day but one.
            if (i < hours.PerDay || mw[0] is not (double.NaN or 0))
                steps.Add(stamp with { Tick = i + 1 }, mw);
        }
    }

    /// <summary>The hours of the day take the number's place in the stamp, so it is checked here. It may start again each year.</summary>
    private void CheckRowNumber(Stamp day)
    {
        if (
            dayBefore is { } before
            && day.Tick != before.Tick + 1
            && !(day.Tick <= 1 && (day.Year != before.Year || before.Tick is >= 364 and <= 366))
        )
        {
            findings.Error(
                day.Line,
                columns.Time.Name,
                $"there is a gap, or the rows are out of order: {day.Tick} follows {before.Tick} (line {before.Line})"
            );
        }

        dayBefore = day;
    }

    private double? Value(Row row, int i) =>
        numbers.Read(
            row,
            columns.Values[i],
            units[i],
            units[i].Dimension == Dimension.Energy ? Measure.MegawattHours : Measure.Megawatts
        );
}
