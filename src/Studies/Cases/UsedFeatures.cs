using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>
/// What any case of a study uses that decides a default for all of them. It goes by what is written, since a study may
/// have too many cases to bind them all when it is reopened.
/// </summary>
internal sealed class UsedFeatures
{
    /// <summary>The scenarios share most of their nodes.</summary>
    private readonly HashSet<(Node Node, string? Type)> visited = [];

    private readonly HashSet<string> typesNamed = new(StringComparer.OrdinalIgnoreCase) { UnitTypeKeys.Default };
    private readonly HashSet<string> typesForSteps = new(StringComparer.OrdinalIgnoreCase);
    private bool callsForSteps;

    public UsedFeatures(List<Scenario> scenarios, List<Axis> axes)
    {
        foreach (var scenario in scenarios)
            VisitMap(scenario.Tree, StudyKeys.Case, type: null);
        foreach (var axis in axes)
            VisitAxis(axis);
    }

    /// <summary>Whether steps are the default timing. A type that no unit names does not count.</summary>
    public bool CallForSteps => callsForSteps || typesForSteps.Overlaps(typesNamed);

    public bool HasLoadsCalledWhenShort { get; private set; }

    private void VisitAxis(Axis axis)
    {
        var path = axis.Path;
        string? type = path.KeyAt(0) == UnitTypeKeys.List ? path.Segments.ElementAtOrDefault(1) : null;
        long last = (long)Math.Min(axis.Count, StudyLimits.Cases) - 1;

        // The ends of a range stand for all between them.
        long stride = axis.IsRange ? Math.Max(1, last) : 1;
        for (long index = 0; index <= last; index += stride)
        {
            var value = axis.ValueAt(index);
            value = (value as Labelled)?.Value ?? value;
            if (path.EndsInName)
                VisitMap(value, path.LastKey?.Shape.Section, type);
            else
                Visit(value, path.LastKey, type);
        }
    }

    /// <param name="type">The unit type in which the value stands, if it does.</param>
    private void Visit(Node value, Key? key, string? type)
    {
        if (key is null || value.IsNull)
            return;
        bool varies = key.Shape is VaryingShape && value is not Scalar && !YearKeys.IsByYear(value);
        if (varies || key.CallsForSteps?.Invoke(value) == true)
            NoteSteps(type);
        if (key == FlexibilityKeys.Called && FlexibilityKeys.IsWhenShort(value))
            HasLoadsCalledWhenShort = true;
        if (key.Name == UnitKeys.Type.Name && value is Scalar named)
            typesNamed.Add(named.Text.Trim());

        if (value is MapNode)
            VisitMap(value, key.Shape.Section, type);
        if (value is not ListNode list || !key.Shape.IsNamedList || !visited.Add((list, type)))
            return;
        foreach (var entry in list.Items.OfType<MapNode>())
            VisitMap(entry, key.Shape.Section, key == UnitTypeKeys.List ? entry.Name : type);
    }

    private void VisitMap(Node node, Section? declared, string? type)
    {
        if (declared is null || !visited.Add((node, type)))
            return;

        // A map that only adjusts a candidate need not say its kind, and so may have the keys of any.
        var section = declared.SectionOf(node);
        foreach (var entry in MapNode.EntriesOf(node))
            Visit(entry.Value, section.Find(entry.Key) ?? declared.Find(entry.Key), type);
    }

    private void NoteSteps(string? type)
    {
        if (type is null)
            callsForSteps = true;
        else
            typesForSteps.Add(type);
    }
}
