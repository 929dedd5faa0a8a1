namespace GenBatch.Inputs.Time;

/// <summary>What a column says about time.</summary>
internal enum TimeRole
{
    None,
    DateAndTime,
    Date,
    TimeOfDay,
    Year,
    Month,
    Day,
    Hour,
    Minute,

    /// <summary>The number of a market's period within its day or hour.</summary>
    Period,

    /// <summary>A row number.</summary>
    Index,

    /// <summary>About time, and so never a value, but of no use in ordering: a weekday, a season, a DST flag.</summary>
    Label,
}
