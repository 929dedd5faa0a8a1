namespace GenBatch.Engine;

/// <summary>Which planned outages are taken.</summary>
public enum Maintenance
{
    /// <summary>Those in <see cref="Unit.OutWeeks"/>.</summary>
    Given,

    /// <summary>
    /// Those, and for other units <see cref="Unit.MaintenanceWeeks"/> placed by reserve levelization.
    /// </summary>
    Levelize,

    /// <summary>None at all, whatever the units say.</summary>
    None,
}

/// <summary>Units and load with no transmission limit between them.</summary>
public sealed record Area
{
    /// <summary>Empty for a system that is not divided into areas.</summary>
    public string Name { get; init; } = "";

    /// <summary>Their order matters only among energy-limited units, which are called on in the order given.</summary>
    public IReadOnlyList<Unit> Units { get; init; } = [];

    /// <summary>
    /// Units like any other, but combined after <see cref="Units"/> and in the order given,
    /// so that expansion portfolios share the work for the units that they have in common.
    /// </summary>
    public IReadOnlyList<Unit> Additions { get; init; } = [];

    /// <summary>Multiplies the forced outage probabilities of the units and additions. Repair times stay.</summary>
    public double OutageScale { get; init; } = 1;

    /// <summary>The forecast load. Among several areas, some may have none.</summary>
    public Load? Load { get; init; }

    /// <summary>
    /// Added to the net load after every adjustment; negative for capacity that never fails. The yardstick of capacity
    /// credit.
    /// </summary>
    public double ConstantLoadMw { get; init; }

    /// <summary>Multiplies the whole forecast load, as a calibration by scale does.</summary>
    public double LoadFactor { get; init; } = 1;

    /// <summary>Whether <see cref="ConstantLoadMw"/> counts towards the peak and the energy of the load.</summary>
    public bool IsCalibrated { get; init; }

    /// <summary>Wind, solar and other output that is taken off the load.</summary>
    public IReadOnlyList<Profile> Profiles { get; init; } = [];

    /// <summary>An import that never fails, and is taken off the load.</summary>
    public Exchange? FirmImport { get; init; }

    /// <summary>An export that is added to the load, and counts as loss if it is not served.</summary>
    public Exchange? FirmExport { get; init; }

    /// <summary>Load that may be cut. They are called in the order given.</summary>
    public IReadOnlyList<InterruptibleLoad> InterruptibleLoads { get; init; } = [];

    /// <summary>Help from outside, used last of all and not counted as installed.</summary>
    public IReadOnlyList<Unit> EmergencyAssistance { get; init; } = [];

    /// <summary>Which planned outages are taken; by default those given.</summary>
    public Maintenance Maintenance { get; init; }

    /// <summary>
    /// Outages that <see cref="Maintenance.Levelize"/> takes as settled. It places the others around them.
    /// </summary>
    public IReadOnlyList<ScheduledOutage>? ScheduledOutages { get; init; }

    /// <summary>Batteries and other stores, which only simulation models.</summary>
    public IReadOnlyList<Storage> Storage { get; init; } = [];

    /// <summary>Demand that can be put off and paid back, which only simulation models.</summary>
    public IReadOnlyList<FlexibleLoad> FlexibleLoads { get; init; } = [];

    /// <summary>
    /// The area's own weather, which comes before any of that name in <see cref="PowerSystem.Weather"/>.
    /// </summary>
    public IReadOnlyList<WeatherSeries> Weather { get; init; } = [];

    /// <summary>For an area that has been taken out of a system, the weights of that system's weather years.</summary>
    internal IReadOnlyList<double>? IsolatedWeights { get; init; }

    /// <summary>The units, then the additions.</summary>
    public IReadOnlyList<Unit> AllUnits() => Additions.Count == 0 ? Units : [.. Units, .. Additions];

    /// <summary>The full capacity of the units and additions.</summary>
    public double InstalledMw() =>
        Milliwatts.ToMw(AllUnits().Sum(unit => Milliwatts.From(unit.CapacityMw) * unit.Count));

    /// <summary>Every series that the area uses, the load first.</summary>
    public IEnumerable<Series> AllSeries()
    {
        if (Load is not null)
            yield return Load.Series;
        foreach (var kind in AssetKind.OfAreas)
        {
            foreach (var (_, series) in kind.SeriesIn(this))
                yield return series;
        }
        foreach (var series in WeatherSeries.SeriesOf(Weather, VaryingUse.AllIn(this)))
            yield return series;
    }

    internal bool HasEnergyLimits() => AllUnits().Any(unit => unit.HasEnergyLimit());

    internal long EnergyLimitedMachines()
    {
        long machines = 0;
        foreach (var unit in AllUnits())
        {
            if (unit.HasEnergyLimit())
                machines += unit.Count;
        }
        return machines;
    }
}
