using GenBatch.Studies.Cases;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Finds the series that a path such as <c>load.column</c> leads into, as it was written before any file was read.
/// A scenario or a sweep may have put another file there, and the column must come from that one.
/// </summary>
internal sealed class WrittenSeries(MapNode study, StudyPath path)
{
    private readonly string[] place = path.Segments[..^1];

    /// <summary>What the scenario sets there, or else adds, or else has from the base.</summary>
    public Node? In(MapNode? scenario) =>
        PutThere(scenario?["set"], value => [value]).LastOrDefault() ?? Added(scenario) ?? StudyPath.Find(study, place);

    /// <summary>Every series that a sweep of the path would meet.</summary>
    public List<Node> InAnyCase()
    {
        List<Node> swept = [.. PutThere(study["sweep"], values => (values as ListNode)?.Items ?? [])];
        var scenarios = ((study["scenarios"] as ListNode)?.Items ?? []).OfType<MapNode>();
        return swept.Count > 0 ? swept : [.. scenarios.Prepend(null).Select(In).OfType<Node>().Distinct()];
    }

    private static bool NamesItsData(Node series) =>
        series is not MapNode map || (map["file"] ?? map["mw"]) is not null;

    private IEnumerable<Node> PutThere(Node? settings, Func<Node, IEnumerable<Node>> valuesOf) =>
        from entry in (settings as MapNode)?.Entries ?? []
        let segments = StudyPath.Parse(entry.Key)?.Segments
        where segments is not null && place.AsSpan().StartsWith(segments)
        from value in valuesOf(entry.Value)
        let series = StudyPath.Find(value, place.AsSpan(segments.Length))
        where series is not null && NamesItsData(series)
        select series;

    private MapNode? Added(MapNode? scenario)
    {
        if (place is not [.., "profiles", var name])
            return null;
        string? area = place is ["areas", var own, ..] ? own : null;
        return ((StudyPath.Find(scenario, ["add", "profiles"]) as ListNode)?.Items ?? [])
            .OfType<MapNode>()
            .FirstOrDefault(profile => profile.Name == name && (profile["area"] as Scalar)?.Text == area);
    }
}
