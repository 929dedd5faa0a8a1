using GenBatch.Inputs.Dates;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;
using GenBatch.Inputs.Numbers;
using GenBatch.Inputs.Rows;

namespace GenBatch.Inputs.Time;

/// <summary>What <see cref="Stamp.Tick"/> counts.</summary>
internal enum Ticks
{
    None,

    /// <summary>Minutes, read from a clock.</summary>
    Clock,

    /// <summary>Minutes, from an hour number that may start at 0 or 1.</summary>
    Hours,

    /// <summary>Periods or rows, from 0 or 1.</summary>
    Periods,
}

/// <summary>The time columns of a series, and the few of them that together give each row's stamp.</summary>
internal sealed class TimeColumns
{
    private readonly Findings findings;
    private readonly Column? date,
        clock,
        year,
        month,
        day,
        hour,
        minute,
        period;
    private readonly int periodsPerHour;
    private readonly bool isHhmm,
        isUnix;

    public TimeColumns(IReadOnlyDictionary<Column, TimeRole> roles, IReadOnlyList<Row> sample, Findings findings)
    {
        this.findings = findings;

        // Of several, the best has no repeats (unlike "published at") and no clock changes (unlike local time).
        Column? Best(TimeRole role) =>
            roles
                .Where(each => each.Value == role)
                .Select(each => each.Key)
                .MaxBy(column =>
                    (
                        2 * sample.DistinctBy(row => row[column.Index].ToString()).Count() > sample.Count,
                        TimeRoles.IsUtc(column)
                    )
                );
        List<double> Numbers(Column? column) =>
            column is null
                ? []
                : [.. sample.Select(row => TimeNumber.Parse(row[column.Index], roles[column])).OfType<double>()];
        List<string> Cells(Column? column) =>
            column is null ? [] : [.. sample.Select(row => row[column.Index].ToString())];

        date = Best(TimeRole.DateAndTime);
        isUnix = NumericStamp.AreUnixSeconds(Cells(date ?? Best(TimeRole.Date)));
        if (date is not null)
        {
            Ticks = Ticks.Clock;
            return;
        }
        date = Best(TimeRole.Date);
        if (date is null)
            (year, month, day) = (Best(TimeRole.Year), Best(TimeRole.Month), Best(TimeRole.Day));
        if (day is null || Numbers(day).Exists(number => number > 31))
            month = null;
        clock = Best(TimeRole.TimeOfDay);
        if (clock is null)
            (hour, minute, period) = (Best(TimeRole.Hour), Best(TimeRole.Minute), Best(TimeRole.Period));

        var hours = Numbers(hour);
        isHhmm =
            hours.Count > 1
            && hours.Max() is >= 100 and <= 2500
            && hours.TrueForAll(number => number % 100 is 0 or 15 or 30 or 45);
        isHhmm |= Cadence.IsHhmm(hours, Cadence.IsPadded(Cells(hour)));

        // Hours that run on past the day only number the rows.
        if (HasDates && !isHhmm && hours.Count(number => number > 25) > 1)
            hour = null;
        if (hour is not null && period is not null)
        {
            // Either the period counts within the hour, or one of the two is enough.
            double most = Numbers(period).DefaultIfEmpty().Max();
            bool hourRepeats = 2 * hours.Zip(hours.Skip(1)).Count(pair => pair.First == pair.Second) >= hours.Count - 1;
            periodsPerHour = hourRepeats && minute is null && most is 2 or 4 or 6 or 12 ? (int)most : 0;
            if (periodsPerHour == 0 && hourRepeats && minute is null)
                hour = null;
            else if (periodsPerHour == 0)
                period = null;
        }
        if (period is not null)
            minute = null;
        if (!HasDates && (clock ?? hour ?? minute ?? period) is null)
            period = Best(TimeRole.Index);
        Ticks =
            clock is not null || isHhmm || (hour is null && minute is not null) ? Ticks.Clock
            : hour is not null ? Ticks.Hours
            : period is not null ? Ticks.Periods
            : Ticks.None;
        IsRowNumber = period is not null && roles[period] == TimeRole.Index;
        PeriodMinutes = Ticks == Ticks.Periods ? Cadence.MinutesNamedBy(period!) : null;
    }

    public Ticks Ticks { get; }

    public bool IsRowNumber { get; }

    /// <summary>The length of a period, if its heading gives it.</summary>
    public int? PeriodMinutes { get; }

    /// <summary>Whether rows give at least a month and a day.</summary>
    public bool HasDates => date is not null || month is not null;

    public bool HasYears => date is not null || year is not null;

    public bool HasDayNumbers => day is not null && month is null;

    public bool IsUtc => (clock ?? hour ?? date) is { } column && TimeRoles.IsUtc(column);

    /// <summary>The column to which a message about the sequence points; null if there is no time column.</summary>
    public string? Name => (clock ?? hour ?? period ?? minute ?? date ?? day ?? year)?.Name;

    public string? DateName => (date ?? day)?.Name;

    public Stamp Read(Row row)
    {
        var stamp = date is null ? default : ReadStamp(row, date, needsDate: true);
        stamp.Line = row.Line;
        if (year is not null)
            stamp.Year = (short)Whole(row, year, TimeRole.Year, 9990);
        if (month is not null)
            stamp.Month = (byte)Whole(row, month, TimeRole.Month, 12);
        if (day is not null)
            stamp.Day = (short)Whole(row, day, TimeRole.Day, short.MaxValue);
        if (clock is not null)
            stamp.Tick = ReadStamp(row, clock, needsDate: false).Tick;
        if (hour is not null)
        {
            double hours = Number(row, hour, TimeRole.Hour);
            stamp.Tick = (int)Math.Round(isHhmm ? 60 * Math.Floor(hours / 100) + hours % 100 : 60 * hours);
        }
        if (minute is not null)
            stamp.Tick += Whole(row, minute, TimeRole.Minute, 30_000_000);
        if (periodsPerHour > 0)
            stamp.Tick += (Whole(row, period!, TimeRole.Period, periodsPerHour) - 1) * 60 / periodsPerHour;
        else if (period is not null)
            stamp.Tick = Whole(row, period, TimeRole.Period, 30_000_000);

        // The offset of a date's midnight says nothing of the hours numbered beside it.
        if (Ticks != Ticks.Clock || clock is not null)
            (stamp.HasOffset, stamp.OffsetMinutes) = (false, 0);
        return stamp;
    }

    private Stamp ReadStamp(Row row, Column column, bool needsDate)
    {
        var cell = row[column.Index];
        if (
            StampText.TryParse(cell, out var stamp)
                ? stamp.HasDate == needsDate
                : needsDate && NumericStamp.TryParse(cell, out stamp, isUnix)
        )
        {
            return stamp;
        }

        if (!needsDate && Numeral.RoughValue(cell) is >= 0 and <= 1 and double shareOfDay)
            return new Stamp { Tick = (int)Math.Round(1440 * shareOfDay) };
        Refuse(
            row,
            column,
            needsDate
                ? "a date in a known form, such as 2024-01-31 or 2024-01-31 13:00"
                : "a time of day, such as 13:00"
        );
        return default;
    }

    private double Number(Row row, Column column, TimeRole role) =>
        TimeNumber.Parse(row[column.Index], role) ?? Refuse(row, column, "the number of an hour");

    private int Whole(Row row, Column column, TimeRole role, int most) =>
        TimeNumber.Parse(row[column.Index], role) is { } number && double.IsInteger(number) && number <= most
            ? (int)number
            : Refuse(row, column, $"the number of a {role.ToString().ToLowerInvariant()}");

    private int Refuse(Row row, Column column, string expected)
    {
        var cell = row[column.Index];
        findings.Error(
            row.Line,
            column.Name,
            cell.IsEmpty ? $"the cell is empty, but needs {expected}" : $"{Findings.Quote(cell)} is not {expected}"
        );
        return 0;
    }
}
