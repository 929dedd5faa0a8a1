using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>Reports a curve of a weather that is not there, at the line that names it.</summary>
internal static class WeatherFaults
{
    /// <summary>Reports those of the engine's faults that are about such a curve.</summary>
    /// <returns>The other faults.</returns>
    public static IReadOnlyList<Fault> Report(IReadOnlyList<Fault> faults, PowerSystem system, Fields blamed)
    {
        if (faults.Count == 0)
            return faults;
        foreach (var fault in faults)
        {
            if (fault.Culprit is not Varying { Of: { } name } curve)
                continue;
            var location = (blamed.Map.SourceOf(curve) as MapNode ?? blamed.Map).LocationOf(FormulaKeys.Of.Name);
            blamed.MarkFailed(fault.Key);
            blamed.Binder.Problems.Error(location, NoSuchWeather(name, system));
        }
        return [.. faults.Where(fault => fault.Culprit is not Varying { Of: not null })];
    }

    /// <summary>Reports the curve of a load, a profile, an exchange or other weather.</summary>
    /// <param name="area">Null for a curve at the top of the study.</param>
    public static void ReportUnknown(string name, PowerSystem system, Area? area, Fields study, bool isCircular)
    {
        var areas = study.Map[SystemKeys.Areas.Name] as ListNode;
        var place = (area is null ? null : areas?.Named(area.Name)) ?? study.Map.Without(SystemKeys.Areas.Name);
        string error = NoSuchWeather(name, system);
        if (isCircular)
            error = $"Weather \"{name}\" is a curve of itself, directly or through others. Give one of them a file.";
        study.MarkFailed(FormulaKeys.Of.Name);
        study.Binder.Problems.Error((FirstMention(name, place) ?? place).Location, error);
    }

    private static Node? FirstMention(string name, Node node)
    {
        if (node is MapNode map && map.TextOf(FormulaKeys.Of.Name) == name)
            return map[FormulaKeys.Of.Name];
        var parts = MapNode.EntriesOf(node).Select(entry => entry.Value).Concat(ListNode.ItemsOf(node));
        return parts.Select(part => FirstMention(name, part)).FirstOrDefault(found => found is not null);
    }

    private static string NoSuchWeather(string name, PowerSystem system)
    {
        string opening = $"The curve is of \"{name}\", but";
        var owners = system.Areas.Where(area => area.Weather.Any(weather => weather.Name == name)).ToList();
        if (owners.Count > 0)
        {
            string areas = string.Join(", ", owners.Select(area => area.Name));
            return $"{opening} only these areas have such weather: {areas}. "
                + "Other areas, and all ties, need it under weather at the top of the study.";
        }
        var all = system.Weather.Concat(system.Areas.SelectMany(area => area.Weather));
        List<string> names = [.. all.Select(weather => weather.Name)];
        if (names.Count == 0)
            return $"{opening} the study has no weather. Add it, as in weather: [{{name: {name}, file: ...}}].";
        return $"{opening} no weather series has that name. {Spelling.Advice(name, names, "names")}";
    }
}
