using GenBatch.Engine;
using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>
/// A study as a tree that remembers where each value was written. Nodes never change: a scenario or a sweep
/// copies only the path that it alters, so everything else is bound and checked just once.
/// </summary>
internal abstract class Node(Location location)
{
    /// <summary>How deeply a study may be nested.</summary>
    public const int MostDepth = 32;

    private object? bound;

    public Location Location { get; } = location;

    /// <summary>Whether it is an empty value, which counts as absent.</summary>
    public virtual bool IsNull => false;

    /// <summary>What a message says was found here.</summary>
    public virtual string Describe() => "a set of keys";

    /// <summary>The node's items if it is a list, and otherwise the node alone.</summary>
    public virtual IReadOnlyList<Node> AsItems() => [this];

    /// <summary>Whether the node was last bound to this type.</summary>
    /// <param name="value">What it was bound to; null if that failed, and was reported then.</param>
    public bool WasBound<T>(out T? value)
        where T : class
    {
        value = bound as T;
        return value is not null || bound is Unsound<T>;
    }

    /// <summary>Keeps the outcome of binding the node, and returns it.</summary>
    public T? Remember<T>(T? value)
        where T : class
    {
        bound = value ?? (object)new Unsound<T>();
        return value;
    }

    /// <summary>The first node, this or one inside it, that gave this very series or asset.</summary>
    public Node? SourceOf(object model)
    {
        if (ReferenceEquals(bound, model) || ReferenceEquals((this as SeriesNode)?.Series, model))
            return this;
        var parts = MapNode.EntriesOf(this).Select(entry => entry.Value).Concat(ListNode.ItemsOf(this));
        return parts.Select(part => part.SourceOf(model)).FirstOrDefault(source => source is not null);
    }

    private sealed class Unsound<T>;
}

/// <summary>A series that has been read. It stands under the key <c>file</c>, however it was given.</summary>
/// <param name="name">Its file, for messages; null if it was written in the study.</param>
internal sealed class SeriesNode(Location location, Series series, string? name) : Node(location)
{
    public Series Series { get; } = series;

    public string? Name { get; } = name;

    /// <summary>When its first step begins, if its file is dated and it is a load or weather.</summary>
    public DateTime? Start { get; init; }
}

/// <summary>A swept value that has been replaced by what its file holds.</summary>
/// <param name="label">The value as it was written, which results show.</param>
internal sealed class Labelled(Node label, Node value) : Node(label.Location)
{
    public Node Label { get; } = label;

    public Node Value { get; } = value;
}

/// <summary>
/// Stands for something that could not be read. Its error has been reported, so no more is said of it.
/// </summary>
internal sealed class Broken(Location location) : Node(location);
