namespace GenBatch.Inputs.Time;

/// <summary>What <see cref="Stamp.Tick"/> counts.</summary>
internal enum Ticks
{
    /// <summary>Nothing: no column gives a time within the day.</summary>
    None,

    /// <summary>Minutes, read from a clock.</summary>
    Clock,

    /// <summary>Minutes, from an hour number that may start at 0 or 1.</summary>
    Hours,

    /// <summary>Periods or rows, from 0 or 1.</summary>
    Periods,
}
