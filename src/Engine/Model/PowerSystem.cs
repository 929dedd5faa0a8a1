namespace GenBatch.Engine;

/// <summary>A line between two areas. Parallel ties add up.</summary>
public sealed record Tie(string Name, string From, string To, double Mw)
{
    /// <summary>The limit from <see cref="To"/> to <see cref="From"/>; by default <see cref="Mw"/>.</summary>
    public double? ReverseMw { get; init; }

    public double For { get; init; }

    public double? MttrH { get; init; }
}

/// <summary>What is assessed: one area, or several joined by ties.</summary>
public sealed record PowerSystem(IReadOnlyList<Area> Areas)
{
    public IReadOnlyList<Tie> Ties { get; init; } = [];

    public static implicit operator PowerSystem(Area area) => new([area]);

    /// <summary>Whether results are also given area by area.</summary>
    public bool HasAreas() => Areas.Count > 1 || (Areas.Count == 1 && Areas[0].Name.Length > 0);

    public double InstalledMw() => Milliwatts.ToMw(Areas.Sum(area => Milliwatts.From(area.InstalledMw())));

    /// <summary>The most that units, stores, profiles, imports, interruptions and assistance could ever give at once.</summary>
    public double MostSupplyMw() =>
        InstalledMw()
        + Areas.Sum(area =>
            area.Storage.Sum(storage => storage.PowerMw * storage.Count)
            + area.EmergencyAssistance.Sum(unit => unit.CapacityMw * unit.Count)
            + area.Profiles.Sum(profile => profile.Series.HighestMw * profile.Scale)
            + area.InterruptibleLoads.Sum(load => load.Mw)
            + (area.FirmImport is { } import ? import.Mw + (import.Series?.HighestMw ?? 0) * import.Scale : 0)
        );

    /// <summary>The system with more constant load in the named area, or in every area.</summary>
    public PowerSystem WithConstantLoad(double mw, string? areaName = null) =>
        this with
        {
            Areas =
            [
                .. Areas.Select(area =>
                    areaName is null || area.Name == areaName
                        ? area with
                        {
                            ConstantLoadMw = area.ConstantLoadMw + mw,
                        }
                        : area
                ),
            ],
        };
}
