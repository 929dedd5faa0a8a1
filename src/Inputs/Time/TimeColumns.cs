using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.Time;

/// <summary>The columns that together give each row's stamp. Those that the stamp does not need are null.</summary>
internal sealed record TimeColumns
{
    /// <summary>A whole date, with or without its time.</summary>
    public Column? Date { get; init; }

    public Column? Year { get; init; }

    public Column? Month { get; init; }

    public Column? Day { get; init; }

    /// <summary>A time of day.</summary>
    public Column? Clock { get; init; }

    public Column? Hour { get; init; }

    public Column? Minute { get; init; }

    /// <summary>A market's period, or a row number.</summary>
    public Column? Period { get; init; }

    public Ticks Ticks { get; init; }

    /// <summary>Whether <see cref="Date"/> holds Unix seconds.</summary>
    public bool IsUnix { get; init; }

    /// <summary>Whether <see cref="Hour"/> holds times with no colon, such as 1330.</summary>
    public bool IsHhmm { get; init; }

    /// <summary>Whether <see cref="Period"/> only numbers the rows.</summary>
    public bool IsRowNumber { get; init; }

    /// <summary>How many periods an hour has, if they are numbered within it; else 0.</summary>
    public int PeriodsPerHour { get; init; }

    /// <summary>The length of a period, if its heading gives it.</summary>
    public int? PeriodMinutes { get; init; }

    /// <summary>Whether rows give at least a month and a day.</summary>
    public bool HasDates => Date is not null || Month is not null;

    public bool HasYears => Date is not null || Year is not null;

    /// <summary>Whether days are numbered with no month.</summary>
    public bool HasDayNumbers => Day is not null && Month is null;

    public bool HasDays => HasDates || HasDayNumbers;

    public bool IsUtc => (Clock ?? Hour ?? Date) is { } finest && TimeHeadings.IsUtc(finest);

    /// <summary>The column to which a message about the sequence points; null if there is no time column.</summary>
    public string? Name => (Clock ?? Hour ?? Period ?? Minute ?? Date ?? Day ?? Year)?.Name;

    /// <summary>The column to which a message about a day points.</summary>
    public string? DateName => (Date ?? Day)?.Name;
}
