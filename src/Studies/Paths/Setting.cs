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
            return changes.Entries.Select(entry => Path.Then(entry.Key));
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
            bool bringsSeries = Path.LastKey?.Shape.Section?.Series is not null && SeriesMaps.NamesData(map);
            return Path.LastKey?.IsAdjustedByMaps == true && !bringsSeries ? map : null;
        }
    }

    /// <param name="allPaths">Everything set for the same case, this included.</param>
    /// <returns>The study with the value in it; null if the path matches nothing.</returns>
    public MapNode? ApplyTo(MapNode study, IReadOnlyList<StudyPath> allPaths)
    {
        if (!SeriesByPath.AreIn(Path, Unlabelled))
            return ApplyToMap(study, 0, new Case(study, allPaths));
        MapNode? changed = null;
        foreach (var (path, series) in SeriesByPath.Read(Path, Unlabelled))
            changed = new Setting(path, series).ApplyToMap(changed ?? study, 0, new Case(study, allPaths)) ?? changed;
        return changed;
    }

    private Node? ApplyTo(Node node, int depth, Case whole) =>
        node switch
        {
            MapNode map => ApplyToMap(map, depth, whole),
            ListNode list => ApplyToList(list, depth, whole),
            // What could not be read has had its error, so it is taken to match.
            _ => node as Broken,
        };

    private MapNode? ApplyToMap(MapNode map, int depth, Case whole)
    {
        string key = Path.Target[depth];
        if (depth == Path.Target.Length - 1)
        {
            if (Path.LastKey?.IsOutageFigure == true)
                map = new OutageFigures(whole.Study, whole.Paths, Value.Location).MakeRoom(map, Path);
            if (Path.OuterKey?.Shape.Section?.Series is not null && !Unlabelled.IsNull)
                map = SeriesMaps.WithRoomFor(map, key);

            // If both are set, both stay, to be refused.
            if (Path.LastKey?.Replaces is { } replaced && !Unlabelled.IsNull && !whole.Paths.Any(Path.Replaces))
                map = map.Without(replaced);
            return map.With(key, InPlaceOf(map[key]));
        }
        var inner = map[key];
        if (inner is null && Path.KeyAt(depth)?.IsImplied == true)
            inner = new MapNode(Value.Location, []);
        var changed = inner is null ? null : ApplyTo(inner, depth + 1, whole);
        return changed is null ? null : map.With(key, changed);
    }

    private ListNode? ApplyToList(ListNode list, int depth, Case whole)
    {
        Node[]? items = null;
        foreach (int index in list.PickedBy(Path.Target[depth], Path.KeyAt(depth)?.Shape.NamesIgnoreCase == true))
        {
            var entry = (MapNode)list.Items[index];
            var own = Path.HasWildcard ? this with { Path = Path.Naming(depth, entry.Name ?? "") } : this;
            if (own.ApplyToEntry(entry, depth, whole) is not { } changed)
                continue;
            items ??= [.. list.Items];
            items[index] = changed;
        }
        return items is null ? null : new ListNode(list.Location, items);
    }

    private Node? ApplyToEntry(MapNode entry, int depth, Case whole) =>
        depth == Path.Target.Length - 1 ? AdjustEntry(entry, whole) : ApplyToMap(entry, depth + 1, whole);

    private Node AdjustEntry(MapNode entry, Case whole)
    {
        var figures = new OutageFigures(whole.Study, [.. whole.Paths, .. PathsSet], Value.Location);
        if (PathsSet.FirstOrDefault(path => path.LastKey?.IsOutageFigure == true) is { } figure)
            entry = figures.MakeRoom(entry, figure);
        return InPlaceOf(entry);
    }

    private Node InPlaceOf(Node? old)
    {
        if (old is not MapNode map || Adjustment is not { } changes)
            return Unlabelled;
        var section = Path.LastKey?.Shape.Section;
        foreach (var entry in changes.Entries.Where(entry => !entry.Value.IsNull))
        {
            if (section?.Find(entry.Key)?.Replaces is { } replaced)
                map = map.Without(replaced);
            if (section?.Series is not null)
                map = SeriesMaps.WithRoomFor(map, entry.Key);
        }
        return map.Overlaid(changes);
    }

    /// <summary>The study that the value is put into, and everything that is set for the same case.</summary>
    private readonly record struct Case(MapNode Study, IReadOnlyList<StudyPath> Paths);
}
