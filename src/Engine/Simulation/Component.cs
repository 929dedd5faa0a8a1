using GenBatch.Engine.Markov;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Identical things that can fail: the machines of a unit, the stores of an entry, a tie or a flexible load.
/// </summary>
/// <param name="Kind">What they are.</param>
/// <param name="Unit">The settled unit, or one that stands for the asset's outages.</param>
/// <param name="States">Their outage model, which is only typical if the unit has a law.</param>
internal readonly record struct Component(AssetKind Kind, Unit Unit, StateModel States)
{
    /// <summary>Everything in a system that can fail, in an order that does not depend on how it is listed.</summary>
    public static IEnumerable<Component> AllOf(PowerSystem system)
    {
        system = Settling.Apply(system);
        var settling = new Settling(system);
        foreach (var area in system.Areas.ByName(area => area.Name))
        {
            foreach (var unit in area.AllUnits().ByName(unit => unit.Name))
                yield return new(AssetKind.Units, unit, StateModel.Of(unit, area.OutageScale));
            foreach (var unit in area.EmergencyAssistance.ByName(unit => unit.Name))
                yield return Of(AssetKind.EmergencyAssistance, unit);
            foreach (var storage in area.Storage.ByName(storage => storage.Name))
                yield return Of(AssetKind.Storage, settling.OutagesOf(storage, area) with { Count = storage.Count });
            foreach (var load in area.FlexibleLoads.ByName(load => load.Name))
                yield return Of(AssetKind.FlexibleLoads, settling.OutagesOf(load, area));
        }
        foreach (var tie in system.Ties.ByName(tie => tie.Name))
            yield return Of(AssetKind.Ties, settling.OutagesOf(tie, area: null));
    }

    /// <summary>If nothing can, every year of a stratum is the same, and a simulation is exact.</summary>
    public static bool CanAnyFail(PowerSystem system) =>
        AllOf(system).Any(one => one.Unit.Count > 0 && (!one.States.IsConstant || one.Unit.Law is not null));

    private static Component Of(AssetKind kind, Unit unit) => new(kind, unit, StateModel.Of(unit));
}
