using GenBatch.Contracts.Campaigns;
using GenBatch.Inputs.Diagnostics;
using GenBatch.Studies.Binding;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Cases;

/// <summary>The study's tree after one scenario's retirements, additions and settings, in that order.</summary>
/// <param name="Paths">All that it changes, which a sweep must not undo.</param>
internal sealed record Scenario(string Name, MapNode Tree, IReadOnlyList<StudyPath> Paths)
{
    /// <summary>The base, then the study's scenarios.</summary>
    public static List<Scenario> AllOf(Fields study, Problems problems)
    {
        var tree = study.Map.Without(Keys.OfQuestions);
        List<Scenario> scenarios = [new(CaseRow.BaseScenario, tree, [])];
        HashSet<string> names = [CaseRow.BaseScenario];
        foreach (
            var fields in study
                .Items("scenarios")
                .Select(node => Fields.Of(node, "Scenario", Keys.OfScenario, problems))
                .OfType<Fields>()
        )
        {
            string name = fields.RequiredText("name");
            if (fields.Map["name"] is Scalar && string.IsNullOrWhiteSpace(name))
            {
                fields.Fail("name", "name is empty.");
            }
            else if (name.Length > 0 && !names.Add(name))
            {
                fields.Fail(
                    "name",
                    name == CaseRow.BaseScenario
                        ? "base is the study without any scenario, and is always run. Choose another name."
                        : "another scenario has this name."
                );
            }

            var touched = new List<StudyPath>();
            var changed = Add(Retire(tree, fields, touched, problems), fields, touched, problems);
            scenarios.Add(new Scenario(name, Set(changed, fields, touched, problems), touched));
        }
        return scenarios;
    }

    private static MapNode Retire(MapNode tree, Fields scenario, List<StudyPath> touched, Problems problems)
    {
        foreach (var node in scenario.Map["retire"] is { } one and not ListNode ? [one] : scenario.Items("retire"))
        {
            var map = node is Scalar ? new MapNode(node.Location, []).With("name", node) : node;
            if (Fields.Of(map, "Retirement", Keys.OfRetirement, problems) is not { } fields)
                continue;
            var (name, count, area) = (fields.RequiredText("name"), fields.Whole("count"), fields.Text("area"));
            var lists = ListsOf(tree)
                .Where(one => area is null || (one.Path is ["areas", var own, _] && own == area))
                .ToList();
            var holding = lists.FindAll(one => one.Node.IndexOf(name) >= 0);
            if (holding is [var (path, list)])
            {
                var lessened = Lessened(list, name, count, fields);
                tree = Replace(tree, path, lessened);
                touched.Add(StudyPath.Of(lessened.IndexOf(name) < 0 ? path : [.. path, name, "count"]));
            }
            else if (holding.Count > 1)
            {
                fields.Fail(
                    "name",
                    $"there is one in each of {string.Join(" and ", holding.Select(one => string.Join('.', one.Path)))}. "
                        + "Say which with area, or rename one."
                );
            }
            else if (fields.IsSound && tree["units"] is not Broken)
            {
                fields.Fail(
                    "name",
                    $"nothing {(area is null ? "" : $"in area \"{area}\" ")}has this name."
                        + Suggestion(name, lists.SelectMany(one => one.Node.Items))
                );
            }
        }
        return tree;
    }

    private static ListNode Lessened(ListNode list, string name, int? count, Fields retirement)
    {
        int at = list.IndexOf(name);
        var entry = (MapNode)list.Items[at];
        double present = (entry["count"] as Scalar)?.Number ?? 1;
        if (count < 0 || count > present)
            retirement.Fail("count", $"count is {count}; it must be from 0 to the {present} that there are.");
        return count is null || count == present ? list.With(at, null)
            : count > 0 && count < present
                ? list.With(at, entry.With("count", Scalar.Of(entry.Location, present - count.Value)))
            : list;
    }

    private static MapNode Add(MapNode tree, Fields scenario, List<StudyPath> touched, Problems problems)
    {
        if (
            scenario.Map["add"] is not { } node
            || Fields.Of(node, "add", Keys.OfAddition, problems) is not { } additions
        )
        {
            return tree;
        }

        foreach (string key in Keys.OfAddition)
        {
            foreach (
                var group in additions
                    .Items(key)
                    .GroupBy(item => key == "ties" ? null : ((item as MapNode)?["area"] as Scalar)?.Text)
            )
            {
                string[] path = group.Key is null ? [key] : ["areas", group.Key, key];
                var (at, old) = (group.First().Location, StudyPath.Find(tree, path));
                var added = group.Select(item => (item as MapNode)?.Without("area") ?? item);
                if (WhyNotInArea(tree, key, group.Key) is { } reason)
                    additions.Fail(key, at, reason);
                else if (old is null or ListNode)
                    tree = Replace(tree, path, new ListNode(at, [.. (old as ListNode)?.Items ?? [], .. added]));
                touched.Add(StudyPath.Of(path));
            }
        }
        return tree;
    }

    private static string? WhyNotInArea(MapNode tree, string key, string? area)
    {
        if (tree["areas"] is not ListNode areas)
            return area is null ? null : "the study has no areas, so leave area out.";
        if (area is null ? key == "ties" : areas.IndexOf(area) >= 0)
            return null;
        string names = string.Join(", ", areas.Items.Select(known => (known as MapNode)?.Name));
        return $"each entry under {key} needs its area, one of {names}{(area is null ? "" : $"; \"{area}\" is unknown")}.";
    }

    private static MapNode Set(MapNode tree, Fields scenario, List<StudyPath> touched, Problems problems)
    {
        if (scenario.Map["set"] is { } node and not MapNode)
        {
            scenario.Fail(
                "set",
                $"set must map paths to values, as in load.peak_mw: 3000; found {Fields.Describe(node)}."
            );
        }

        List<Setting> settings =
        [
            .. ((scenario.Map["set"] as MapNode)?.Entries ?? [])
                .Select(entry => Setting.PathOf(entry, problems) is { } path ? new Setting(path, entry.Value) : null)
                .OfType<Setting>(),
        ];
        StudyPath[] paths = [.. settings.SelectMany(setting => setting.PathsSet)];
        foreach (var setting in settings)
        {
            var changed = setting.ApplyTo(tree, paths);
            if (changed is null)
                scenario.Fail("set", setting.Value.Location, Setting.WhyUnmatched(setting.Path, [tree]));
            tree = changed ?? tree;
        }
        touched.AddRange(paths);
        return tree;
    }

    private static string Suggestion(string name, IEnumerable<Node> entries)
    {
        var names = entries.Select(entry => (entry as MapNode)?.Name).OfType<string>();
        return Spelling.Nearest(name, names) is { } nearest ? $" Did you mean {nearest}?" : "";
    }

    /// <summary>Every list of named things, at the top of the study or in an area.</summary>
    private static IEnumerable<(string[] Path, ListNode Node)> ListsOf(MapNode tree)
    {
        var areas = (tree["areas"] as ListNode)?.Items ?? [];
        return from string[] prefix in areas
                .Select(area => new[] { "areas", (area as MapNode)?.Name ?? "" })
                .Prepend([])
            from key in Keys.OfAddition
            let path = prefix.Append(key).ToArray()
            let list = StudyPath.Find(tree, path) as ListNode
            where list is not null
            select (path, list);
    }

    private static MapNode Replace(MapNode tree, string[] path, ListNode list) =>
        path is ["areas", var name, var key] && tree["areas"] is ListNode areas && areas.IndexOf(name) is var at
            ? tree.With("areas", areas.With(at, ((MapNode)areas.Items[at]).With(key, list)))
            : tree.With(path[0], list);
}
