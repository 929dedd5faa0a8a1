using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Pairing;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Resolving;

/// <summary>
/// Makes a study self-contained: built-in systems, tables and series are written in wherever the declarations allow
/// them, scenarios and sweeps included. Anything malformed is passed on, to be reported when it is bound.
/// </summary>
internal sealed class Resolver
{
    private readonly MapNode study;
    private readonly Binder binder;
    private readonly PairingSettings settings;
    private readonly SeriesSources sources;
    private readonly DataFiles files;
    private readonly TableFiles tables;
    private readonly LoadStep baseStep;

    /// <summary>That of the scenario which is being read, or else of the base.</summary>
    private LoadStep loadStep;

    /// <summary>Null for a study without areas, and until the base has been read.</summary>
    private AreaTables? areaTables;

    private MapNode resolvedBase = new(default, []);

    /// <param name="studyPath">Null for a study that was sent, which may name no file.</param>
    public Resolver(MapNode study, string? studyPath, Binder binder)
    {
        this.study = study;
        this.binder = binder;
        var places = new FilePlaces(studyPath);
        settings = PairingKeys.Read(new Fields(study, "", binder));
        sources = new SeriesSources(places, binder) { HasCommonStep = settings.StepMinutes is not null };
        tables = new TableFiles(places, TypeUse.In(study), binder);
        baseStep = new LoadStep(study, scenario: null, sources);
        loadStep = baseStep;
        var pairing = new SeriesPairing(
            settings,
            () => baseStep.Lead(() => settings.StepMinutes ?? baseStep.Minutes()),
            binder.Problems
        );
        files = new DataFiles(sources, pairing);
    }

    /// <summary>What each table gave for a series, once the study has been resolved.</summary>
    public IReadOnlyList<SeriesFacts> Facts => sources.Facts;

    public MapNode Resolve()
    {
        resolvedBase = ResolveBase();
        var resolved = resolvedBase.Changing(StudyKeys.Scenarios.Name, scenarios =>
            EachMap(scenarios, ResolveScenario)
        );
        loadStep = baseStep;
        return resolved.Changing(StudyKeys.Sweep.Name, sweep => EachValue(sweep, ResolveAxis));
    }

    /// <summary>Whether a value names a table of what belongs inside an area.</summary>
    private static bool IsAreaTable(Node? value, Key? key) =>
        value is (Scalar or MapNode) and { IsNull: false }
        && key?.Shape.Table is not null
        && SystemKeys.BelongsToArea(key);

    /// <summary>
    /// A table at the top of a study with areas is set aside until the areas themselves have been read.
    /// </summary>
    private MapNode ResolveBase()
    {
        string areasKey = SystemKeys.Areas.Name;
        var shared = AreaKeys
            .OfContents.Where(key => study[areasKey] is ListNode && IsAreaTable(study[key.Name], key))
            .ToList();
        var resolved = ResolveKeys(study.Without(Key.NamesOf([.. shared, .. PairingKeys.All])), StudyKeys.Case);
        if (resolved[areasKey] is ListNode areas)
            areaTables = new AreaTables([.. areas.Names], binder.Problems);
        foreach (var key in shared)
        {
            var table = ReadAreaTable(study[key.Name]!, key);
            resolved = resolved.Changing(areasKey, list =>
                EachMap(list, area => AreaTables.WithRows(area, key.Name, table, Writes(area, key)))
            );
        }
        return resolved;

        bool Writes(MapNode area, Key key) => StudyPath.Find(study, [areasKey, area.Name ?? "", key.Name]) is not null;
    }

    private Node ReadAreaTable(Node written, Key key) =>
        areaTables!.Matched(tables.Read(written, key, (TableSection)key.Shape.Table!, readsAreas: true));

    private int LoadStepMinutes() => settings.StepMinutes ?? loadStep.Minutes();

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
            return tables.Read(value, key, table, readsAreas: false);
        return section.CanNameFiles ? EachMap(value, entry => ResolveMap(entry, section)) : value;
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
        loadStep = new LoadStep(study, scenario, sources);
        var additions = ScenarioKeys.Add.Shape.Section;
        return scenario
            .Changing(ScenarioKeys.Add.Name, add => EachValue(add, ResolveAddition))
            .Changing(ScenarioKeys.Set.Name, set => EachValue(set, ResolveSet));

        Node ResolveAddition(Entry list)
        {
            var key = additions?.Find(list.Key);
            return areaTables is not null && IsAreaTable(list.Value, key)
                ? ReadAreaTable(list.Value, key!)
                : ResolveValue(list.Value, key);
        }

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
        if (path is { IsSeriesSource: true, HasWildcard: true })
            return ReadEachChangedSeries(path, value, scenario);
        if (path.IsSeriesSource)
            return ReadChangedSeries(path, value, scenario);
        if (!path.EndsInName)
            return ResolveValue(value, path.LastKey);
        return value is MapNode && path.LastKey?.Shape.Section is { } entry ? ResolveMap(value, entry) : value;
    }

    /// <summary>Each entry that a wildcard picks has a file of its own, from which its series is read again.</summary>
    private Node ReadEachChangedSeries(StudyPath wildcard, Node value, MapNode? scenario)
    {
        var changes = PickedSeries.PathsOf(wildcard, resolvedBase, scenario).Select(path => (Path: path, Value: value));
        if (SeriesByPath.AreIn(wildcard, value))
            changes = SeriesByPath.Read(wildcard, value);
        var read = changes.Select(one => (one.Path, Series: ReadChangedSeries(one.Path, one.Value, scenario))).ToList();
        if (read.Exists(one => one.Series is Broken))
            return new Broken(value.Location);
        return read.Count == 0 ? value : SeriesByPath.Write(value.Location, read);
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
        series = SeriesMaps.Changed(series, changes);
        if (series[SourceKeys.File.Name] is SeriesNode)
            return Refuse("needs a series that comes from a table");
        var changed = files.ReadSeries(series, use, LoadStepMinutes);
        return changed[SourceKeys.File.Name] ?? Refuse("needs a series that comes from a file");

        Broken Refuse(string reason)
        {
            const string Advice = "Give the series as a whole instead, with its file and column.";
            binder.Problems.Error(value.Location, $"{path.Text} {reason}. {Advice}");
            return new Broken(value.Location);
        }
    }
}
