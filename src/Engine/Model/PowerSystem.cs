namespace GenBatch.Engine;

/// <summary>What is assessed: one area, or several joined by ties.</summary>
/// <param name="Areas">Their order does not matter. Where there are several, each needs a name.</param>
public sealed record PowerSystem(IReadOnlyList<Area> Areas)
{
    /// <summary>The lines between the areas.</summary>
    public IReadOnlyList<Tie> Ties { get; init; } = [];

    /// <summary>Limits on the ties between two areas together.</summary>
    public IReadOnlyList<TieInterface> Interfaces { get; init; } = [];

    /// <summary>
    /// In a simulation by steps, holds each store and flexible load to the power that it could keep up for the whole
    /// step, as PRAS does. None then runs out part of the way through, and leaves the rest to another.
    /// </summary>
    public bool WholeStepLimits { get; init; }

    /// <summary>Weather that the curves of every area and tie can follow.</summary>
    public IReadOnlyList<WeatherSeries> Weather { get; init; } = [];

    /// <summary>
    /// A weight for each weather year, in order, which are scaled to sum to 1. By default all are equal.
    /// </summary>
    public IReadOnlyList<double>? WeatherWeights { get; init; }

    /// <summary>
    /// For a settled system, the one that was given, which has the period and the installed capacity.
    /// </summary>
    internal PowerSystem? SettledFrom { get; init; }

    /// <summary>The system that consists of this one area.</summary>
    public static implicit operator PowerSystem(Area area) => new([area]) { WeatherWeights = area.IsolatedWeights };

    /// <summary>Whether results are also given area by area.</summary>
    public bool HasAreas() => Areas.Count > 1 || (Areas.Count == 1 && Areas[0].Name.Length > 0);

    /// <summary>The full capacity of the units and additions in all the areas.</summary>
    public double InstalledMw() => Milliwatts.ToMw(Areas.Sum(area => Milliwatts.From(area.InstalledMw())));

    /// <summary>
    /// The nameplate of the units, the stores and the profiles, on which the reserve margin is counted.
    /// </summary>
    public double NameplateMw() => InstalledMw() + Areas.ByName(area => area.Name).Sum(OtherNameplateMw);

    /// <summary>The most that all the assets could ever give at once.</summary>
    public double MostSupplyMw() => InstalledMw() + Areas.Sum(ExtraSupplyMw);

    /// <summary>The system with more constant load in the named area, or in every area.</summary>
    public PowerSystem WithConstantLoad(double mw, string? areaName = null) =>
        WithAreaChanged(areaName, area => area with { ConstantLoadMw = area.ConstantLoadMw + mw });

    /// <summary>The series that belong to no area.</summary>
    internal IEnumerable<Series> SharedSeries() => WeatherSeries.SeriesOf(Weather, VaryingUse.BetweenAreasOf(this));

    /// <summary>The system with a change to the named area, or to every area if the name is null.</summary>
    internal PowerSystem WithAreaChanged(string? areaName, Func<Area, Area> change)
    {
        Area[] areas = [.. Areas];
        for (int i = 0; i < areas.Length; i++)
        {
            if (areaName is null || areas[i].Name == areaName)
                areas[i] = change(areas[i]);
        }
        return this with { Areas = areas };
    }

    private static double OtherNameplateMw(Area area) =>
        area.Storage.ByName(store => store.Name).Sum(store => store.Count * store.PowerMw)
        + area.Profiles.ByName(profile => profile.Name).Sum(profile => profile.NameplateMw());

    private static double ExtraSupplyMw(Area area) => AssetKind.OfAreas.Sum(kind => kind.ExtraSupplyMwIn(area));
}
