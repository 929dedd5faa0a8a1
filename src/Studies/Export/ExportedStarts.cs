using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Export;

/// <summary>
/// Decides whether a dated series can be exported as a table, which has no dates. If not, it needs a file of its own
/// kind that holds its start.
/// </summary>
internal sealed class ExportedStarts(MapNode study)
{
    /// <summary>The starts of the series that scenarios and sweeps put into a load, beside its other keys.</summary>
    private readonly HashSet<DateTime?> replacements = [.. ReplacementsIn(study).Select(series => series.Start)];

    private readonly bool areDatesSet = SettingsIn(study).Any(TouchesDates);

    /// <summary>Only a load that is a formula takes its dates from the weather.</summary>
    private readonly bool weatherGivesDates = HasFormulaForLoad(study, key: "");

    /// <summary>The keys that a table needs beside it to keep its start; null if no keys would do.</summary>
    public Entry[]? KeysBeside(SeriesNode series, MapNode map, SeriesUse use)
    {
        if (series.Start is not { } start)
            return [];
        if (!use.IsLoad)
            return weatherGivesDates ? null : [];

        // A start that is written stays when a path changes the file, and goes when a path removes it.
        if (replacements.Any(other => other != start) || areDatesSet)
            return null;
        string key = DemandKeys.Start.Name;
        return map.Has(key)
            ? []
            : [new Entry(key, series.Location, Scalar.Quoted(series.Location, StartText.Of(start)))];
    }

    /// <summary>Whether a setting changes a start, or the form of a series, by its path or in a map.</summary>
    private static bool TouchesDates(Entry setting)
    {
        if (StudyPath.Parse(setting.Key) is not { } path)
            return false;
        var paths = setting.Value.AsItems().SelectMany(value => new Setting(path, value).PathsSet);
        return paths.Any(set => set.OuterKey == AreaKeys.Load && IsAboutDates(set.LastKey));

        static bool IsAboutDates(Key? key) => key == DemandKeys.Start || FormulaKeys.OfForms.Contains(key);
    }

    private static IEnumerable<Entry> SettingsIn(MapNode study)
    {
        var scenarios = ListNode.ItemsOf(study[StudyKeys.Scenarios.Name]).OfType<MapNode>();
        var maps = scenarios.Select(scenario => scenario[ScenarioKeys.Set.Name]).Append(study[StudyKeys.Sweep.Name]);
        return maps.SelectMany(MapNode.EntriesOf);
    }

    private static IEnumerable<SeriesNode> ReplacementsIn(MapNode study) =>
        SettingsIn(study)
            .Where(setting => StudyPath.Parse(setting.Key)?.OuterKey == AreaKeys.Load)
            .SelectMany(setting => setting.Value.AsItems())
            .Select(value => (value as Labelled)?.Value ?? value)
            .SelectMany(value => value.AsItems())
            .Select(value => (value as MapNode)?[SourceKeys.File.Name] ?? value)
            .OfType<SeriesNode>();

    /// <param name="key">The key or path under which the node stands.</param>
    private static bool HasFormulaForLoad(Node node, string key)
    {
        node = (node as Labelled)?.Value ?? node;
        string[] segments = key.Split('.');
        if (segments is [.., "load", var last] && FormulaKeys.All.Any(formula => formula.Name == last))
            return true;
        if (segments is [.., "load"] && node is MapNode load && FormulaKeys.AreIn(load))
            return true;
        return MapNode.EntriesOf(node).Any(entry => HasFormulaForLoad(entry.Value, entry.Key))
            || ListNode.ItemsOf(node).Any(item => item is not Scalar && HasFormulaForLoad(item, key));
    }
}
