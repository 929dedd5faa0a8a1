using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Simulation;

/// <summary>Identical things that can fail: the machines of a unit, the stores of a storage entry, or a tie.</summary>
internal readonly record struct Component(AssetKind Kind, string Name, int Count, StateModel States)
{
    /// <summary>Everything in a system that can fail, in an order that does not depend on how it is listed.</summary>
    public static IEnumerable<Component> AllOf(PowerSystem system)
    {
        foreach (var area in system.Areas.ByName(area => area.Name))
        {
            foreach (var unit in area.AllUnits().ByName(unit => unit.Name))
                yield return new(AssetKind.Units, unit.Name, unit.Count, StateModel.Of(unit, area.OutageScale));
            foreach (var unit in area.EmergencyAssistance.ByName(unit => unit.Name))
                yield return new(AssetKind.EmergencyAssistance, unit.Name, unit.Count, StateModel.Of(unit));
            foreach (var storage in area.Storage.ByName(storage => storage.Name))
                yield return new(AssetKind.Storage, storage.Name, storage.Count, StateModel.Of(storage));
        }
        foreach (var tie in system.Ties.ByName(tie => tie.Name))
            yield return new(AssetKind.Ties, tie.Name, 1, StateModel.Of(tie));
    }

    /// <summary>If nothing can, every year of a stratum is the same, and a simulation is exact.</summary>
    public static bool CanAnyFail(PowerSystem system) =>
        AllOf(system).Any(component => component.Count > 0 && !component.States.IsConstant);
}
