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
    public int IndexOf(string name)
    {
        for (int i = 0; i < Items.Count; i++)
        {
            if (Items[i] is MapNode entry && entry.Name == name)
                return i;
        }
        return -1;
    }

    public MapNode? Named(string name)
    {
        int index = IndexOf(name);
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

    public ListNode ChangingEach(Func<Node, Node> change) => new(Location, [.. Items.Select(change)]);
}
