using GenBatch.Inputs.Diagnostics;

namespace GenBatch.Studies.Nodes;

/// <summary>A list, whose entries can be found by their names.</summary>
internal sealed class ListNode(Location location, IReadOnlyList<Node> items) : Node(location)
{
    public IReadOnlyList<Node> Items { get; } = items;

    /// <summary>The names of the entries that have one.</summary>
    public IEnumerable<string> Names => Items.OfType<MapNode>().Select(entry => entry.Name).OfType<string>();

    /// <summary>The items of a node that is a list; none for any other.</summary>
    public static IReadOnlyList<Node> ItemsOf(Node? node) => (node as ListNode)?.Items ?? [];

    public override string Describe() => "a list";

    public override IReadOnlyList<Node> AsItems() => Items;

    /// <summary>The position of the entry with this name, or -1.</summary>
    public int IndexOf(string name, bool ignoresCase = false)
    {
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        for (int i = 0; i < Items.Count; i++)
        {
            if (Items[i] is MapNode entry && name.Equals(entry.Name, comparison))
                return i;
        }
        return -1;
    }

    /// <summary>
    /// The positions of the entries that a name picks: the one that has just that name, or else all that it matches as
    /// a <see cref="Wildcard"/>.
    /// </summary>
    public int[] PickedBy(string name, bool ignoresCase = false)
    {
        int index = IndexOf(name, ignoresCase);
        if (index >= 0)
            return [index];
        if (!Wildcard.IsIn(name))
            return [];
        var positions = Enumerable.Range(0, Items.Count);
        return [.. positions.Where(i => Wildcard.Matches(name, (Items[i] as MapNode)?.Name, ignoresCase))];
    }

    public MapNode? Named(string name, bool ignoresCase = false)
    {
        int index = IndexOf(name, ignoresCase);
        return index < 0 ? null : (MapNode)Items[index];
    }

    public ListNode With(int index, Node item)
    {
        Node[] items = [.. Items];
        items[index] = item;
        return new ListNode(Location, items);
    }

    public ListNode Without(int index)
    {
        List<Node> items = [.. Items];
        items.RemoveAt(index);
        return new ListNode(Location, items);
    }

    /// <summary>With a new value for each item. It is the very same list if none changes.</summary>
    public ListNode ChangingEach(Func<Node, Node> change)
    {
        Node[] changed = [.. Items.Select(change)];
        return changed.SequenceEqual(Items) ? this : new ListNode(Location, changed);
    }
}
