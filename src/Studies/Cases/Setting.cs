using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>One value that a scenario or a sweep puts into the study.</summary>
internal sealed record Setting(StudyPath Path, Node Value)
{
    private static readonly string[] Rates = ["for", "mttf_h", "mttr_h"];

    /// <summary>The path, or for an adjustment that of each key in it.</summary>
    public IEnumerable<StudyPath> PathsSet =>
        IsAdjustment && Plain is MapNode changes
            ? changes.Entries.Select(entry => StudyPath.Parse($"{Path.Text}.{entry.Key}")).OfType<StudyPath>()
            : [Path];

    private Node Plain => Value is Labelled labelled ? labelled.Value : Value;

    /// <summary>Whether a map changes only the keys that it has, rather than replacing what is there.</summary>
    private bool IsAdjustment =>
        Path.EndsInName
        || Path.Target[^1] is "method" or "target"
        || (Path.Target[^1] == "load" && (Plain as MapNode)?["file"] is null);

    /// <summary>Reads a path that may be set or swept, or says why it may not.</summary>
    public static StudyPath? PathOf(Entry entry, Problems problems)
    {
        var path = StudyPath.Parse(entry.Key);
        string? fault = path switch
        {
            null => "is not a path. Write one like load.peak_mw, units.U400.for or units[No. 2].for",
            { Segments: [var first, ..] } when !Keys.OfStudy.Contains(first) =>
                $"starts with an unknown key. Did you mean {Spelling.Nearest(first, Keys.OfStudy)}",
            { Segments: [var first, ..] } when Keys.OfQuestions.Contains(first) => "must be the same for every case",
            { Segments: ["system"] or ["areas", _, "system"] } =>
                "cannot differ between cases. Write a study for each built-in system",
            {
                Segments: ["expansion"]
                    or ["expansion", "search" or "candidates"]
                    or ["expansion", "candidates", _]
                    or ["expansion", "candidates", _, "max" or "name"]
            } => "must be the same for every case, since each has the same portfolios",
            _ => null,
        };
        if (fault is null)
            return path;
        problems.Error(
            entry.KeyLocation,
            $"\"{entry.Key}\" {fault}{(fault.Contains("Did you", StringComparison.Ordinal) ? '?' : '.')}"
        );
        return null;
    }

    /// <summary>Says where a path leaves the study, and what is there instead.</summary>
    public static string WhyUnmatched(StudyPath path, IEnumerable<MapNode> trees)
    {
        for (int known = path.Segments.Length - 1; known >= 0; known--)
        {
            List<string> names =
            [
                .. trees
                    .Select(tree => StudyPath.Find(tree, path.Segments.AsSpan(..known)))
                    .SelectMany(node =>
                        node is ListNode list
                            ? list.Items.Select(item => (item as MapNode)?.Name).OfType<string>()
                            : (node as MapNode)?.Entries.Select(entry => entry.Key) ?? []
                    ),
            ];
            if (names.Count > 0 && !names.Contains(path.Segments[known]))
            {
                string hint =
                    known > 0 ? $" Did you mean {Spelling.Nearest(path.Segments[known], names)}?"
                    : names.Contains("areas") ? " With areas, start with areas.NAME."
                    : "";
                return $"The path {path.Text} matches nothing: there is no \"{path.Segments[known]}\" "
                    + $"in {(known == 0 ? "the study" : string.Join('.', path.Segments[..known]))}.{hint}";
            }
        }
        return $"The path {path.Text} matches nothing: it goes on past a plain value.";
    }

    /// <param name="allPaths">Everything set for the same case, this included.</param>
    /// <returns>Null if the path matches nothing.</returns>
    public MapNode? ApplyTo(MapNode study, IReadOnlyList<StudyPath> allPaths) => (MapNode?)Descend(study, 0, allPaths);

    private Node? Descend(Node node, int depth, IReadOnlyList<StudyPath> allPaths)
    {
        string segment = Path.Target[depth];
        bool isLast = depth == Path.Target.Length - 1;
        var value = Plain;
        switch (node)
        {
            case ListNode list when list.IndexOf(segment) is >= 0 and var at:
                var item = isLast
                    ? Adjusted(list.Items[at], value, allPaths)
                    : Descend(list.Items[at], depth + 1, allPaths);
                return item is null ? null : list.With(at, item);
            case MapNode map when isLast:
                map = Path.IsUnitRate ? Rerated(map, allPaths) : map;
                return map.With(segment, IsAdjustment ? Merge(map[segment], value) : value);
            case MapNode map
                when (map[segment] ?? (segment == "method" ? new MapNode(Value.Location, []) : null)) is { } child:
                return Descend(child, depth + 1, allPaths) is { } changed ? map.With(segment, changed) : null;
            default:
                return node as Broken;
        }
    }

    private Node Adjusted(Node entry, Node changes, IReadOnlyList<StudyPath> allPaths) =>
        Merge(
            entry is MapNode unit && PathsSet.FirstOrDefault(path => path.IsUnitRate) is { } rate
                ? new Setting(rate, Value).Rerated(unit, [.. allPaths, .. PathsSet])
                : entry,
            changes
        );

    private static Node Merge(Node? old, Node value) =>
        old is MapNode map && value is MapNode changes ? map.Overlaid(changes) : value;

    /// <summary>
    /// Any two of for, mttf_h and mttr_h fix the third, so the one that would now contradict is dropped.
    /// Changing only the rate or the time to failure keeps the repair time; changing only that keeps the rate.
    /// </summary>
    private MapNode Rerated(MapNode unit, IReadOnlyList<StudyPath> allPaths)
    {
        string[] unset = [.. Rates.Except(allPaths.Where(Path.HasSameParentAs).Select(path => path.Segments[^1]))];
        if (unset.Length < 2)
            return unit.Without(unset);
        if (!unset.Contains("mttr_h"))
            return unit["for"] is null ? unit : unit.Without("mttf_h");
        var silent = new Problems();
        if (
            unit["mttr_h"] is null
            && new PartBinder(silent).Unit(unit.Without(Keys.OfCandidate))?.RepairTimeH() is { } mttrH
        )
        {
            unit = unit.With("mttr_h", Scalar.Of(Value.Location, mttrH));
        }

        return unit.Without("for", "mttf_h");
    }
}
