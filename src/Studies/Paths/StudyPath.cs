using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Paths;

/// <summary>
/// A dotted path to a value, in which names pick from lists: <c>units.U400.for</c>, <c>units[No. 2].for</c>.
/// What each segment means is looked up in the declarations of the keys.
/// </summary>
internal sealed class StudyPath
{
    /// <summary>The key of each segment; for a name, that of its list; null if there is no such key.</summary>
    private readonly Key?[] keys;

    private StudyPath(string text, string[] segments)
    {
        Text = text;
        Segments = segments;
        keys = new Key?[segments.Length];
        keys[0] = StudyKeys.Study.Find(segments[0]);
        for (int i = 1; i < segments.Length; i++)
        {
            var outer = keys[i - 1];
            EndsInName = !EndsInName && outer?.Shape.IsNamedList == true;
            keys[i] = EndsInName ? outer : outer?.Shape.Section?.Find(segments[i]);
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

    public bool HasSameParentAs(StudyPath other) => Target.AsSpan(..^1).SequenceEqual(other.Target.AsSpan(..^1));

    /// <summary>Whether setting this path would overwrite what the other sets.</summary>
    public bool Covers(StudyPath other) => other.Target.AsSpan().StartsWith(Target);

    /// <summary>Whether the other ends in the key that gives way to this one, in the same map.</summary>
    public bool Replaces(StudyPath other) => LastKey?.Replaces == other.Segments[^1] && HasSameParentAs(other);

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
