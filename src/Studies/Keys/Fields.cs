using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Keys;

/// <summary>
/// One map while it is read. A bad value is reported at its line and taken as absent, so that the rest is still
/// checked.
/// </summary>
/// <param name="subject">What messages call the map, such as "Unit". It is empty for the study itself.</param>
internal sealed class Fields(MapNode map, string subject, Binder binder)
{
    private List<string>? failedKeys;

    public MapNode Map { get; } = map;

    public Binder Binder { get; } = binder;

    /// <summary>Whether messages give the map's name after its subject.</summary>
    public bool ShowsName { get; init; } = true;

    public bool IsSound => failedKeys is null;

    /// <summary>Applies each of these keys that the map has to a model, in their order.</summary>
    public T ReadInto<T>(T model, Key<T>[] keys)
    {
        foreach (var key in keys)
            model = key.ReadInto(model, this);
        return model;
    }

    public void Fail(string key, string message) => Fail(key, Map.LocationOf(key), message);

    public void Fail(string key, Location location, string message)
    {
        MarkFailed(key);
        Binder.Problems.Error(location, Opening() + message);
    }

    /// <summary>Reports that a key's value, or a part of it, is of the wrong type.</summary>
    public void Expected(string key, Node found, string what)
    {
        if (found is Broken)
            MarkFailed(key);
        else
            Fail(key, found.Location, $"{key} must be {what}; found {found.Describe()}.");
    }

    /// <summary>Marks a key as wrong when its error has already been reported.</summary>
    public void MarkFailed(string key)
    {
        failedKeys ??= [];
        failedKeys.Add(key);
    }

    /// <summary>The items of a value that must be a list; none if it is not.</summary>
    public IReadOnlyList<Node> ItemsOf(string key, Node node)
    {
        if (node is not ListNode)
            Expected(key, node, "a list");
        return ListNode.ItemsOf(node);
    }

    /// <summary>
    /// Reports the engine's faults at their keys' lines, except for keys that could not even be read.
    /// </summary>
    /// <returns>Whether all is well with the map.</returns>
    public bool Passes(IReadOnlyList<Fault> faults)
    {
        if (faults.Count == 0)
            return IsSound;
        string[] unread = [.. failedKeys ?? []];
        foreach (var fault in faults)
        {
            var inheritedAt = Map.InheritedAt(fault.Key);
            var location = inheritedAt ?? LocationOf(fault);
            bool isNew = Binder.Blamed.Add((location, fault.Key, fault.IsWarning));
            if (inheritedAt is not null && !isNew)
            {
                if (!fault.IsWarning)
                    MarkFailed(fault.Key);
            }
            else if (fault.IsWarning)
            {
                Binder.Problems.Warn(location, fault.Message);
            }
            else if (!unread.Contains(fault.Key))
            {
                Binder.Problems.Error(location, fault.Message);
                MarkFailed(fault.Key);
            }
        }
        return IsSound;
    }

    private Location LocationOf(Fault fault)
    {
        if (fault.Culprit is { } culprit && Map.SourceOf(culprit) is { } source)
            return source.Location;
        return Map.LocationOf(fault.Key);
    }

    /// <summary>What messages about this map start with.</summary>
    public string Opening()
    {
        if (subject.Length == 0)
            return "";
        if (ShowsName && !string.IsNullOrEmpty(Map.Name))
            return $"{subject} \"{Map.Name}\": ";
        return $"{subject}: ";
    }
}
