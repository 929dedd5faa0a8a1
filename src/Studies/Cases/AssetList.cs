using GenBatch.Studies.Declarations;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>The place of one list of assets in a study's tree, whether or not the tree has the list.</summary>
/// <param name="Area">Null for a list at the top of the study.</param>
internal sealed record AssetList(string? Area, string Key)
{
    private static string AreasKey => SystemKeys.Areas.Name;

    public string[] Path => Area is null ? [Key] : [AreasKey, Area, Key];

    /// <summary>Every list that a tree has, at its top and then in each area.</summary>
    /// <param name="area">A name or a wildcard, to take only the lists of those areas; or null.</param>
    public static List<AssetList> AllIn(MapNode tree, string? area)
    {
        var areas = tree[AreasKey] as ListNode ?? new ListNode(tree.Location, []);
        IEnumerable<string?> names = [null, .. areas.Names];
        if (area is not null)
            names = areas.PickedBy(area).Select(index => ((MapNode)areas.Items[index]).Name);
        return [.. names.SelectMany(PlacesIn).Where(list => list.NodeIn(tree) is ListNode)];
    }

    public Node? NodeIn(MapNode tree) => StudyPath.Find(tree, Path);

    /// <summary>The list's entries; none if the tree has no list here.</summary>
    public ListNode EntriesIn(MapNode tree) => NodeIn(tree) as ListNode ?? new ListNode(tree.Location, []);

    /// <summary>The tree with these entries here. It must have the area.</summary>
    public MapNode ReplaceIn(MapNode tree, ListNode entries)
    {
        if (Area is null || tree[AreasKey] is not ListNode areas)
            return tree.With(Key, entries);
        int index = areas.IndexOf(Area);
        var area = (MapNode)areas.Items[index];
        return tree.With(AreasKey, areas.With(index, area.With(Key, entries)));
    }

    public override string ToString() => string.Join('.', Path);

    private static IEnumerable<AssetList> PlacesIn(string? area) =>
        SystemKeys.AssetLists.Select(key => new AssetList(area, key.Name));
}
