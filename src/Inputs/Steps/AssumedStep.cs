using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Steps;

/// <summary>Where no stamp shows the step it is an hour, but not if anything in the file hints at a time that was not read.</summary>
internal static class AssumedStep
{
    // Fewer values fall in a straight line by chance.
    private const int LeastRowsOfARamp = 12;

    public static void Check(
        Table table,
        SeriesColumns columns,
        StepRows steps,
        int? givenStepMinutes,
        Findings findings
    )
    {
        foreach (var column in table.Columns)
        {
            var cells = table
                .Sample.Select(row => row[column.Index].ToString())
                .Where(cell => cell.Length > 0)
                .ToList();
            bool isUnread = columns.Unread.Contains(column);
            string? unreadTime =
                isUnread && AreLikeDates(cells)
                    ? $"{Findings.Quote(cells[0])} looks like a time, in an unknown form"
                    : null;
            if (givenStepMinutes is not null)
            {
                if (unreadTime is not null)
                {
                    findings.Warn(
                        table.HeaderLine,
                        column.Name,
                        $"{unreadTime}, so the rows are not checked for gaps or order"
                    );
                }
            }
            else if ((unreadTime ?? Hint(table, column, cells, isUnread, columns)) is { } hint)
            {
                throw findings.Fatal(table.HeaderLine, column.Name, Refusal(hint));
            }
        }
        if (givenStepMinutes is null && columns.Time.HasDayNumbers && MostRowsInADay(steps) is > 25 and int rows)
            throw findings.Fatal(table.HeaderLine, columns.Time.DateName, Refusal($"a day has {rows} rows"));
    }

    private static string Refusal(string hint) =>
        $"{hint}, so the rows may not be hours; `step_minutes` settles it, or stamps such as 2024-01-31 13:00";

    private static string? Hint(Table table, Column column, List<string> cells, bool isUnread, SeriesColumns columns)
    {
        bool isTime = columns.Times.Contains(column.Index);
        if ((isTime || columns.Values.Contains(column)) && Cadence.MinutesNamedBy(column) is { } minutes)
            return $"the heading speaks of {minutes} minutes";
        if (!(isTime || isUnread) || column.Unit is { Dimension: Dimension.Power or Dimension.Energy })
            return null;
        var numbers = cells.Select(cell => Numeral.RoughValue(cell)).OfType<double>().ToList();
        if (2 * numbers.Count <= cells.Count)
            return null;
        if (isTime && column.Key is "settlementperiod" or "tradingperiod" or "tradinginterval" or "sp" or "tp")
            return "a market's periods are often shorter than an hour";
        if (isTime && column.Key == "hh" && numbers.Max() > 25)
            return "the heading may mean half hours";
        double move = Cadence.SteadyMove(numbers),
            cycle = numbers.Max() - numbers.Min() + 1;
        if (move == 1)
        {
            return
                cycle is 4 or 48 or 96 or 144 or 288
                && numbers.Count(number => number == numbers[0]) > 1
                && numbers.Min() is 0 or 1
                ? $"the column counts {cycle} rows and starts again"
                : null;
        }

        return !isUnread ? null
            : move > 0 && numbers.Count >= LeastRowsOfARamp && !SaysHours(columns, table)
                ? $"the column moves by {move:0.####} in each row, as a time would"
            : Cadence.IsHhmm(numbers, isPadded: false) ? "the column looks like times of day"
            : null;
    }

    /// <summary>Beside a column of hours, a steady ramp is only another series.</summary>
    private static bool SaysHours(SeriesColumns columns, Table table) =>
        table.Columns.Any(column =>
            columns.Times.Contains(column.Index) && column.Key.StartsWith("hour", StringComparison.Ordinal)
        );

    /// <summary>Text that changes down the column and holds two numbers, or a number and a month; or dates such as 20240131.</summary>
    private static bool AreLikeDates(List<string> cells) =>
        cells.Exists(cell => cell != cells[0]) && 2 * cells.Count(IsLikeDate) > cells.Count;

    private static bool IsLikeDate(string cell)
    {
        if (Numeral.IsNumber(cell))
        {
            return cell.Length == 8
                && !cell.AsSpan().ContainsAny('.', ',')
                && NumericStamp.TryParse(cell, out var stamp)
                && stamp.IsRealDate;
        }

        int numbers = Enumerable
            .Range(0, cell.Length)
            .Count(i => char.IsDigit(cell[i]) && (i == 0 || !char.IsDigit(cell[i - 1])));
        return numbers > 1 || (numbers == 1 && CellText.WordsOf(cell).Exists(word => MonthNames.Number(word) > 0));
    }

    private static int MostRowsInADay(StepRows steps)
    {
        int most = 0;
        for (int i = 0, run = 0; i < steps.Count; i++)
        {
            run = i > 0 && steps.Stamps[i].IsSameDay(steps.Stamps[i - 1]) ? run + 1 : 1;
            most = Math.Max(most, run);
        }
        return most;
    }
}
