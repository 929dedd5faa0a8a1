using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// Keeps <c>all</c> from sweeping in a total, which would double the load, or a mean, which would pass for a weather year.
/// </summary>
internal static class DerivedColumns
{
    /// <summary>Leaves a column out if its heading and its arithmetic agree that it is derived, and asks if only one says so.</summary>
    public static List<Column> Without(List<Column> columns, ColumnUse use, Table table, Findings findings)
    {
        if (columns.Count == 1)
            return columns;
        string key = use == ColumnUse.Sum ? "columns" : "years";
        var labelled = columns.FindAll(column =>
            Remarks.HasTotalWord(column.Words) || Remarks.HasStatisticWord(column.Words)
        );
        if (labelled.Count == columns.Count)
            labelled = columns.FindAll(column => Remarks.IsSummaryLabel(column.Heading));
        var kept = columns.Except(labelled).ToList();
        var sums = table.Sample.Select(row => kept.Sum(column => Rough(row, column))).ToList();

        foreach (var column in columns)
        {
            bool isLabelled = labelled.Contains(column);
            bool addsUp = (isLabelled ? kept.Count > 0 : kept.Count > 2) && AddsUp(column, sums, isLabelled, table);
            string? doubt =
                isLabelled ? "its heading suggests that it is derived from the others"
                : addsUp ? "it is the sum of the other columns"
                : IsNotPower(column) ? "its heading suggests that it is not power"
                : TellsTime(column, table) ? "it seems to tell the time"
                : null;
            if (
                isLabelled
                && kept.Count > 0
                && (addsUp || (use == ColumnUse.Years && Remarks.IsSummaryLabel(column.Heading)))
            )
            {
                findings.Warn(
                    table.HeaderLine,
                    column.Name,
                    $"the column is derived from the others, so `{key}: all` leaves it out"
                );
            }
            else if (doubt is not null)
            {
                findings.Error(
                    table.HeaderLine,
                    column.Name,
                    $"`{key}: all` would take this column, but {doubt}; list the columns that you mean"
                );
            }
        }
        findings.StopIfFailed();
        return kept;
    }

    private static bool IsNotPower(Column column) =>
        column.Unit is { Dimension: Dimension.Other or Dimension.OtherPower }
        || column.Heading.AsSpan().ContainsAny("°$€£")
        || column.Words.Any(word =>
            word is "temp" or "temperature" or "price" or "lmp" or "humidity" or "frequency" or "flag" or "code"
        );

    /// <summary>A calendar column under a heading that we do not know, such as "Fiscal year" or "Jaar".</summary>
    private static bool TellsTime(Column column, Table table)
    {
        var cells = table.Sample.Select(row => Rough(row, column)).ToList();
        if (column.Unit is { Dimension: Dimension.Power or Dimension.Energy } || !cells.TrueForAll(double.IsInteger))
            return false;
        if (cells.Count >= 24 && cells[0] is >= 1950 and <= 2100 && cells.TrueForAll(cell => cell == cells[0]))
            return true;
        bool hasTimeWord = column.Words.Any(word =>
            word.Length > 1 && TimeRoles.OfHeading(new Column(0, word)) != TimeRole.None
        );
        int calmMoves = cells.Zip(cells.Skip(1)).Count(pair => Math.Abs(pair.Second - pair.First) <= 1);
        return hasTimeWord && !column.Key.Any(char.IsAsciiDigit) && calmMoves >= 0.8 * (cells.Count - 1);
    }

    private static bool AddsUp(Column column, List<double> sums, bool isOutsideSums, Table table)
    {
        int agree = 0,
            differ = 0;
        for (int i = 0; i < sums.Count; i++)
        {
            double value = Rough(table.Sample[i], column),
                others = isOutsideSums ? sums[i] : sums[i] - value;
            if (Math.Abs(value - others) > 0.005 * Math.Abs(value))
                differ++;
            else if (value != 0)
                agree++;
        }
        return agree >= (isOutsideSums ? 1 : 2) && 20 * differ <= agree;
    }

    /// <summary>The decimal mark is not settled yet, so a cell that could be read either way takes the likelier one.</summary>
    private static double Rough(Row row, Column column) => Numeral.RoughValue(row[column.Index]) ?? 0;
}
