using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Time;

/// <summary>
/// Reads each row's stamp from the time columns. A cell that is not what its column needs is an error.
/// </summary>
internal sealed class StampReader(TimeColumns time, Findings findings)
{
    public Stamp Read(Row row)
    {
        var stamp = time.Date is null ? ReadPartsOfDate(row) : ReadDate(row, time.Date);
        stamp.Line = row.Line;
        if (time.Clock is not null)
            stamp.Tick = ReadClock(row, time.Clock);
        if (time.Hour is not null)
            stamp.Tick = ReadHour(row, time.Hour);
        if (time.Minute is not null)
            stamp.Tick += ReadWhole(row, time.Minute, TimeRole.Minute, TimeNumber.Largest);
        if (time.Period is not null && time.PeriodsPerHour > 0)
            stamp.Tick += ReadPeriodOfHour(row, time.Period);
        else if (time.Period is not null)
            stamp.Tick = ReadWhole(row, time.Period, TimeRole.Period, TimeNumber.Largest);

        // The offset of a date's midnight says nothing of the hours numbered beside it.
        if (time.Ticks != Ticks.Clock || time.Clock is not null)
            stamp.DropOffset();
        return stamp;
    }

    private Stamp ReadDate(Row row, Column column)
    {
        var cell = row[column.Index];
        bool isRead = StampText.TryParse(cell, out var stamp) || NumericStamp.TryParse(cell, out stamp, time.IsUnix);
        if (isRead && stamp.HasDate)
            return stamp;
        Refuse(row, column, "a date in a known form, such as 2024-01-31 or 2024-01-31 13:00");
        return default;
    }

    private Stamp ReadPartsOfDate(Row row)
    {
        Stamp stamp = default;
        if (time.Year is not null)
            stamp.Year = (short)ReadWhole(row, time.Year, TimeRole.Year, Stamp.LastYear);
        if (time.Month is not null)
            stamp.Month = (byte)ReadWhole(row, time.Month, TimeRole.Month, 12);
        if (time.Day is not null)
            stamp.Day = (short)ReadWhole(row, time.Day, TimeRole.Day, short.MaxValue);
        return stamp;
    }

    /// <summary>
    /// The minutes from midnight to a time of day, which a spreadsheet may give as a share of the day.
    /// </summary>
    private int ReadClock(Row row, Column column)
    {
        var cell = row[column.Index];
        if (StampText.TryParse(cell, out var stamp) && !stamp.HasDate)
            return stamp.Tick;
        if (Numeral.RoughValue(cell) is { } shareOfDay && shareOfDay is >= 0 and <= 1)
            return (int)Math.Round(Minutes.PerDay * shareOfDay);
        Refuse(row, column, "a time of day, such as 13:00");
        return 0;
    }

    /// <summary>The hour as minutes.</summary>
    private int ReadHour(Row row, Column column)
    {
        if (TimeNumber.Parse(row[column.Index], TimeRole.Hour) is not { } hour)
        {
            Refuse(row, column, "the number of an hour");
            return 0;
        }
        double minutes = time.IsHhmm ? Minutes.FromHhmm(hour) : Minutes.PerHour * hour;
        return (int)Math.Round(minutes);
    }

    /// <summary>The minutes from the start of the hour to that of the period.</summary>
    private int ReadPeriodOfHour(Row row, Column column)
    {
        int period = ReadWhole(row, column, TimeRole.Period, time.PeriodsPerHour);
        return (period - 1) * Minutes.PerHour / time.PeriodsPerHour;
    }

    private int ReadWhole(Row row, Column column, TimeRole role, int most)
    {
        if (TimeNumber.Parse(row[column.Index], role) is { } number && double.IsInteger(number) && number <= most)
            return (int)number;
        Refuse(row, column, $"the number of a {role.ToString().ToLowerInvariant()}");
        return 0;
    }

    private void Refuse(Row row, Column column, string expected)
    {
        var cell = row[column.Index];
        if (cell.IsEmpty)
            findings.Error(row.Line, column.Name, $"the cell is empty, but needs {expected}");
        else
            findings.Error(row.Line, column.Name, $"{Findings.Quote(cell)} is not {expected}");
    }
}
