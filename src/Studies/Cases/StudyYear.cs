using System.Runtime.CompilerServices;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Writes a case's tree out for its year, after which it binds like any other. Numbers are picked before unit types are
/// applied, and assets are taken out after, so that a type can give its units their years.
/// </summary>
internal sealed class StudyYear(Binder binder)
{
    private const string Candidates = "candidates";
    private static readonly string[] ServiceKeys = Key.NamesOf(YearKeys.OfService);
    private static readonly string[] LoadKeys = Key.NamesOf(YearKeys.OfLoad);
    private static readonly string[] AllKeys = [YearKeys.Year.Name, YearKeys.ByYear, .. ServiceKeys, .. LoadKeys];

    // What each node last became. One that nothing changes stays the very same node, and so is bound just once.
    private readonly ConditionalWeakTable<Node, Made> picked = [];
    private readonly ConditionalWeakTable<Node, Made> served = [];
    private bool hasAskedForYear;

    /// <summary>Whether anything in a node depends on the year, or gives it.</summary>
    public static bool IsUsedIn(Node node) =>
        node switch
        {
            MapNode map => Array.Exists(map.Entries, entry => IsYearKey(entry.Key) || IsUsedIn(entry.Value)),
            ListNode list => list.Items.Any(IsUsedIn),
            Labelled labelled => IsUsedIn(labelled.Value),
            _ => false,
        };

    public static bool IsYearKey(string key) => AllKeys.Contains(key);

    /// <returns>Null if the case has none, or a wrong one, which is then reported.</returns>
    public int? Of(MapNode tree)
    {
        var fields = new Fields(tree, "", binder);
        int? year = YearKeys.Year.ReadInto(new Dating(), fields).Year;
        if (year is < YearKeys.Earliest or > YearKeys.Latest)
            fields.Fail(YearKeys.Year.Name, $"year is {year}; it must have four digits, as 2030 has.");
        hasAskedForYear |= !fields.IsSound;
        return fields.IsSound ? year : null;
    }

    /// <summary>With a plain number for each <c>by_year</c>, and a factor for each load's growth.</summary>
    public MapNode WithNumbersOf(int? year, MapNode tree) => tree.ChangingEach(entry => Pick(entry, year));

    /// <summary>
    /// Without the assets that are not in service. Such a candidate keeps its place, and is only named.
    /// </summary>
    public MapNode WithAssetsOf(int? year, MapNode tree, out List<string> unavailableCandidates)
    {
        List<string> unavailable = [];
        unavailableCandidates = unavailable;
        return InService(tree, year)
            .Changing(StudyKeys.Expansion.Name, map => (map as MapNode)?.Changing(Candidates, Mark) ?? map);

        Node Mark(Node candidates)
        {
            var entries = ListNode.ItemsOf(candidates).OfType<MapNode>();
            unavailable.AddRange(entries.Where(entry => !IsInService(entry, year)).Select(entry => entry.Name ?? ""));
            return candidates;
        }
    }

    private static Node Remembered(ConditionalWeakTable<Node, Made> known, Node node, int? year, Func<Node> make)
    {
        if (known.TryGetValue(node, out var made) && made.Year == year)
            return made.Node;
        made = new Made(year, make());
        known.AddOrUpdate(node, made);
        return made.Node;
    }

    private Node Pick(Entry entry, int? year)
    {
        if (entry.Value is not (MapNode or ListNode))
            return entry.Value;
        return Remembered(picked, entry.Value, year, () => PickAfresh(entry, year));
    }

    private Node PickAfresh(Entry entry, int? year)
    {
        if (entry.Value is ListNode list)
            return list.ChangingEach(item => Pick(entry with { Value = item }, year));
        var map = (MapNode)entry.Value;
        if (YearKeys.IsByYear(map))
            return NumberOf(map, entry.Key, year);
        if (entry.Key == AreaKeys.Load.Name && Array.Find(LoadKeys, map.Has) is { } key)
            map = Has(year, key, map) ? LoadGrowth.ApplyTo(map, year ?? 0, binder) : map.Without(LoadKeys);
        return WithNumbersOf(year, map);
    }

    private Node NumberOf(MapNode map, string key, int? year)
    {
        if (key == CandidateSection.MaxKey || IsYearKey(key))
        {
            string advice = key == CandidateSection.MaxKey ? " Use first_year and last_year." : "";
            binder.Problems.Error(map.Location, $"{key} cannot depend on the year.{advice}");
            return new Broken(map.Location);
        }
        var number = ByYear.Read(map, binder.Problems);
        return Has(year, YearKeys.ByYear, map) && number is not null
            ? number.ScalarIn(year ?? 0)
            : new Broken(map.Location);
    }

    /// <summary>The study, or one of its areas.</summary>
    private MapNode InService(MapNode map, int? year) =>
        map.ChangingEach(entry =>
        {
            bool isOfAssets = entry.Key == SystemKeys.Areas.Name || Array.Exists(SystemKeys.AssetLists, IsNamed);
            if (!isOfAssets || entry.Value is not ListNode list)
                return entry.Value;
            return Remembered(served, list, year, () => InService(list, year, entry.Key == SystemKeys.Areas.Name));

            bool IsNamed(Key key) => key.Name == entry.Key;
        });

    private ListNode InService(ListNode list, int? year, bool holdsAreas)
    {
        Node[] kept = [.. list.Items.Where(item => item is not MapNode asset || IsInService(asset, year))];
        if (kept.Length < list.Items.Count)
            list = new ListNode(list.Location, kept);
        if (!holdsAreas)
            return list;
        return list.ChangingEach(item => item is MapNode area ? InService(area, year) : item);
    }

    private bool IsInService(MapNode asset, int? year)
    {
        if (Array.Find(ServiceKeys, asset.Has) is not { } key || !Has(year, key, asset))
            return true;
        var fields = new Fields(asset, "Entry", binder);
        var dating = fields.ReadInto(new Dating(), YearKeys.OfService);
        foreach (var (name, given) in ServiceKeys.Zip([dating.FirstYear, dating.LastYear]))
        {
            if (given is < YearKeys.Earliest or > YearKeys.Latest)
                fields.Fail(name, $"{name} is {given}; it must have four digits. Leave it empty for no limit.");
        }
        bool areBothItsOwn = Array.TrueForAll(ServiceKeys, name => asset.InheritedAt(name) is null);
        if (fields.IsSound && areBothItsOwn && dating.LastYear < dating.FirstYear)
        {
            fields.Fail(
                YearKeys.Last.Name,
                $"last_year is {dating.LastYear}, before its first_year of {dating.FirstYear}."
            );
        }
        return !(year < dating.FirstYear || year > dating.LastYear);
    }

    /// <summary>Whether the case has the year that a key needs. One error says enough for all such keys.</summary>
    private bool Has(int? year, string key, MapNode map)
    {
        if (year is not null || hasAskedForYear)
            return year is not null;
        hasAskedForYear = true;
        const string Advice =
            "Set one, as in \"year: 2030\", or sweep it: \"sweep: {year: {from: 2027, to: 2036, step: 1}}\".";
        binder.Problems.Error(map.LocationOf(key), $"{key} needs the year that is studied. {Advice}");
        return false;
    }

    private sealed record Made(int? Year, Node Node);
}
