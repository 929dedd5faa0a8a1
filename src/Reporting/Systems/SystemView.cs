using GenBatch.Contracts.Campaigns;
using GenBatch.Contracts.Reports;
using GenBatch.Engine;

namespace GenBatch.Reporting.Systems;

/// <summary>
/// What was understood of a system beyond its size: its weather, what follows it, its reservoirs and its demand that
/// gives way. None of it is stored. A system that has none of these gets no sections, and costs no work.
/// </summary>
public sealed class SystemView(PowerSystem system, Method method, CancellationToken cancellation)
{
    private const int MostTerminalRows = 12;
    private const int MostPageRows = 30;

    /// <summary>One of <see cref="Timings"/>; null if the method does not simulate.</summary>
    public string? Timing =>
        method is MonteCarlo simulation
            ? Timings.NameOf(simulation.Timing ?? MonteCarlo.DefaultTimingFor(system))
            : null;

    /// <summary>Small tables, for a terminal.</summary>
    public IEnumerable<Section> Tables()
    {
        var assets = new AssetSections(system, MostTerminalRows);
        Section?[] sections =
        [
            assets.Weather(),
            assets.Types(),
            .. CapacityOutSections.Tables(system, cancellation),
            assets.Reservoirs(),
            new StorageSections(system, LevelsOf(StorageSections.HasCourse)).Table(),
            assets.Demand(),
        ];
        return sections.OfType<Section>();
    }

    internal static string NameIn(string area, string name) => area.Length == 0 ? name : $"{name} in {area}";

    /// <param name="withLevels">Whether to simulate the levels of its stores.</param>
    internal IEnumerable<Section?> Charts(bool withLevels)
    {
        var assets = new AssetSections(system, MostPageRows);
        return
        [
            assets.Weather(),
            assets.Types(),
            CapacityOutSections.Charts(system, cancellation),
            assets.Reservoirs(),
            new StorageSections(system, LevelsOf(_ => withLevels)).Charts(),
            assets.Demand(),
        ];
    }

    /// <summary>Nothing is simulated unless some store is wanted.</summary>
    internal List<StorageLevel> LevelsOf(Func<Storage, bool> isWanted)
    {
        HashSet<(string Area, string Storage)> wanted =
        [
            .. system.Areas.SelectMany(area => area.Storage.Where(isWanted).Select(store => (area.Name, store.Name))),
        ];
        if (wanted.Count == 0 || method is not MonteCarlo simulation)
            return [];
        var levels = StorageLevels.Of(system, simulation, cancellation);
        return [.. levels.Where(level => wanted.Contains((level.Area, level.Storage)))];
    }
}
