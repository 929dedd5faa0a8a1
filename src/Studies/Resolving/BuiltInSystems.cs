using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Writes a built-in system's units and load into the study, so that paths reach them and a stored study never changes
/// with the product.
/// </summary>
internal static class BuiltInSystems
{
    /// <returns>The area with what its <c>system</c> supplies in place of that key.</returns>
    public static MapNode WriteInto(MapNode area, Binder binder)
    {
        string key = AreaKeys.System.Name;
        if (area[key] is not { Location: var location })
            return area;
        var system = AreaKeys.System.ReadInto(null, new Fields(area, "", binder));
        area = system is null ? area.With(key, new Broken(location)) : area.Without(key);

        // In place of an unknown system any other will do, so that the rest of the study can be checked.
        system ??= new BuiltInSystem(BuiltInSystem.Names[0]);
        return WithLoad(WithUnits(area, system, location), system, location);
    }

    private static MapNode WithUnits(MapNode area, BuiltInSystem system, Location location)
    {
        if (area.Has(AreaKeys.Units.Name))
            return area;
        var units = system.Area.Units.Select(unit => NodeOf(unit, location));
        return area.With(AreaKeys.Units.Name, new ListNode(location, [.. units]));
    }

    /// <summary>A load that only has keys such as <c>peak_mw</c> adjusts the built-in series.</summary>
    private static MapNode WithLoad(MapNode area, BuiltInSystem system, Location location)
    {
        var written = area[AreaKeys.Load.Name] ?? new MapNode(location, []);
        if (written is not MapNode load || SeriesMaps.NamesData(load) || system.Area.Load is not { } builtIn)
            return area;
        var series = new SeriesNode(location, builtIn.Series, $"built into {system.Name}");
        return area.With(AreaKeys.Load.Name, load.With(SourceKeys.File.Name, series));
    }

    private static MapNode NodeOf(Unit unit, Location location)
    {
        var map = MapNode.Of("name", Scalar.Quoted(location, unit.Name));
        Add("capacity_mw", unit.CapacityMw);
        Add("count", unit.Count);
        Add("for", unit.For);
        Add("mttr_h", unit.MttrH);
        if (unit.MaintenanceWeeks > 0)
            Add("maintenance_weeks", unit.MaintenanceWeeks);
        return map;

        void Add(string key, double? value)
        {
            if (value is { } number)
                map = map.With(key, Scalar.Of(location, number));
        }
    }
}
