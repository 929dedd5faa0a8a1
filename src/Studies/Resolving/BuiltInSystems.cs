using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

internal static class BuiltInSystems
{
    /// <summary>
    /// Writes a built-in system's units and load into an area, so that paths reach them and a stored study never changes with the product.
    /// </summary>
    public static MapNode Expand(MapNode area, Problems problems)
    {
        if (area["system"] is not { } named)
            return area;
        var at = named.Location;
        string? name = Fields
            .Of(new MapNode(at, []).With("system", named), "", ["system"], problems)
            ?.Choice("system", ["rts79", "rbts"]);
        var system = name == "rbts" ? TestSystems.Rbts : TestSystems.Rts79;
        area = name is null ? area.With("system", new Broken(at)) : area.Without("system");
        if (area["units"] is null)
            area = area.With("units", new ListNode(at, [.. system.Units.Select(unit => NodeOf(unit, at))]));
        if (
            (area["load"] ?? new MapNode(at, [])) is MapNode load
            && load["file"] is null
            && load["mw"] is null
            && system.Load is { } builtIn
        )
        {
            area = area.With("load", load.With("file", new SeriesNode(at, builtIn.Series, $"built into {name}")));
        }

        return area;
    }

    private static MapNode NodeOf(Unit unit, Location at)
    {
        (string Key, double? Value)[] numbers =
        [
            ("capacity_mw", unit.CapacityMw),
            ("count", unit.Count),
            ("for", unit.For),
            ("mttr_h", unit.MttrH),
            ("maintenance_weeks", unit.MaintenanceWeeks > 0 ? unit.MaintenanceWeeks : null),
        ];
        var map = new MapNode(at, []).With("name", new Scalar(at, unit.Name, isQuoted: true));
        foreach (var (key, value) in numbers)
            map = value is { } number ? map.With(key, Scalar.Of(at, number)) : map;
        return map;
    }
}
