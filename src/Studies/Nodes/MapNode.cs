using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>One key of a map, with its value.</summary>
internal readonly record struct Entry(string Key, Location KeyLocation, Node Value)
{
    /// <summary>It was written in a unit type, and may stand in many maps.</summary>
    public bool IsInherited { get; init; }
}

/// <summary>Keys and values, in the order in which they were written.</summary>
internal sealed class MapNode(Location location, Entry[] entries) : Node(location)
{
    public Entry[] Entries { get; } = entries;

    public string? Name => TextOf("name");

    /// <summary>A key's value; null if the key is absent or its value is empty.</summary>
    public Node? this[string key]
    {
        get
        {
            int index = IndexOf(key);
            if (index < 0 || Entries[index].Value.IsNull)
                return null;
            return Entries[index].Value;
        }
    }

    /// <summary>A map of one key, at the place of its value.</summary>
    public static MapNode Of(string key, Node value) => new(value.Location, [new Entry(key, value.Location, value)]);

    /// <summary>
    /// A map as a user wrote it. A repeated key is an error, since either value could be the one meant.
    /// </summary>
    /// <param name="defaults">Entries that count only where their key is not given.</param>
    public static MapNode Written(Location location, List<Entry> entries, List<Entry> defaults, Problems problems)
    {
        var firstLines = new Dictionary<string, int>(entries.Count);
        foreach (var (key, keyLocation, _) in entries)
        {
            if (firstLines.TryAdd(key, keyLocation.Line))
                continue;
            string error = $"The key {key} is given twice; the first is on line {firstLines[key]}. Keep one.";
            problems.Error(keyLocation, error);
        }
        if (defaults.Count == 0)
            return new MapNode(location, [.. entries]);
        var gaps = defaults.Where(entry => !firstLines.ContainsKey(entry.Key)).DistinctBy(entry => entry.Key);
        return new MapNode(location, [.. entries, .. gaps]);
    }

    /// <summary>The entries of a node that is a map; none for any other.</summary>
    public static Entry[] EntriesOf(Node? node) => (node as MapNode)?.Entries ?? [];

    public bool Has(string key) => this[key] is not null;

    public string? TextOf(string key) => (this[key] as Scalar)?.Text;

    /// <summary>Where a key's value is, or else where the map is.</summary>
    public Location LocationOf(string key) => (this[key] ?? this).Location;

    /// <summary>Where a key that the map takes from a unit type is written; null for any other key.</summary>
    public Location? InheritedAt(string key)
    {
        int index = IndexOf(key);
        return index >= 0 && Entries[index].IsInherited ? Entries[index].Value.Location : null;
    }

    public MapNode With(string key, Node value)
    {
        var entry = new Entry(key, value.Location, value);
        int index = IndexOf(key);
        if (index < 0)
            return new MapNode(Location, [.. Entries, entry]);
        Entry[] entries = [.. Entries];
        entries[index] = entry;
        return new MapNode(Location, entries);
    }

    public MapNode Without(params string[] keys) =>
        new(Location, Array.FindAll(Entries, entry => !keys.Contains(entry.Key)));

    public MapNode Only(string[] keys) => new(Location, Array.FindAll(Entries, entry => keys.Contains(entry.Key)));

    /// <summary>With the other map's keys laid over this one's.</summary>
    public MapNode Overlaid(MapNode other)
    {
        var kept = Entries.Where(entry => other.IndexOf(entry.Key) < 0);
        return new MapNode(other.Location, [.. kept, .. other.Entries]);
    }

    /// <summary>With a new value for one key, if the map has it.</summary>
    public MapNode Changing(string key, Func<Node, Node> change) =>
        ChangingEach(entry => entry.Key == key ? change(entry.Value) : entry.Value);

    /// <summary>With a new value for each entry that is not empty. It is the very same map if none changes.</summary>
    public MapNode ChangingEach(Func<Entry, Node> change)
    {
        Entry[]? changed = null;
        for (int i = 0; i < Entries.Length; i++)
        {
            var entry = Entries[i];
            var value = entry.Value.IsNull ? entry.Value : change(entry);
            if (value == entry.Value)
                continue;
            changed ??= [.. Entries];
            changed[i] = entry with { Value = value };
        }
        return changed is null ? this : new MapNode(Location, changed);
    }

    private int IndexOf(string key)
    {
        for (int i = 0; i < Entries.Length; i++)
        {
            if (Entries[i].Key == key)
                return i;
        }
        return -1;
    }
}
