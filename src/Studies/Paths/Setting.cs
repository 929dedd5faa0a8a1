using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Paths;

/// <summary>One value that a scenario or a sweep puts into the study.</summary>
internal sealed record Setting(StudyPath Path, Node Value)
{
    /// <summary>The path, or for an adjustment that of each key in it.</summary>
    public IEnumerable<StudyPath> PathsSet
    {
        get
        {
            if (Adjustment is not { } changes)
                return [Path];
            return changes.Entries.Select(entry => StudyPath.Parse($"{Path.Text}.{entry.Key}")).OfType<StudyPath>();
        }
    }

    private Node Unlabelled => Value is Labelled labelled ? labelled.Value : Value;

    /// <summary>
    /// The value, if it is a map that changes only the keys that it has rather than replacing what is there.
    /// </summary>
    private MapNode? Adjustment
    {
        get
        {
            if (Unlabelled is not MapNode map)
                return null;
            if (Path.EndsInName)
                return map;
            bool bringsSeries = Path.LastKey?.Shape.Section?.Series is not null && map.Has(SourceKeys.File.Name);
            return Path.LastKey?.IsAdjustedByMaps == true && !bringsSeries ? map : null;
        }
    }

    /// <param name="allPaths">Everything set for the same case, this included.</param>
    /// <returns>The study with the value in it; null if the path matches nothing.</returns>
    public MapNode? ApplyTo(MapNode study, IReadOnlyList<StudyPath> allPaths) => ApplyToMap(study, 0, allPaths);

    private Node? ApplyTo(Node node, int depth, IReadOnlyList<StudyPath> allPaths) =>
        node switch
        {
            MapNode map => ApplyToMap(map, depth, allPaths),
            ListNode list => ApplyToList(list, depth, allPaths),
            // What could not be read has had its error, so it is taken to match.
            _ => node as Broken,
        };

    private MapNode? ApplyToMap(MapNode map, int depth, IReadOnlyList<StudyPath> allPaths)
    {
        string key = Path.Target[depth];
        if (depth == Path.Target.Length - 1)
        {
            if (Path.LastKey?.IsOutageFigure == true)
                map = OutageFigures.MakeRoom(map, Path, allPaths, Value.Location);

            // If both are set, both stay, to be refused.
            if (Path.LastKey?.Replaces is { } replaced && !Unlabelled.IsNull && !allPaths.Any(Path.Replaces))
                map = map.Without(replaced);
            return map.With(key, InPlaceOf(map[key]));
        }
        var inner = map[key];
        if (inner is null && Path.KeyAt(depth)?.IsImplied == true)
            inner = new MapNode(Value.Location, []);
        var changed = inner is null ? null : ApplyTo(inner, depth + 1, allPaths);
        return changed is null ? null : map.With(key, changed);
    }

    private ListNode? ApplyToList(ListNode list, int depth, IReadOnlyList<StudyPath> allPaths)
    {
        int index = list.IndexOf(Path.Target[depth]);
        if (index < 0)
            return null;
        var entry = (MapNode)list.Items[index];
        bool isLast = depth == Path.Target.Length - 1;
        var changed = isLast ? AdjustEntry(entry, allPaths) : ApplyToMap(entry, depth + 1, allPaths);
        return changed is null ? null : list.With(index, changed);
    }

    private Node AdjustEntry(MapNode entry, IReadOnlyList<StudyPath> allPaths)
    {
        if (PathsSet.FirstOrDefault(path => path.LastKey?.IsOutageFigure == true) is { } figure)
            entry = OutageFigures.MakeRoom(entry, figure, [.. allPaths, .. PathsSet], Value.Location);
        return InPlaceOf(entry);
    }

    private Node InPlaceOf(Node? old)
    {
        if (old is not MapNode map || Adjustment is not { } changes)
            return Unlabelled;
        foreach (var entry in changes.Entries)
        {
            if (!entry.Value.IsNull && Path.LastKey?.Shape.Section?.Find(entry.Key)?.Replaces is { } replaced)
                map = map.Without(replaced);
        }
        return map.Overlaid(changes);
    }
}
