namespace GenBatch.Inputs.Dates;

/// <summary>What a row says about its time, as written. There is one for every step, so it is kept small.</summary>
internal struct Stamp
{
    public int Line;

    /// <summary>Minutes into the day, or the number of a period.</summary>
    public int Tick;

    /// <summary>0 if the row gives none.</summary>
    public short Year;

    public short Day;
    public byte Month;

    /// <summary>The date is like 01/02/2024. It is held day first until the sequence settles the order.</summary>
    public bool IsOrderOpen;

    public bool HasTime;
    public bool HasOffset;

    /// <summary>Minutes ahead of UTC.</summary>
    public short OffsetMinutes;

    public readonly bool HasDate => Month > 0;

    public readonly bool IsRealDate =>
        Year is >= 1 and <= 9990 && Month is >= 1 and <= 12 && Day >= 1 && Day <= DateTime.DaysInMonth(Year, Month);

    public readonly DateOnly Date => new(Year, Month, Day);

    /// <summary>Minutes from the start of the calendar, in UTC if the stamp has an offset.</summary>
    public readonly long Minutes => Date.DayNumber * 1440L + Tick - OffsetMinutes;

    public readonly Stamp MonthFirst() => IsOrderOpen ? this with { Day = Month, Month = (byte)Day } : this;

    public readonly bool IsSameDay(in Stamp other) => Day == other.Day && Month == other.Month && Year == other.Year;
}
