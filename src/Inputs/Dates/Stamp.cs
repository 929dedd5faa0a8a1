namespace GenBatch.Inputs.Dates;

/// <summary>What a row says about its time, as written. There is one for every step, so it is kept small.</summary>
internal struct Stamp
{
    /// <summary>It leaves room to add years within the range of <see cref="DateTime"/>.</summary>
    public const int LastYear = 9990;

    public int Line;

    /// <summary>Minutes into the day, or the number of a period.</summary>
    public int Tick;

    /// <summary>0 if the row gives none.</summary>
    public short Year;

    /// <summary>The day of the month or, with no month, a running number.</summary>
    public short Day;

    /// <summary>0 if the row gives none.</summary>
    public byte Month;

    /// <summary>
    /// Whether the date is like 01/02/2024. It is held day first until the sequence settles the order.
    /// </summary>
    public bool IsOrderOpen;

    public bool HasTime;
    public bool HasOffset;

    /// <summary>Minutes ahead of UTC.</summary>
    public short OffsetMinutes;

    public readonly bool HasDate => Month > 0;

    public readonly bool IsRealDate =>
        Year is >= 1 and <= LastYear && Month is >= 1 and <= 12 && Day >= 1 && Day <= DateTime.DaysInMonth(Year, Month);

    public readonly DateOnly Date => new(Year, Month, Day);

    /// <summary>Minutes from the start of the calendar, in UTC if the stamp has an offset.</summary>
    public readonly long TotalMinutes => (long)Date.DayNumber * Minutes.PerDay + Tick - OffsetMinutes;

    /// <summary>Minutes from the start of the calendar, on the clock of the stamp itself.</summary>
    public readonly long WallMinutes => (long)Date.DayNumber * Minutes.PerDay + Tick;

    public readonly DateTime WallTime => DateTime.MinValue.AddMinutes(WallMinutes);

    /// <summary>The stamp so much later on its own clock, within the years that a stamp can have.</summary>
    public readonly Stamp Plus(long minutes)
    {
        long lastMinute = (new DateOnly(LastYear, 12, 31).DayNumber + 1L) * Minutes.PerDay - 1;
        long wall = Math.Clamp(WallMinutes + minutes, 0, lastMinute);
        var date = DateOnly.FromDayNumber((int)(wall / Minutes.PerDay));
        return this with
        {
            Year = (short)date.Year,
            Month = (byte)date.Month,
            Day = (short)date.Day,
            Tick = (int)(wall % Minutes.PerDay),
        };
    }

    /// <summary>The stamp read month first, if its order is open.</summary>
    public readonly Stamp MonthFirst() => IsOrderOpen ? this with { Day = Month, Month = (byte)Day } : this;

    public readonly bool IsSameDay(in Stamp other) => Day == other.Day && Month == other.Month && Year == other.Year;

    public void DropOffset()
    {
        HasOffset = false;
        OffsetMinutes = 0;
    }
}
