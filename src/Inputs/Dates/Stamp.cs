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

    /// <summary>The stamp read month first, if its order is open.</summary>
    public readonly Stamp MonthFirst() => IsOrderOpen ? this with { Day = Month, Month = (byte)Day } : this;

    public readonly bool IsSameDay(in Stamp other) => Day == other.Day && Month == other.Month && Year == other.Year;

    public void DropOffset()
    {
        HasOffset = false;
        OffsetMinutes = 0;
    }
}
