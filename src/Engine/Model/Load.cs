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

    /// <summary>
    /// Rescales the series so that the mean of its weather years' peaks is this, as a forecast of the usual peak is.
    /// Overrides <see cref="Scale"/>, and cannot stand beside <see cref="PeakMw"/>.
    /// </summary>
    public double? MeanPeakMw { get; init; }

    /// <summary>
    /// Multiplies the load once it has been scaled or given its peak, and before <see cref="AddMw"/>.
    /// </summary>
    public double GrowthFactor { get; init; } = 1;

    /// <summary>Added to every step after scaling. It may be negative.</summary>
    public double AddMw { get; init; }

    /// <summary>
    /// One standard deviation of the forecast's error, in percent of the load. The error is modelled by Singh's seven
    /// load levels, one standard deviation apart.
    /// </summary>
    public double UncertaintyPct { get; init; }

    /// <summary>
    /// When the first step starts, on the load's own clock. It places <see cref="Varying.ByMonth"/> and
    /// <see cref="Varying.ByHour"/>. Without it, that is midnight on 1 January, of a leap year only if the period has
    /// 366 days.
    /// </summary>
    public DateTime? Start { get; init; }

    /// <summary>The forecast load where the series has this value, if weather years weigh the same.</summary>
    public double ForecastMw(double seriesMw)
    {
        var (divisor, factor) = Scaling();
        return seriesMw / divisor * factor + AddMw;
    }

    /// <summary>Dividing first makes the highest step exactly the peak asked for.</summary>
    internal (double Divisor, double Factor) Scaling(double? weightedMeanPeakMw = null)
    {
        if ((PeakMw ?? MeanPeakMw) is not { } wantedMw)
            return (1, Scale * GrowthFactor);
        double presentMw = PeakMw is null ? weightedMeanPeakMw ?? Series.MeanPeakMw : Series.HighestMw;
        return wantedMw == presentMw ? (1, GrowthFactor) : (presentMw, wantedMw * GrowthFactor);
    }
}

/// <summary>Output taken off the load step by step, with no outages of its own: wind, solar, run-of-river.</summary>
/// <param name="Name">Unique among the area's profiles.</param>
/// <param name="Series">The output in megawatts, or its shape if it is scaled.</param>
public sealed record Profile(string Name, Series Series)
{
    // A series that stays under this is taken to be for each megawatt of nameplate.
    private const double MostPerUnit = 1.05;

    /// <summary>Multiplies the series. It cannot stand beside <see cref="CapacityMw"/>.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Its nameplate, to which the series is scaled from <see cref="SourceMw"/>.</summary>
    public double? CapacityMw { get; init; }

    /// <summary>
    /// The nameplate behind the series. By default 1 if that never passes 1.05, and else its highest.
    /// </summary>
    public double? SourceMw { get; init; }

    /// <summary>Its nameplate, whether or not that was given.</summary>
    public double NameplateMw() => CapacityMw ?? SourceNameplateMw() * Scale;

    /// <summary>What the series is multiplied by.</summary>
    public double Multiplier() => CapacityMw / SourceNameplateMw() ?? Scale;

    private double SourceNameplateMw() => SourceMw ?? (Series.HighestMw > MostPerUnit ? Series.HighestMw : 1);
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
