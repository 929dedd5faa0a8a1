using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// The rows of a series that hold steps, without blank rows, notes and totals. Where no stamps vouch for the sequence,
/// nothing between two values may be passed over, because it may be a step that has lost its value.
/// </summary>
internal sealed class DataRows(Table table, SeriesColumns columns, bool interpolates, Findings findings)
{
    public IEnumerable<Row> Read()
    {
        bool hasStamps = columns.Time.Ticks != Ticks.None || columns.Time.HasDates;
        bool hasStarted = false;
        int? skippedLine = null;
        bool areSkippedBlank = true;
        foreach (var row in table.Rows)
        {
            if (row.IsBlank || TryLeaveOut(row))
            {
                if (!hasStamps && MayBeLostStep(row, hasStarted))
                    skippedLine ??= row.Line;
                areSkippedBlank &= row.IsBlank || skippedLine is null;
                continue;
            }

            // A skipped row is reported only now, since those after the last value do no harm.
            bool mayBeSteps = hasStarted && areSkippedBlank && columns.Hours is null;
            if (skippedLine is { } blank && mayBeSteps && interpolates)
            {
                foreach (var empty in EmptyRows(blank, row.Line))
                    yield return empty;
            }
            else if (skippedLine is { } line)
            {
                ReportSkipped(line, hasStarted, mayBeSteps);
            }
            skippedLine = null;
            areSkippedBlank = true;
            hasStarted = true;
            CheckWidth(row);
            CheckColumnsWithoutNumbers(row);
            yield return row;
        }
    }

    private static IEnumerable<Row> EmptyRows(int firstLine, int endLine)
    {
        var empty = new Row();
        for (int line = firstLine; line < endLine; line++)
        {
            empty.Begin(line);
            yield return empty;
        }
    }

    /// <summary>A blank line under the header of a lone column may as well be its first value, lost.</summary>
    private bool MayBeLostStep(Row row, bool hasStarted) =>
        !Remarks.IsComment(row) && (hasStarted || (row.IsBlank && table.HasHeader));

    private void ReportSkipped(int line, bool isBetweenValues, bool mayBeSteps)
    {
        if (isBetweenValues && columns.Hours is null)
        {
            string error = "the row has no value, and no time shows whether a step is missing";
            Remedy[] remedies = mayBeSteps ? [new("missing: interpolate", "if one is")] : [];
            findings.Error(line, columns.Values[0].Name, error, remedies);
            return;
        }
        string warning = "the row has no values and is passed over; no time column shows whether a step is missing";
        findings.WarnOfRow(line, warning);
    }

    /// <summary>Leaves out a note or a total, with a warning.</summary>
    private bool TryLeaveOut(Row row)
    {
        if (Remarks.IsNote(row))
        {
            table.KeepNote(row);
            WarnLeftOut(row, "a note");
            return true;
        }
        if (Remarks.IsSummary(row) && !IsLabelledStep(row))
        {
            WarnLeftOut(row, "a total");
            return true;
        }
        return false;
    }

    private void WarnLeftOut(Row row, string what) =>
        findings.WarnOfRow(row.Line, $"the row ({Findings.Quote(row.Label)}) is left out as {what}");

    /// <summary>
    /// "Peak" in a column of tariff bands is no summary: its row has a time, or other rows have labels too.
    /// </summary>
    private bool IsLabelledStep(Row row)
    {
        int labelAt = row.FirstFilled;
        var times = columns.TimeIndices;
        if (times.Count > 0)
            return !times.Contains(labelAt) && times.Any(column => !row[column].IsEmpty);
        if (Remarks.HasTotalWord(CellText.WordsOf(row.Label.ToString())))
            return false;
        return table.Sample.Any(other => !other[labelAt].IsEmpty && !Numeral.IsNumber(other[labelAt]));
    }

    /// <summary>A row that stops before its first value is refused later, for the missing value.</summary>
    private void CheckWidth(Row row)
    {
        if (row.Width <= columns.LastNumericIndex && columns.Values[0].Index < row.Width)
        {
            string message = $"the row has {row.Width} cells, but the table has {table.Columns.Count}; is one missing?";
            findings.Error(row.Line, message);
        }
    }

    /// <summary>A plant that starts late in the year has an empty column in the sample, and must not be lost.</summary>
    private void CheckColumnsWithoutNumbers(Row row)
    {
        const string message =
            "the column has no numbers in its first rows but has one here; name the columns that you mean";
        for (int i = 0; i < columns.WithoutNumbers.Count; i++)
        {
            var column = columns.WithoutNumbers[i];
            if (Numeral.IsNumber(row[column.Index]))
                throw findings.Fatal(row.Line, column.Name, message);
        }
    }
}
