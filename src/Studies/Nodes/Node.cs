using System.Globalization;
using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>
/// A study as a tree that remembers where each value was written. Nodes never change: a scenario or a sweep
/// copies only the path that it alters, so everything else is bound and checked just once.
/// </summary>
internal abstract class Node(Location location)
{
    public Location Location { get; } = location;

    /// <summary>What this node was last bound to.</summary>
    public object? Bound { get; set; }
}

/// <param name="isQuoted">It was written as text, whatever it looks like.</param>
internal sealed class Scalar(Location location, string text, bool isQuoted = false) : Node(location)
{
    public string Text { get; } = text;

    public bool IsQuoted { get; } = isQuoted;

    public bool IsNull => !IsQuoted && (Text is "" or "~" or "null" or "Null" or "NULL");

    public double? Number =>
        double.TryParse(
            Text.Contains('_', StringComparison.Ordinal) ? Text.Replace("_", "", StringComparison.Ordinal) : Text,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        ) && double.IsFinite(number)
            ? number + 0.0
            : null;

    public static Scalar Of(Location location, double number) =>
        new(location, number.ToString(CultureInfo.InvariantCulture));
}

internal sealed class ListNode(Location location, IReadOnlyList<Node> items) : Node(location)
{
    public IReadOnlyList<Node> Items { get; } = items;

    /// <summary>The position of the entry with this name, or -1.</summary>
    public int IndexOf(string name)
    {
        for (int i = 0; i < Items.Count; i++)
        {
            if (Items[i] is MapNode entry && entry.Name == name)
                return i;
        }
        return -1;
    }

    /// <summary>With an entry replaced, or removed if there is no new one.</summary>
    public ListNode With(int index, Node? item)
    {
        List<Node> items = [.. Items];
        if (item is null)
            items.RemoveAt(index);
        else
            items[index] = item;
        return new ListNode(Location, items);
    }
}

internal readonly record struct Entry(string Key, Location KeyLocation, Node Value);

internal sealed class MapNode(Location location, Entry[] entries) : Node(location)
{
    public Entry[] Entries { get; } = entries;

    public string? Name => (this["name"] as Scalar)?.Text;

    /// <summary>A key with an empty value counts as absent.</summary>
    public Node? this[string key] =>
        IndexOf(key) is >= 0 and var at && Entries[at].Value is not Scalar { IsNull: true } ? Entries[at].Value : null;

    public MapNode With(string key, Node value)
    {
        int at = IndexOf(key);
        Entry[] entries = at < 0 ? [.. Entries, default] : [.. Entries];
        entries[at < 0 ? ^1 : at] = new Entry(key, value.Location, value);
        return new MapNode(Location, entries);
    }

    public MapNode Without(params string[] keys) =>
        new(Location, Array.FindAll(Entries, entry => !keys.Contains(entry.Key)));

    /// <summary>With the other map's keys laid over this one's.</summary>
    public MapNode Overlaid(MapNode other) =>
        new(other.Location, [.. Entries.Where(entry => other.IndexOf(entry.Key) < 0), .. other.Entries]);

    /// <summary>With a key's value changed, if it has one.</summary>
    public MapNode Changing(string key, Func<Node, Node> change) =>
        this[key] is null
            ? this
            : new(
                Location,
                Array.ConvertAll(Entries, entry =>
                    entry.Key == key ? entry with { Value = change(entry.Value) } : entry
                )
            );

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

/// <summary>A series that has been read. It stands under the key <c>file</c>, however it was given.</summary>
/// <param name="name">Its file, for messages; null if it was written in the study.</param>
internal sealed class SeriesNode(Location location, Series series, string? name) : Node(location)
{
    public Series Series { get; } = series;

    public string? Name { get; } = name;
}

/// <summary>A swept value that has been replaced by what its file holds, with the words that results show for it.</summary>
internal sealed class Labelled(Node label, Node value) : Node(label.Location)
{
    public Node Label { get; } = label;

    public Node Value { get; } = value;
}

/// <summary>Stands for something that could not be read. Its error has been reported, so nothing more is said of it.</summary>
internal sealed class Broken(Location location) : Node(location);
