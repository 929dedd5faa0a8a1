namespace GenBatch.Engine;

/// <summary>The forecast load: the series, scaled, plus a constant.</summary>
/// <param name="Series">The load in megawatts, or its shape if it is scaled.</param>
public sealed record Load(Series Series)
{
    /// <summary>Multiplies the series.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>
    /// Rescales the series so that its highest step, over all weather years, is this. Overrides <see cref="Scale"/>.
    /// </summary>
    public double? PeakMw { get; init; }

    /// <summary>Added to every step after scaling. It may be negative.</summary>
    public double AddMw { get; init; }

    /// <summary>
    /// One standard deviation of the forecast's error, in percent of the load. The error is modelled by Singh's seven
    /// load levels, one standard deviation apart.
    /// </summary>
    public double UncertaintyPct { get; init; }
}

/// <summary>Output taken off the load step by step, with no outages of its own: wind, solar, run-of-river.</summary>
/// <param name="Name">Unique among the area's profiles.</param>
/// <param name="Series">The output in megawatts, or its shape if it is scaled.</param>
public sealed record Profile(string Name, Series Series)
{
    /// <summary>Multiplies the series.</summary>
    public double Scale { get; init; } = 1;
}

/// <summary>A firm import or export: a constant, a scaled series, or their sum.</summary>
/// <param name="Mw">The constant.</param>
public sealed record Exchange(double Mw = 0)
{
    /// <summary>The part that varies from step to step, in megawatts before scaling.</summary>
    public Series? Series { get; init; }

    /// <summary>Multiplies the series.</summary>
    public double Scale { get; init; } = 1;
}

/// <summary>Load that may be cut on the <paramref name="Calls"/> days with the highest net peak.</summary>
/// <param name="Name">Unique among the area's interruptible loads.</param>
/// <param name="Mw">How much is cut.</param>
/// <param name="Calls">On how many days of the period it is cut.</param>
public sealed record InterruptibleLoad(string Name, double Mw, int Calls)
{
    /// <summary>
    /// How long a call lasts, as a whole number of steps. It takes the day's heaviest stretch of that length.
    /// </summary>
    public double HoursPerCall { get; init; } = 24;
}
