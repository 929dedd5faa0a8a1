using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Makes a study self-contained: built-in systems, tables and series are written in wherever the declarations allow
/// them, scenarios and sweeps included. Anything malformed is passed on, to be reported when it is bound.
/// </summary>
internal sealed class Resolver(MapNode study, string? studyPath, Binder binder)
{
    private readonly DataFiles files = new(studyPath, binder) { ReadsTypes = UsesTypes(study) };

    /// <summary>That of the scenario which is being read, or else of the base.</summary>
    private LoadStep? loadStep;

    /// <summary>The base is read first, so that warnings compare the scenarios' files with its own.</summary>
    public MapNode Resolve()
    {
        var baseStep = new LoadStep(study, scenario: null, files);
        loadStep = baseStep;
        var resolved = ResolveKeys(study, StudyKeys.Case)
            .Changing(StudyKeys.Scenarios.Name, scenarios => EachMap(scenarios, ResolveScenario));
        loadStep = baseStep;
        return resolved.Changing(StudyKeys.Sweep.Name, sweep => EachValue(sweep, ResolveAxis));
    }

    /// <summary>Whether any case has unit types, or retires by type.</summary>
    private static bool UsesTypes(MapNode study)
    {
        var scenarios = ListNode.ItemsOf(study[StudyKeys.Scenarios.Name]).OfType<MapNode>().ToList();
        Node?[] maps =
        [
            study,
            study[StudyKeys.Sweep.Name],
            .. scenarios.Select(scenario => scenario[ScenarioKeys.Add.Name]),
            .. scenarios.Select(scenario => scenario[ScenarioKeys.Set.Name]),
        ];
        var retirements = scenarios.SelectMany(scenario => scenario["retire"]?.AsItems() ?? []);
        return maps.OfType<MapNode>().Any(map => map.Has(UnitTypeKeys.List.Name))
            || retirements.Any(retirement => Inheritance.TypeOf(retirement) is not null);
    }

    private int LoadStepMinutes() => loadStep?.Minutes() ?? DataFiles.DefaultStepMinutes;

    private static Node EachMap(Node node, Func<MapNode, Node> change) =>
        (node as ListNode)?.ChangingEach(item => item is MapNode map ? change(map) : item) ?? node;

    private static Node EachValue(Node node, Func<Entry, Node> change) =>
        (node as MapNode)?.ChangingEach(change) ?? node;

    private MapNode ResolveKeys(MapNode map, Section section)
    {
        if (section.Keys.Contains(AreaKeys.System))
            map = BuiltInSystems.WriteInto(map, binder);
        return map.ChangingEach(entry => ResolveValue(entry.Value, section.Find(entry.Key)));
    }

    /// <returns>The very same node if no file could be named in it.</returns>
    private Node ResolveValue(Node value, Key? key)
    {
        if (value.IsNull || key?.Shape.Section is not { } section)
            return value;
        if (!key.Shape.IsNamedList)
            return ResolveMap(value, section);
        if (value is not ListNode && key.Shape.Table is TableSection table)
            return ReadTable(value, table, key);
        return section.CanNameFiles ? EachMap(value, entry => ResolveMap(entry, section)) : value;
    }

    private Node ReadTable(Node written, TableSection table, Key key)
    {
        var read = files.ReadTable(written, table);
        var types = (study[UnitTypeKeys.List.Name] as ListNode)?.Names ?? [];
        bool needsTypes = types.Any(name => !name.Equals(UnitTypeKeys.Default, StringComparison.OrdinalIgnoreCase));
        bool lacksTypes = read is ListNode units && units.Items.All(unit => Inheritance.TypeOf(unit) is null);
        if (key == AreaKeys.Units && needsTypes && lacksTypes)
        {
            const string Warning =
                "No unit of this table has a type, so none takes a named entry of unit_types. "
                + "Name the column of types, as in columns: {type: Technology}.";
            binder.Problems.Warn(written.Location, Warning);
        }
        return read;
    }

    /// <summary>A shorthand is written out too, so that a path such as <c>method.years</c> can lead into it.</summary>
    private Node ResolveMap(Node value, Section declared)
    {
        var section = declared.SectionOf(value);
        if (section.Series is { } series)
        {
            if (series.IsNumber(value))
                return value;
            value = files.ReadSeries(value, series, LoadStepMinutes);
        }
        value = section.WrittenOut(value);
        return section.HasKeysThatNameFiles && value is MapNode map ? ResolveKeys(map, section) : value;
    }

    private MapNode ResolveScenario(MapNode scenario)
    {
        loadStep = new LoadStep(study, scenario, files);
        var additions = ScenarioKeys.Add.Shape.Section;
        return scenario
            .Changing(ScenarioKeys.Add.Name, add => EachValue(add, ResolveAddition))
            .Changing(ScenarioKeys.Set.Name, set => EachValue(set, ResolveSet));

        Node ResolveAddition(Entry list) => ResolveValue(list.Value, additions?.Find(list.Key));

        Node ResolveSet(Entry setting) => ResolveSetting(setting.Key, setting.Value, scenario);
    }

    /// <summary>A swept value that is replaced keeps what was written as its label in results.</summary>
    private Node ResolveAxis(Entry axis)
    {
        return (axis.Value as ListNode)?.ChangingEach(ResolveAndLabel) ?? axis.Value;

        Node ResolveAndLabel(Node written)
        {
            var resolved = ResolveSetting(axis.Key, written, scenario: null);
            return resolved == written ? written : new Labelled(written, resolved);
        }
    }

    /// <param name="scenario">The scenario that sets the value; null for a sweep.</param>
    private Node ResolveSetting(string pathText, Node value, MapNode? scenario)
    {
        if (StudyPath.Parse(pathText) is not { } path)
            return value;
        if (path.IsSeriesSource)
            return ReadChangedSeries(path, value, scenario);
        if (!path.EndsInName)
            return ResolveValue(value, path.LastKey);
        return value is MapNode && path.LastKey?.Shape.Section is { } entry ? ResolveMap(value, entry) : value;
    }

    /// <summary>Reads the series that a change of its file, its column or the like gives.</summary>
    private Node ReadChangedSeries(StudyPath path, Node value, MapNode? scenario)
    {
        var finder = new WrittenSeries(study, path);
        var changes = finder.ChangesWith(value, scenario);
        var written = scenario is null ? finder.InAnyCase() : [finder.In(scenario) ?? changes];
        var use = path.OuterKey?.Shape.Section?.Series ?? DemandKeys.Profile.Use;
        written.RemoveAll(use.IsNumber);
        if (written.Count > 1)
            return Refuse("would apply to a different series in different cases");

        var series = SeriesMaps.AsMap(written.FirstOrDefault() ?? changes, use);
        var changed = files.ReadSeries(SeriesMaps.Changed(series, changes), use, LoadStepMinutes);
        return changed[SourceKeys.File.Name] ?? Refuse("needs a series that comes from a file");

        Broken Refuse(string reason)
        {
            const string Advice = "Give the series as a whole instead, with its file and column.";
            binder.Problems.Error(value.Location, $"{path.Text} {reason}. {Advice}");
            return new Broken(value.Location);
        }
    }
}
