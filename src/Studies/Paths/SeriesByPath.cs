using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Paths;

/// <summary>
/// A path such as <c>areas.*.load.column</c> gives each entry that it picks a series of its own. Once they are read,
/// its value is a list of them, each with its path.
/// </summary>
internal static class SeriesByPath
{
    private const string PathKey = "path";
    private const string SeriesKey = "file";

    public static bool AreIn(StudyPath path, Node value) =>
        path is { HasWildcard: true, IsSeriesSource: true }
        && value is ListNode { Items: [MapNode first, ..] }
        && first.Has(SeriesKey);

    public static ListNode Write(Location location, IEnumerable<(StudyPath Path, Node Series)> all)
    {
        return new ListNode(
            location,
            [.. all.Select(one => MapNode.Of(SeriesKey, one.Series).With(PathKey, NodeOf(one.Path)))]
        );

        ListNode NodeOf(StudyPath path) =>
            new(location, [.. path.Segments.SkipLast(1).Append(SeriesKey).Select(one => Scalar.Quoted(location, one))]);
    }

    public static IEnumerable<(StudyPath Path, Node Series)> Read(StudyPath wildcard, Node value)
    {
        foreach (var entry in ListNode.ItemsOf(value).OfType<MapNode>())
        {
            string[] segments = [.. ListNode.ItemsOf(entry[PathKey]).OfType<Scalar>().Select(one => one.Text)];
            if (segments.Length != wildcard.Segments.Length || entry[SeriesKey] is not { } series)
                continue;
            var path = StudyPath.Of(segments);
            if (wildcard.Covers(path))
                yield return (path, series);
        }
    }
}
