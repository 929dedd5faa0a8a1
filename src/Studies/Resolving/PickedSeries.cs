using GenBatch.Studies.Cases;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Resolving;

/// <summary>Finds the series that a path such as <c>profiles.*.column</c> leads into.</summary>
internal static class PickedSeries
{
    /// <param name="study">With its base read, and its scenarios as they are written.</param>
    /// <param name="scenario">The scenario that sets the path; null for a sweep, which meets them all.</param>
    public static IEnumerable<StudyPath> PathsOf(StudyPath wildcard, MapNode study, MapNode? scenario)
    {
        var scenarios = scenario is null ? ListNode.ItemsOf(study[StudyKeys.Scenarios.Name]) : [scenario];
        var trees = scenarios.OfType<MapNode>().Select(one => WithAdditions(study, one)).Prepend(study);
        var paths = trees.SelectMany(tree => wildcard.In(tree).Where(path => HasSeries(tree, path)));
        return paths.DistinctBy(path => path.Text);
    }

    private static bool HasSeries(MapNode tree, StudyPath path) =>
        StudyPath.Find(tree, path.Segments.AsSpan(..^1)) is not (null or Scalar { Number: not null });

    /// <summary>Any fault in them is reported when the scenario is made.</summary>
    private static MapNode WithAdditions(MapNode study, MapNode scenario)
    {
        var editor = new ScenarioEditor(study);
        if (scenario[ScenarioKeys.Add.Name] is MapNode additions)
            editor.Add(new Fields(additions, "", Binder.Silent()));
        return editor.Tree;
    }
}
