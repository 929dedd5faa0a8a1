namespace GenBatch.Engine;

/// <summary>What is assessed: one area, or several joined by ties.</summary>
/// <param name="Areas">Their order does not matter. Where there are several, each needs a name.</param>
public sealed record PowerSystem(IReadOnlyList<Area> Areas)
{
    /// <summary>The lines between the areas.</summary>
    public IReadOnlyList<Tie> Ties { get; init; } = [];

    /// <summary>The system that consists of this one area.</summary>
    public static implicit operator PowerSystem(Area area) => new([area]);

    /// <summary>Whether results are also given area by area.</summary>
    public bool HasAreas() => Areas.Count > 1 || (Areas.Count == 1 && Areas[0].Name.Length > 0);

    /// <summary>The full capacity of the units and additions in all the areas.</summary>
    public double InstalledMw() => Milliwatts.ToMw(Areas.Sum(area => Milliwatts.From(area.InstalledMw())));

    /// <summary>The most that all the assets could ever give at once.</summary>
    public double MostSupplyMw() => InstalledMw() + Areas.Sum(ExtraSupplyMw);

    /// <summary>The system with more constant load in the named area, or in every area.</summary>
    public PowerSystem WithConstantLoad(double mw, string? areaName = null) =>
        WithAreaChanged(areaName, area => area with { ConstantLoadMw = area.ConstantLoadMw + mw });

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

    private static double ExtraSupplyMw(Area area) => AssetKind.OfAreas.Sum(kind => kind.ExtraSupplyMwIn(area));
}
