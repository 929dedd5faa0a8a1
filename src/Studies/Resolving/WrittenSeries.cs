using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Finds the series that a path such as <c>load.column</c> leads into, as it was written before any file was read.
/// A scenario or a sweep may have put another file there, and the column must come from that one.
/// </summary>
internal sealed class WrittenSeries(MapNode study, StudyPath path)
{
    /// <summary>The path of the series itself.</summary>
    private readonly string[] place = path.Segments[..^1];

    /// <summary>The source keys that a scenario sets on the series.</summary>
    public MapNode ChangesIn(MapNode? scenario) => WithChangesIn(scenario, new MapNode(study.Location, []));

    /// <summary>
    /// The path's value as a map, with any other source keys that the scenario sets on the same series.
    /// </summary>
    public MapNode ChangesWith(Node value, MapNode? scenario) =>
        WithChangesIn(scenario, MapNode.Of(path.Segments[^1], value));

    private MapNode WithChangesIn(MapNode? scenario, MapNode changes)
    {
        foreach (var setting in SettingsOf(scenario))
        {
            if (StudyPath.Parse(setting.Key) is { IsSeriesSource: true } other && other.HasSameParentAs(path))
                changes = changes.With(other.Segments[^1], setting.Value);
        }
        return changes;
    }

    /// <summary>What the scenario sets there, or else adds, or else has from the base.</summary>
    /// <param name="scenario">Null for the base.</param>
    public Node? In(MapNode? scenario)
    {
        var set = SettingsOf(scenario).Select(setting => PutThereBy(setting.Key, setting.Value)).OfType<Node>();
        return set.LastOrDefault() ?? AddedBy(scenario) ?? StudyPath.Find(study, place);
    }

    /// <summary>Every series that a sweep of the path would meet.</summary>
    public List<Node> InAnyCase()
    {
        var swept = new List<Node>();
        foreach (var axis in MapNode.EntriesOf(study[StudyKeys.Sweep.Name]))
            swept.AddRange(ListNode.ItemsOf(axis.Value).Select(value => PutThereBy(axis.Key, value)).OfType<Node>());
        if (swept.Count > 0)
            return swept;
        var scenarios = ListNode.ItemsOf(study[StudyKeys.Scenarios.Name]).OfType<MapNode>();
        return [.. scenarios.Prepend(null).Select(In).OfType<Node>().Distinct()];
    }

    private static Entry[] SettingsOf(MapNode? scenario) => MapNode.EntriesOf(scenario?[ScenarioKeys.Set.Name]);

    /// <summary>The series that setting another path to a value puts in this place, if it puts one there.</summary>
    private Node? PutThereBy(string otherPath, Node value)
    {
        if (StudyPath.Parse(otherPath) is not { IsSeriesSource: false } other || !other.Covers(path))
            return null;
        var series = StudyPath.Find(value, place.AsSpan(Math.Min(place.Length, other.Segments.Length)));
        return series is not null && SeriesMaps.NamesData(series) ? series : null;
    }

    private Node? AddedBy(MapNode? scenario)
    {
        bool isInArea = path.KeyAt(0) == SystemKeys.Areas;
        string? area = isInArea ? place[1] : null;
        string[] placeInArea = isInArea ? place[2..] : place;
        if (placeInArea is not [var listKey, var name, .. var placeInAsset])
            return null;
        var added = ListNode.ItemsOf(StudyPath.Find(scenario, [ScenarioKeys.Add.Name, listKey])).OfType<MapNode>();
        var asset = added.FirstOrDefault(entry => entry.Name == name && AdditionSection.AreaOf(entry) == area);
        return StudyPath.Find(asset, placeInAsset);
    }
}
