using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Paths;

/// <summary>What can be wrong with a path that is set or swept.</summary>
internal static class PathFaults
{
    /// <summary>Reads the path that is an entry's key.</summary>
    /// <returns>Null, with the reason reported, if it may not be set or swept.</returns>
    public static StudyPath? Checked(Entry entry, Problems problems)
    {
        var path = StudyPath.Parse(entry.Key);
        if (WhyRefused(path) is not { } fault)
            return path;
        problems.Error(entry.KeyLocation, $"\"{entry.Key}\" {fault}");
        return null;
    }

    /// <summary>Says where a path leaves these trees, and what is there instead.</summary>
    public static string WhyUnmatched(StudyPath path, IReadOnlyList<MapNode> trees)
    {
        string opening = $"The path {path.Text} matches nothing:";
        if (path.HasWildcard)
            return $"{opening} {WhereWildcardEnds(path, trees)}";
        if (path.OuterKey?.Shape is VaryingShape && trees.Any(tree => Reaches(tree, path, path.Segments.Length - 3)))
        {
            const string Advice = "Set the series as a whole, or change it under unit_types if it comes from a type.";
            return $"{opening} {path.OuterKey.Name} is no series of its own there. {Advice}";
        }
        for (int depth = path.Segments.Length - 1; depth >= 0; depth--)
        {
            string[] outer = path.Segments[..depth];
            string segment = path.Segments[depth];
            var names = trees.SelectMany(tree => NamesIn(StudyPath.Find(tree, outer))).ToList();
            if (names.Count == 0 || names.Contains(segment) || trees.Any(tree => Reaches(tree, path, depth)))
                continue;
            return $"{opening} {AbsenceOf(segment, outer, names)}";
        }
        return $"{opening} it goes on past a plain value.";
    }

    /// <returns>The end of a sentence that starts with the path; null if nothing is wrong.</returns>
    private static string? WhyRefused(StudyPath? path)
    {
        if (path is null)
            return "is not a path. Write one like load.peak_mw, units.U400.for or units[No. 2].for.";
        if (path.KeyAt(0) is not { } first)
            return $"starts with an unknown key. {AdviceOnStart(path.Segments[0])}";
        if (!StudyKeys.Case.Keys.Contains(first))
            return first.WhyFixed;

        // To rename an entry of a list that is fixed would be to change the list.
        bool renamesEntry = path.Segments[^1] == "name" && path.OuterKey?.Shape.IsNamedList == true;
        return renamesEntry ? path.OuterKey?.WhyFixed : path.LastKey?.WhyFixed;
    }

    private static string AdviceOnStart(string key)
    {
        var holder = Array.Find(StudyKeys.Case.Keys, outer => outer.IsAdjustedByMaps && HasKey(outer));
        if (holder is not null)
            return $"Did you mean {holder.Name}.{key}?";
        return Spelling.Advice(key, StudyKeys.Case.KeyNames, "keys");

        bool HasKey(Key outer) => outer.Shape.Section?.Find(key) is not null;
    }

    private static string WhereWildcardEnds(StudyPath path, IReadOnlyList<MapNode> trees)
    {
        List<Node> reached = [.. trees];
        foreach (var (depth, segment) in path.Segments.Index())
        {
            bool ignoresCase = path.KeyAt(depth)?.Shape.NamesIgnoreCase == true;
            List<Node> next = [.. reached.SelectMany(node => Picked(node, segment, ignoresCase))];
            if (next.Count == 0)
                return AbsenceOf(segment, path.Segments[..depth], [.. reached.SelectMany(NamesIn).Distinct()]);
            reached = next;
        }
        return "it goes on past a plain value.";
    }

    private static IEnumerable<Node> Picked(Node node, string segment, bool ignoresCase)
    {
        if (node is ListNode list)
            return list.PickedBy(segment, ignoresCase).Select(index => list.Items[index]);
        return (node as MapNode)?[segment] is { } inner ? [inner] : [];
    }

    private static string AbsenceOf(string segment, string[] outer, List<string> names)
    {
        string absence = $"there is no \"{segment}\" in";
        if (outer.Length == 0 && names.Contains(SystemKeys.Areas.Name))
            return $"{absence} the study. With areas, start with areas.NAME.";
        if (outer.Length == 0)
            return $"{absence} the study.";
        string advice = names.Count == 0 ? "" : $" {Spelling.Advice(segment, names, "choices")}";
        return $"{absence} {string.Join('.', outer)}.{advice}";
    }

    private static bool Reaches(MapNode tree, StudyPath path, int depth) =>
        StudyPath.Find(tree, path.Segments.AsSpan(0, depth + 1)) is not null;

    private static IEnumerable<string> NamesIn(Node? node) =>
        node is ListNode list ? list.Names : MapNode.EntriesOf(node).Select(entry => entry.Key);
}
