using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Cases;

/// <summary>
/// Makes one scenario's changes to the base's tree. A change that has a fault is reported and left out.
/// </summary>
internal sealed class ScenarioEditor(MapNode baseTree)
{
    private const string NameKey = "name";
    private const string CountKey = "count";

    /// <summary>What was changed under a wildcard, which a later and narrower setting may fairly overrule.</summary>
    private readonly Dictionary<StudyPath, StudyPath> wildcardsOfPaths = [];

    public MapNode Tree { get; private set; } = baseTree;

    /// <summary>The paths of all that has been changed.</summary>
    public List<StudyPath> Touched { get; } = [];

    public void Retire(Fields fields)
    {
        var retirement = ScenarioKeys.Retirement.Read(fields);
        var lists = AssetList.AllIn(Tree, retirement.Area);
        if (retirement.Type is { } type)
        {
            RetireType(type, lists, fields);
            return;
        }
        var holders = lists.FindAll(list => list.EntriesIn(Tree).Named(retirement.Name) is not null);
        bool isInEachArea =
            Wildcard.IsIn(retirement.Area) && holders.DistinctBy(list => list.Area).Count() == holders.Count;
        if (holders.Count == 1 || (holders.Count > 1 && isInEachArea))
        {
            holders.ForEach(list => RetireFrom(list, retirement, fields));
        }
        else if (holders.Count > 1)
        {
            string places = string.Join(" and ", holders);
            fields.Fail(NameKey, $"there is one in each of {places}. Say which with area, or rename one.");
        }
        else if (!RetireMatches(retirement, lists, fields) && fields.IsSound && Tree[AreaKeys.Units.Name] is not Broken)
        {
            fields.Fail(NameKey, NothingToRetire(retirement, lists));
        }
    }

    public void Add(Fields additions)
    {
        foreach (var key in SystemKeys.AddableLists)
        {
            if (additions.Map[key.Name] is not { } node)
                continue;
            bool belongsToArea = SystemKeys.BelongsToArea(key);
            bool mayNameArea = belongsToArea || key == SystemKeys.Weather;
            var entries = additions.ItemsOf(key.Name, node);
            foreach (var sameArea in entries.GroupBy(entry => mayNameArea ? AdditionSection.AreaOf(entry) : null))
            {
                var list = new AssetList(sameArea.Key, key.Name);
                if ((belongsToArea || list.Area is not null) && WhyMisplaced(list) is { } reason)
                    additions.Fail(key.Name, sameArea.First().Location, reason);
                else
                    Append(list, [.. sameArea]);
                Touched.Add(StudyPath.Of(list.Path));
            }
        }
    }

    /// <param name="scenario">The map that has these entries under <c>set</c>.</param>
    public void Set(Entry[] entries, Fields scenario)
    {
        var settings = new List<Setting>();
        foreach (var entry in entries)
        {
            if (PathFaults.Checked(entry, scenario.Binder.Problems) is { } path)
                settings.Add(new Setting(path, entry.Value));
        }
        StudyPath[] paths = [.. settings.SelectMany(setting => setting.PathsSet)];
        foreach (var setting in settings)
        {
            WarnIfUndoing(setting, scenario);
            foreach (var path in setting.PathsSet)
                Touch(path);
            var changed = setting.ApplyTo(Tree, paths);
            if (changed is null)
            {
                string error = PathFaults.WhyUnmatched(setting.Path, [Tree]);
                scenario.Fail(ScenarioKeys.Set.Name, setting.Value.Location, error);
            }
            Tree = changed ?? Tree;
        }
    }

    private void Touch(StudyPath written)
    {
        foreach (var path in written.In(Tree))
        {
            Touched.Add(path);
            if (written.HasWildcard)
                wildcardsOfPaths[path] = written;
        }
    }

    private void WarnIfUndoing(Setting setting, Fields scenario)
    {
        // The keys that say where one series comes from are read together.
        foreach (var path in setting.PathsSet.Where(path => !path.IsSeriesSource))
        {
            var earlier = Touched.Select(touched => wildcardsOfPaths.GetValueOrDefault(touched, touched));
            if (earlier.FirstOrDefault(path.Covers) is not { } undone)
                continue;
            string clash = $"setting {path.Text} undoes its earlier change to {undone.Text}";
            scenario.Binder.Problems.Warn(setting.Value.Location, $"Scenario \"{scenario.Map.Name}\": {clash}.");
        }
    }

    /// <returns>Whether its name is a wildcard that matches anything.</returns>
    private bool RetireMatches(Retirement retirement, List<AssetList> lists, Fields fields)
    {
        bool isAnyRetired = false;
        foreach (var list in lists)
        {
            foreach (string name in list.EntriesIn(Tree).Names.Where(name => Wildcard.Matches(retirement.Name, name)))
            {
                RetireFrom(list, retirement with { Name = name }, fields);
                isAnyRetired = true;
            }
        }
        return isAnyRetired;
    }

    private void RetireFrom(AssetList list, Retirement retirement, Fields fields)
    {
        var entries = list.EntriesIn(Tree);
        int index = entries.IndexOf(retirement.Name);
        var asset = (MapNode)entries.Items[index];
        double present = (asset[CountKey] as Scalar)?.Number ?? 1;
        double retired = retirement.Count ?? present;
        if (retirement.Count < 0 || retirement.Count > present)
            fields.Fail(CountKey, $"count is {retirement.Count}; it must be from 0 to the {present} that there are.");

        if (retired == present)
            entries = entries.Without(index);
        else if (retired > 0 && retired < present)
            entries = entries.With(index, asset.With(CountKey, Scalar.Of(asset.Location, present - retired)));
        Tree = list.ReplaceIn(Tree, entries);
        bool someRemain = entries.Named(retirement.Name) is not null;
        Touched.Add(StudyPath.Of(someRemain ? [.. list.Path, retirement.Name, CountKey] : list.Path));
    }

    private void RetireType(string type, List<AssetList> lists, Fields fields)
    {
        if (Array.Find([NameKey, CountKey], fields.Map.Has) is { } other)
        {
            fields.Fail(other, $"type retires every unit of that type, so {other} cannot stand beside it.");
            return;
        }
        var holders = lists.FindAll(list => list.EntriesIn(Tree).Items.Any(IsOfType));
        if (holders.Count == 0 && Tree[AreaKeys.Units.Name] is not Broken)
        {
            var units = lists.SelectMany(list => list.EntriesIn(Tree).Items);
            List<string> types = [.. units.Select(Inheritance.TypeOf).OfType<string>()];
            string advice = types.Count == 0 ? "None has a type." : Spelling.Advice(type, types, "types");
            string where = fields.Map.TextOf("area") is { } area ? $" in area \"{area}\"" : "";
            fields.Fail(UnitKeys.Type.Name, $"no unit{where} has the type \"{type}\". {advice}");
        }
        foreach (var list in holders)
        {
            var entries = list.EntriesIn(Tree);
            Tree = list.ReplaceIn(
                Tree,
                new ListNode(entries.Location, [.. entries.Items.Where(unit => !IsOfType(unit))])
            );
            Touched.Add(StudyPath.Of(list.Path));
        }

        bool IsOfType(Node unit) => Wildcard.Matches(type, Inheritance.TypeOf(unit), ignoresCase: true);
    }

    private string NothingToRetire(Retirement retirement, List<AssetList> lists)
    {
        string message = "nothing has this name.";
        if (retirement.Area is not null)
            message = $"nothing in area \"{retirement.Area}\" has this name.";
        List<string> names = [.. lists.SelectMany(list => list.EntriesIn(Tree).Names)];
        return names.Count == 0 ? message : $"{message} {Spelling.Advice(retirement.Name, names, "names")}";
    }

    /// <summary>Why an area's kind of asset cannot be added to this list; null if it can.</summary>
    private string? WhyMisplaced(AssetList list)
    {
        if (Tree[SystemKeys.Areas.Name] is not ListNode areas)
            return list.Area is null ? null : "the study has no areas, so leave area out.";
        string need = $"each entry under {list.Key} needs its area, one of {string.Join(", ", areas.Names)}";
        if (list.Area is null)
            return $"{need}.";
        return areas.Named(list.Area) is null ? $"{need}; \"{list.Area}\" is unknown." : null;
    }

    private void Append(AssetList list, List<Node> entries)
    {
        // Something other than a list is left in place, to be reported when it is bound.
        if (list.NodeIn(Tree) is not (null or ListNode))
            return;

        // A type serves every area, so one that names an area keeps the key, to be refused.
        string[] used = list.Key == UnitTypeKeys.List.Name ? [] : [AdditionSection.Area.Name];
        var added = entries.Select(entry => (entry as MapNode)?.Without(used) ?? entry);
        Tree = list.ReplaceIn(Tree, new ListNode(entries[0].Location, [.. list.EntriesIn(Tree).Items, .. added]));
    }
}
