using GenBatch.Studies.Binding;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>A dotted path to a value, in which names pick from lists: <c>units.U400.for</c>, <c>units[No. 2].for</c>.</summary>
internal sealed class StudyPath
{
    private static readonly string[] Lists = [.. Keys.OfAddition, "areas", "candidates"];

    // Whether each segment is a name in a list, rather than a key.
    private readonly bool[] isName;

    private StudyPath(string text, string[] segments)
    {
        (Text, Segments, isName) = (text, segments, new bool[segments.Length]);
        for (int i = 1; i < segments.Length; i++)
            isName[i] = !isName[i - 1] && Lists.Contains(segments[i - 1]);
        IsSeriesSource =
            segments.Length > 1
            && !EndsInName
            && Keys.OfSeriesSource.Contains(segments[^1])
            && (
                isName[^2] ? segments[^3] == "profiles" : segments[^2] is "load" or "firm_import_mw" or "firm_export_mw"
            );
        IsUnitRate =
            segments is [.., "units" or "emergency_assistance" or "candidates", _, "for" or "mttf_h" or "mttr_h"]
            && isName[^2];
        Target = IsSeriesSource ? [.. segments[..^1], "file"] : segments;
    }

    public string Text { get; }

    public string[] Segments { get; }

    /// <summary>Where the value goes. Whatever says where a series comes from has, once read, become that series.</summary>
    public string[] Target { get; }

    public bool EndsInName => isName[^1];

    public bool IsSeriesSource { get; }

    public bool IsUnitRate { get; }

    public static StudyPath Of(string[] segments) => new(string.Join('.', segments), segments);

    /// <returns>Null if a segment is empty or a bracket is left open.</returns>
    public static StudyPath? Parse(string text)
    {
        var segments = new List<string>();
        for (int at = 0; at <= text.Length && segments.Count <= StudyLimits.Depth; )
        {
            bool isBracketed = at < text.Length && text[at] == '[';
            int end =
                isBracketed ? text.IndexOf(']', at)
                : text.IndexOfAny(['.', '['], at) is >= 0 and var stop ? stop
                : text.Length;
            if (end < 0 || text[(isBracketed ? at + 1 : at)..end] is not { Length: > 0 } segment)
                return null;
            segments.Add(segment);
            at = isBracketed ? end + 1 : end;
            if (at == text.Length)
                return new StudyPath(text, [.. segments]);
            at += text[at] == '.' ? 1 : 0;
        }
        return null;
    }

    public static Node? Find(Node? node, ReadOnlySpan<string> segments)
    {
        foreach (string segment in segments)
        {
            node = node is ListNode list
                ? (list.IndexOf(segment) is >= 0 and var at ? list.Items[at] : null)
                : (node as MapNode)?[segment];
        }

        return node;
    }

    public bool HasSameParentAs(StudyPath other) => Segments.AsSpan(..^1).SequenceEqual(other.Segments.AsSpan(..^1));

    /// <summary>Whether setting this path would overwrite what the other sets.</summary>
    public bool Covers(StudyPath other) => other.Target.AsSpan().StartsWith(Target);
}
