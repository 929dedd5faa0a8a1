using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Cases;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Makes a study self-contained: built-in systems, unit tables and series are written in wherever they are named,
/// scenarios and sweeps included. Anything malformed is passed on for the binders to report.
/// </summary>
internal sealed class Resolver(MapNode study, string? studyPath, Problems problems)
{
    private readonly DataFiles files = new(studyPath, problems);

    public MapNode Resolve() =>
        Area(study)
            .Changing("areas", areas => Value("areas", areas))
            .Changing("method", method => Value("method", method))
            .Changing("scenarios", scenarios => Each(scenarios, Scenario))
            .Changing("sweep", sweep => EachValue(sweep, Axis));

    private static Node EachItem(Node node, Func<Node, Node> change) =>
        node is ListNode list ? new ListNode(list.Location, [.. list.Items.Select(change)]) : node;

    private static Node Each(Node list, Func<MapNode, Node> change) =>
        EachItem(list, item => item is MapNode map ? change(map) : item);

    private static Node EachValue(Node node, Func<Entry, Node> change)
    {
        return node is MapNode map ? new MapNode(map.Location, Array.ConvertAll(map.Entries, Changed)) : node;

        Entry Changed(Entry entry) =>
            entry.Value is Scalar { IsNull: true } ? entry : entry with { Value = change(entry) };
    }

    private MapNode Area(MapNode area) =>
        (MapNode)EachValue(BuiltInSystems.Expand(area, problems), entry =>
            Keys.OfSystem.Contains(entry.Key) ? Value(entry.Key, entry.Value) : entry.Value
        );

    private Node Value(string key, Node value) =>
        key switch
        {
            _ when value is Scalar { IsNull: true } => value,
            "units" or "emergency_assistance" => files.Units(value),
            "load" => files.Series(value, isLoad: true),
            "firm_import_mw" or "firm_export_mw" when value is not Scalar { Number: not null } => files.Series(
                value,
                isLoad: false
            ),
            "profiles" => Each(value, profile => files.Series(profile, isLoad: false)),
            "areas" => Each(value, Area),
            "method" when value is Scalar => new MapNode(value.Location, []).With("name", value),
            _ => value,
        };

    private MapNode Scenario(MapNode scenario) =>
        scenario
            .Changing("add", add => EachValue(add, entry => Value(entry.Key, entry.Value)))
            .Changing("set", set => EachValue(set, entry => Setting(entry.Key, entry.Value, scenario)));

    private Node Axis(Entry axis) =>
        EachItem(axis.Value, value =>
            Setting(axis.Key, value, scenario: null) is var resolved && resolved != value
                ? new Labelled(value, resolved)
                : value
        );

    /// <param name="scenario">The scenario that sets the value; null for a sweep.</param>
    private Node Setting(string pathText, Node value, MapNode? scenario) =>
        StudyPath.Parse(pathText) switch
        {
            { IsSeriesSource: true } path => ChangedSeries(path, value, scenario),
            { EndsInName: true, Segments: [.., "profiles", _] } when value is MapNode => files.Series(
                value,
                isLoad: false
            ),
            { EndsInName: true, Segments: [.., "areas", _] } when value is MapNode area => Area(area),
            { EndsInName: false } path => Value(path.Segments[^1], value),
            _ => value,
        };

    /// <summary>Reads the series that a change of its file, its column or the like gives.</summary>
    private Node ChangedSeries(StudyPath path, Node value, MapNode? scenario)
    {
        // One scenario may change a file and its column together.
        var changes = new MapNode(value.Location, []).With(path.Segments[^1], value);
        foreach (var sibling in (scenario?["set"] as MapNode)?.Entries ?? [])
        {
            if (StudyPath.Parse(sibling.Key) is { IsSeriesSource: true } other && other.HasSameParentAs(path))
                changes = changes.With(other.Segments[^1], sibling.Value);
        }
        var finder = new WrittenSeries(study, path);
        List<Node> found = scenario is null ? finder.InAnyCase() : [finder.In(scenario) ?? changes];
        var written = DataFiles.AsMap(found.FirstOrDefault() ?? changes).Without(Replaced(changes));
        if (
            found.Count <= 1
            && ((MapNode)files.Series(written.Overlaid(changes), path.Segments[^2] == "load"))["file"] is { } series
        )
        {
            return series;
        }

        string reason =
            found.Count > 1
                ? "would apply to a different series in different cases"
                : "needs a series that comes from a file";
        problems.Error(
            value.Location,
            $"{path.Text} {reason}. Give the series as a whole instead, with its file and column."
        );
        return new Broken(value.Location);
    }

    /// <summary>The keys of a series that cannot stand beside these changes.</summary>
    private static string[] Replaced(MapNode changes)
    {
        string[] choice = Keys.OfColumnChoice.Any(key => changes[key] is not null) ? Keys.OfColumnChoice : [];
        return changes["mw"] is not null ? [.. Keys.OfTableFile, .. Keys.OfColumnChoice]
            : changes["file"] is not null ? ["mw", .. choice]
            : choice;
    }
}
