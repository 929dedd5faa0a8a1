namespace GenBatch.Engine;

/// <summary>The forecast load: the series, scaled, plus a constant.</summary>
public sealed record Load(Series Series)
{
    public double Scale { get; init; } = 1;

    /// <summary>
    /// Rescales the series so that its highest step, over all weather years, is this. Overrides <see cref="Scale"/>.
    /// </summary>
    public double? PeakMw { get; init; }

    public double AddMw { get; init; }

    /// <summary>One standard deviation of the forecast's error, which is modelled as seven load levels.</summary>
    public double UncertaintyPct { get; init; }
}

/// <summary>Output taken off the load step by step, with no outages of its own: wind, solar, run-of-river.</summary>
public sealed record Profile(string Name, Series Series)
{
    public double Scale { get; init; } = 1;
}

/// <summary>A firm import or export: a constant, a scaled series, or their sum.</summary>
public sealed record Exchange(double Mw = 0)
{
    public Series? Series { get; init; }

    public double Scale { get; init; } = 1;
}

/// <summary>Load that may be cut on the <paramref name="Calls"/> days with the highest net peak.</summary>
public sealed record InterruptibleLoad(string Name, double Mw, int Calls)
{
    public double HoursPerCall { get; init; } = 24;
}
