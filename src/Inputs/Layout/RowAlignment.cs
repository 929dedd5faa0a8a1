using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Layout;

/// <summary>
/// Checks that rows line up with the header. A stray delimiter, such as that of an unquoted 1,045, moves every later
/// cell under the wrong heading, so this comes before any cell is believed.
/// </summary>
/// <param name="columns">How many columns the table has.</param>
/// <param name="usualWidth">How many cells its rows have, counting empty ones at their ends.</param>
internal sealed class RowAlignment(Row? headings, int columns, int usualWidth, char? delimiter, Findings findings)
{
    /// <summary>The rows, without repeats of the header.</summary>
    public IEnumerable<Row> Check(IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            if (RepeatsHeader(row))
            {
                findings.WarnOfRow(row.Line, "the header is repeated here; the row is left out");
                continue;
            }
            CheckWidth(row);
            yield return row;
        }
    }

    private void CheckWidth(Row row)
    {
        if (row.LastFilled >= columns && !Remarks.IsNote(row))
        {
            string message =
                $"the row has {row.LastFilled + 1} cells, but the table has {columns}; "
                + $"put quotes around any cell that holds \"{delimiter}\", or add the missing heading";
            throw findings.Fatal(row.Line, message);
        }
        if (row.Width > usualWidth && !row.IsBlank && !Remarks.IsNote(row))
        {
            string message =
                "the row has more cells than the others; check that its values are under the right headings";
            findings.WarnOfRow(row.Line, message);
        }
    }

    /// <summary>
    /// Monthly files joined end to end repeat the header. Headings that are numbers may recur as data.
    /// </summary>
    private bool RepeatsHeader(Row row)
    {
        if (headings is null || row.Filled != headings.Filled)
            return false;
        for (int column = 0; column < headings.Width; column++)
        {
            if (!row[column].SequenceEqual(headings[column]))
                return false;
        }
        return !Numeral.IsNumber(headings.Label);
    }
}
