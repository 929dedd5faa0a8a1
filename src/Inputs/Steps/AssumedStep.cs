using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Sequence;
using GenBatch.Inputs.SeriesLayout;
using GenBatch.Inputs.Time;

namespace GenBatch.Inputs.Steps;

/// <summary>
/// Where no stamp shows the step, it is an hour, unless something in the file hints at a time that was not read.
/// Quarter-hours taken for hours would make every energy and duration four times too large.
/// </summary>
internal sealed class AssumedStep(Table table, SeriesColumns columns, Findings findings)
{
    /// <summary>Fewer values fall in a straight line by chance.</summary>
    private const int FewestRowsOfRamp = 12;

    /// <summary>Britain's settlement periods and New Zealand's trading periods are half hours.</summary>
    private static readonly WordList MarketPeriods = new("settlementperiod tradingperiod tradinginterval sp tp");

    public void Check(StepRows steps, int? givenStepMinutes)
    {
        if (givenStepMinutes is not null)
        {
            WarnOfUnreadTimes();
            return;
        }
        foreach (var column in table.Columns)
        {
            if ((UnreadTimeIn(column) ?? HintInHeading(column) ?? HintInNumbers(column)) is { } hint)
                throw Refuse(column.Name, hint);
        }
        WarnOfYearOfLongerSteps(steps.Count);
        if (!columns.Time.HasDayNumbers)
            return;
        int rows = MostRowsInADay(steps.Stamps);
        if (rows > TimeRoles.MostHoursInDay)
            throw Refuse(columns.Time.DateName, $"a day has {rows} rows");
    }

    /// <summary>Text with two numbers, or with a number and a month; or a real date such as 20240131.</summary>
    private static bool IsLikeDate(string cell)
    {
        if (Numeral.IsNumber(cell))
        {
            bool isEightDigits = cell.Length == 8 && !cell.AsSpan().ContainsAny('.', ',');
            return isEightDigits && NumericStamp.TryParse(cell, out var stamp) && stamp.IsRealDate;
        }
        int numbers = RunsOfDigits(cell);
        return numbers > 1 || (numbers == 1 && CellText.WordsOf(cell).Exists(word => MonthNames.Number(word) > 0));
    }

    private static int RunsOfDigits(string cell)
    {
        int runs = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            bool followsDigit = i > 0 && char.IsDigit(cell[i - 1]);
            if (char.IsDigit(cell[i]) && !followsDigit)
                runs++;
        }
        return runs;
    }

    /// <summary>A count that starts again after the quarters of an hour, or the short periods of a day.</summary>
    private static string? HintInCount(List<double> numbers)
    {
        double cycle = numbers.Max() - numbers.Min() + 1;
        bool startsAgain = numbers.Count(number => number == numbers[0]) > 1;
        if (startsAgain && cycle is 4 or 48 or 96 or 144 or 288 && numbers.Min() is 0 or 1)
            return $"the column counts {cycle} rows and starts again";
        return null;
    }

    private static int MostRowsInADay(ReadOnlySpan<Stamp> stamps)
    {
        int most = 0;
        int run = 0;
        for (int i = 0; i < stamps.Length; i++)
        {
            bool startsDay = i == 0 || !stamps[i].IsSameDay(stamps[i - 1]);
            run = startsDay ? 1 : run + 1;
            most = Math.Max(most, run);
        }
        return most;
    }

    private void WarnOfYearOfLongerSteps(int rows)
    {
        int[] longerHours = [2, 3, 4, 6, 24];
        foreach (int hours in longerHours.Where(hours => rows * hours is 365 * 24 or 366 * 24))
        {
            findings.Warn(
                0,
                null,
                $"the {rows:N0} rows are taken as hours, but would make a year in steps of {hours} hours",
                new Remedy($"step_minutes: {hours * Minutes.PerHour}", "if they do") { IsLikely = true },
                new Remedy("step_minutes: 60", "if they are hours")
            );
        }
    }

    /// <summary>The user's step settles the length of a row, but not that the rows are all there.</summary>
    private void WarnOfUnreadTimes()
    {
        foreach (var column in table.Columns)
        {
            if (UnreadTimeIn(column) is { } hint)
                findings.Warn(table.HeaderLine, column.Name, $"{hint}, so the rows are not checked for gaps or order");
        }
    }

    /// <summary>The cells must change down the column, or a name such as "309_WIND_1" would look like a time.</summary>
    private string? UnreadTimeIn(Column column)
    {
        if (!columns.Unread.Contains(column))
            return null;
        var cells = column.FilledCellsIn(table.Sample);
        bool changes = cells.Exists(cell => cell != cells[0]);
        if (changes && Cadence.IsMost(cells.Count(IsLikeDate), cells.Count))
            return $"{Findings.Quote(cells[0])} looks like a time, in an unknown form";
        return null;
    }

    private string? HintInHeading(Column column)
    {
        bool isRead = columns.TellsTime(column) || columns.Values.Contains(column);
        if (isRead && TimeHeadings.MinutesNamedBy(column) is { } minutes)
            return $"the heading speaks of {minutes} minutes";
        return null;
    }

    private string? HintInNumbers(Column column)
    {
        bool isTime = columns.TellsTime(column);
        bool isUnread = columns.Unread.Contains(column);
        if (!(isTime || isUnread) || column.IsPowerOrEnergy)
            return null;
        var cells = column.FilledCellsIn(table.Sample);
        var numbers = Cadence.NumbersIn(cells);
        if (!Cadence.IsMost(numbers.Count, cells.Count))
            return null;

        if (isTime && MarketPeriods.Contains(column.Key))
            return "a market's periods are often shorter than an hour";
        if (isTime && column.Key == "hh" && numbers.Max() > TimeRoles.MostHoursInDay)
            return "the heading may mean half hours";
        double move = Cadence.SteadyMove(numbers);
        if (move == 1)
            return HintInCount(numbers);
        if (!isUnread)
            return null;

        // Beside a column of hours, a steady ramp is only another series.
        if (move > 0 && numbers.Count >= FewestRowsOfRamp && !table.Columns.Any(IsHeadedHours))
            return $"the column moves by {move:0.####} in each row, as a time would";
        if (Cadence.IsHhmm(numbers, isPadded: false))
            return "the column looks like times of day";
        return null;
    }

    private bool IsHeadedHours(Column column) =>
        columns.TellsTime(column) && column.Key.StartsWith("hour", StringComparison.Ordinal);

    private ReadingStoppedException Refuse(string? column, string hint)
    {
        var remedy = new Remedy("step_minutes: 60", "if they are, or else their real length");
        return findings.Fatal(table.HeaderLine, column, $"{hint}, so the rows may not be hours", remedy);
    }
}
