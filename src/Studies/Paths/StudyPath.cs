using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Paths;

/// <summary>
/// A dotted path to a value, in which names pick from lists: <c>units.U400.for</c>, <c>units[No. 2].for</c>.
/// A name may hold a <see cref="Wildcard"/>. What each segment means is looked up in the declarations of the keys.
/// </summary>
internal sealed class StudyPath
{
    /// <summary>The key of each segment; for a name, that of its list; null if there is no such key.</summary>
    private readonly Key?[] keys;

    /// <summary>For each segment, whether it picks from a list.</summary>
    private readonly bool[] areNames;

    private StudyPath(string text, string[] segments)
    {
        Text = text;
        Segments = segments;
        keys = new Key?[segments.Length];
        areNames = new bool[segments.Length];
        keys[0] = StudyKeys.Study.Find(segments[0]);
        for (int i = 1; i < segments.Length; i++)
        {
            var outer = keys[i - 1];
            EndsInName = !EndsInName && outer?.Shape.IsNamedList == true;
            keys[i] = EndsInName ? outer : outer?.Shape.Section?.Find(segments[i]);
            areNames[i] = EndsInName;
            HasWildcard |= EndsInName && Wildcard.IsIn(segments[i]);
        }
        IsSeriesSource = SourceKeys.OfSeries.Contains(LastKey);
        Target = IsSeriesSource ? [.. segments[..^1], SourceKeys.File.Name] : [.. segments];
        if (segments.Length > 1 && keys[0]?.Shape.NamesIgnoreCase == true)
            Target[1] = Target[1].ToUpperInvariant();
    }

    public string Text { get; }

    public string[] Segments { get; }

    /// <summary>
    /// Where the value goes. Whatever says where a series comes from has, once read, become that series.
    /// A name that matches in any letter case is in capitals, so that paths can be compared.
    /// </summary>
    public string[] Target { get; }

    /// <summary>Whether the last segment picks an entry of a list, rather than being a key.</summary>
    public bool EndsInName { get; }

    public bool HasWildcard { get; }

    /// <summary>Whether it ends in a key such as <c>column</c>, which says where a series comes from.</summary>
    public bool IsSeriesSource { get; }

    /// <summary>
    /// The key that it ends in, or that of the list if it ends in a name; null if there is no such key.
    /// </summary>
    public Key? LastKey => keys[^1];

    /// <summary>The key of the map or list that holds what the path leads to.</summary>
    public Key? OuterKey => keys.Length > 1 ? keys[^2] : null;

    public static StudyPath Of(string[] segments) => new(string.Join('.', segments), segments);

    /// <returns>Null if a segment is empty, a bracket is left open, or it is deeper than any study.</returns>
    public static StudyPath? Parse(string text)
    {
        var segments = new List<string>();
        var rest = text.AsSpan();
        while (segments.Count <= Node.MostDepth)
        {
            string segment = TakeSegment(ref rest);
            if (segment.Length == 0)
                return null;
            segments.Add(segment);
            if (rest.IsEmpty)
                return new StudyPath(text, [.. segments]);
            if (rest.StartsWith('.'))
                rest = rest[1..];
        }
        return null;
    }

    /// <summary>What these segments lead to from a node; null if they lead nowhere.</summary>
    public static Node? Find(Node? node, ReadOnlySpan<string> segments)
    {
        bool isInTypes = false;
        foreach (string segment in segments)
        {
            node = node is ListNode list ? list.Named(segment, ignoresCase: isInTypes) : (node as MapNode)?[segment];
            isInTypes = segment == UnitTypeKeys.List.Name;
        }
        return node;
    }

    public Key? KeyAt(int depth) => keys[depth];

    /// <summary>The path one key further on.</summary>
    public StudyPath Then(string key) => new($"{Text}.{key}", [.. Segments, key]);

    /// <summary>The path with one entry's name in place of the wildcard at this depth.</summary>
    public StudyPath Naming(int depth, string name) => Of([.. Segments[..depth], name, .. Segments[(depth + 1)..]]);

    /// <summary>The path of each entry that its wildcards pick in a tree; or just itself, if it has none.</summary>
    public IEnumerable<StudyPath> In(MapNode tree) => HasWildcard ? From(tree, depth: 0) : [this];

    /// <summary>Whether both could lead into the same map.</summary>
    public bool HasSameParentAs(StudyPath other) =>
        Target.Length == other.Target.Length
        && (Takes(other, Target.Length - 1) || other.Takes(this, Target.Length - 1));

    /// <summary>Whether setting this path would overwrite what the other sets.</summary>
    public bool Covers(StudyPath other) => Target.Length <= other.Target.Length && Takes(other, Target.Length);

    /// <summary>Whether the other ends in the key that gives way to this one, in the same map.</summary>
    public bool Replaces(StudyPath other) => LastKey?.Replaces == other.Segments[^1] && HasSameParentAs(other);

    /// <summary>Whether each of its first segments is the other's, or a wildcard that takes the other's in.</summary>
    private bool Takes(StudyPath other, int segments)
    {
        for (int i = 0; i < segments; i++)
        {
            if (Target[i] != other.Target[i] && !(areNames[i] && Wildcard.Matches(Target[i], other.Target[i])))
                return false;
        }
        return true;
    }

    private IEnumerable<StudyPath> From(Node? node, int depth)
    {
        if (!areNames.AsSpan(depth).Contains(true))
            return [this];
        if (node is not ListNode list)
            return node is MapNode map ? From(map[Segments[depth]], depth + 1) : [];
        int[] picked = list.PickedBy(Segments[depth], keys[depth]?.Shape.NamesIgnoreCase == true);
        var entries = picked.Select(index => (MapNode)list.Items[index]);
        return entries.SelectMany(entry => Naming(depth, entry.Name ?? "").From(entry, depth + 1));
    }

    /// <summary>
    /// Takes the first segment off some text. It is empty if there is none, or its bracket is left open.
    /// </summary>
    private static string TakeSegment(ref ReadOnlySpan<char> text)
    {
        if (text.StartsWith('['))
        {
            int closing = text.IndexOf(']');
            if (closing < 0)
                return "";
            string name = text[1..closing].ToString();
            text = text[(closing + 1)..];
            return name;
        }
        int end = text.IndexOfAny('.', '[');
        string segment = (end < 0 ? text : text[..end]).ToString();
        text = text[segment.Length..];
        return segment;
    }
}
