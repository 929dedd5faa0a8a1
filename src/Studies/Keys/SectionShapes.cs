using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

// The shapes that hold a section take it as a function, so that start-up declares only the sections that a study uses.

/// <summary>One map with keys of its own, such as the load.</summary>
internal sealed class MapShape<T>(Func<Section<T>> declare) : Shape<T>
    where T : class
{
    private readonly Lazy<Section<T>> section = new(declare);

    public override Section Section => section.Value;

    public override bool IsNumber => Section.Series?.MayBeNumber == true;

    public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out T value)
    {
        value = section.Value.Bind(node, fields.Binder);
        if (value is null)
            fields.MarkFailed(key);
        return value is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions) => definitions.AnyFormOf(Section);
}

/// <summary>A list of maps, each with a name of its own, such as the units.</summary>
internal sealed class ListShape<T>(Func<Section<T>> declareEntry) : Shape<T[]>
    where T : class
{
    private readonly Lazy<Section<T>> entry = new(declareEntry);

    public override Section Section => entry.Value;

    public override bool IsNamedList => true;

    /// <summary>What to do about a repeated name; null to leave repeats to the engine's rules.</summary>
    public string? AdviceOnRepeats { get; init; } = "Give each its own name.";

    public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out T[] value)
    {
        if (!node.WasBound(out value))
            value = node.Remember(BindAfresh(node, key, fields));
        if (value is null)
            fields.MarkFailed(key);
        return value is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions) =>
        definitions.ListOrTable(this, Section.SchemaIn(definitions));

    private T[]? BindAfresh(Node list, string key, Fields fields)
    {
        var nodes = fields.ItemsOf(key, list);
        var items = new T[nodes.Count];
        bool isSound = list is ListNode;
        for (int i = 0; i < items.Length; i++)
        {
            if (entry.Value.Bind(nodes[i], fields.Binder) is { } item)
                items[i] = item;
            else
                isSound = false;
        }
        if (AdviceOnRepeats is not null && ReportRepeats(nodes, key, fields.Binder.Problems))
            return null;
        return isSound ? items : null;
    }

    /// <returns>Whether any name is used twice.</returns>
    private bool ReportRepeats(IReadOnlyList<Node> nodes, string key, Problems problems)
    {
        var comparer = NamesIgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var firstUses = new Dictionary<string, Location>(nodes.Count, comparer);
        bool hasRepeats = false;
        foreach (var node in nodes)
        {
            string? name = (node as MapNode)?.Name;
            if (string.IsNullOrEmpty(name) || firstUses.TryAdd(name, node.Location))
                continue;
            string error = $"The name \"{name}\" is used twice in {key}; the first is at {firstUses[name]}.";
            problems.Error(node.Location, $"{error} {AdviceOnRepeats}");
            hasRepeats = true;
        }
        return hasRepeats;
    }
}

/// <summary>
/// A map that is opened but not yet read, because what it means depends on the rest of the study: a scenario's
/// additions.
/// </summary>
internal sealed class OpenMapShape(Section section) : Shape<Fields>
{
    public override Section Section => section;

    public override bool TryRead(Node node, string key, Fields fields, [MaybeNullWhen(false)] out Fields value)
    {
        value = section.Open(node, fields.Binder);
        return value is not null;
    }

    public override JsonObject SchemaIn(Definitions definitions) => definitions.AnyFormOf(section);
}

/// <summary>A list of maps that are opened but not yet read: the scenarios, or their retirements.</summary>
internal sealed class OpenListShape(Func<Section> declareEntry) : Shape<IEnumerable<Fields>>
{
    private readonly Lazy<Section> entry = new(declareEntry);

    public override Section Section => entry.Value;

    /// <summary>One entry may stand alone, with no list around it.</summary>
    public bool TakesSingleEntry { get; init; }

    /// <summary>Each map is opened only as it is reached, so that its faults are reported together.</summary>
    public override bool TryRead(Node node, string key, Fields fields, out IEnumerable<Fields> value)
    {
        var items = TakesSingleEntry ? node.AsItems() : fields.ItemsOf(key, node);
        value = items.Select(item => Section.Open(item, fields.Binder)).OfType<Fields>();
        return true;
    }

    public override JsonObject SchemaIn(Definitions definitions)
    {
        var list = Schemas.ListOf(definitions.AnyFormOf(Section));
        return TakesSingleEntry ? Schemas.AnyOf(list, definitions.AnyFormOf(Section)) : list;
    }
}

/// <summary>A map from paths to what is put there: one value each in a scenario, several in a sweep.</summary>
internal sealed class PathsShape(bool isSweep) : Shape<Entry[]>
{
    public const string SettingsDefinition = "settings";
    public const string SweepDefinition = "sweep";

    public bool IsSweep { get; } = isSweep;

    public override bool TryRead(Node node, string key, Fields fields, out Entry[] value)
    {
        value = MapNode.EntriesOf(node);
        if (node is MapNode)
            return true;
        string example = IsSweep ? "[2750, 2850]" : "3000";
        fields.Fail(key, $"{key} must map paths to values, as in load.peak_mw: {example}; found {node.Describe()}.");
        return false;
    }

    /// <summary>Paths lead to every other key, so their schemas are defined once all those are known.</summary>
    public override JsonObject SchemaIn(Definitions definitions) =>
        Schemas.AnyOf(Definitions.Reference(IsSweep ? SweepDefinition : SettingsDefinition));
}
