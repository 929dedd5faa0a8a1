using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Pairing;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Resolving;

/// <summary>The load that other series go by: for its step, if they list <c>values</c>, and for its calendar.</summary>
/// <param name="study">The study as it is written.</param>
/// <param name="scenario">Null for the base.</param>
internal sealed class LoadStep(MapNode study, MapNode? scenario, SeriesSources sources)
{
    private int? minutes;

    /// <summary>It is found only when it is asked for, so that most studies read their files in order.</summary>
    public int Minutes()
    {
        minutes ??= Find(GivesStep, () => SeriesSources.DefaultStepMinutes)?.Series.StepMinutes;
        if (minutes is null && scenario is not null)
            minutes = new LoadStep(study, scenario: null, sources).Minutes();
        minutes ??= SeriesSources.DefaultStepMinutes;
        return minutes.Value;
    }

    /// <summary>
    /// The first load that is a file, a list or built in; null if there is none, nor weather behind it.
    /// </summary>
    /// <param name="stepMinutes">The step of <c>values</c> that give none.</param>
    public PlacedSeries? Lead(Func<int> stepMinutes) =>
        Find(_ => true, stepMinutes) ?? Places().Select(BuiltInLoadOf).FirstOrDefault(load => load is not null);

    private static bool GivesStep(MapNode series) =>
        !series.Has(SourceKeys.Values.Name) || series.Has(SourceKeys.StepMinutes.Name);

    private string[][] Places()
    {
        var areas = (study[SystemKeys.Areas.Name] as ListNode)?.Names ?? [];
        return
        [
            [],
            .. areas.Select(area => new[] { SystemKeys.Areas.Name, area }),
        ];
    }

    /// <summary>A load that is a formula has no step of its own, and takes the weather's.</summary>
    private PlacedSeries? Find(Func<MapNode, bool> counts, Func<int> stepMinutes)
    {
        var places = Places();
        var loads = places.Select(LoadIn).ToList();
        var load = FirstOf(loads.Where(counts), DemandKeys.Load.Use, stepMinutes);
        if (load is not null || !loads.Exists(FormulaKeys.AreIn))
            return load;
        return FirstOf(places.SelectMany(WeatherIn).Where(counts), WeatherKeys.Section.Use, stepMinutes);
    }

    private MapNode LoadIn(string[] place) => Written([.. place, AreaKeys.Load.Name], DemandKeys.Load.Use);

    private PlacedSeries? BuiltInLoadOf(string[] place)
    {
        var system = StudyPath.Find(study, [.. place, AreaKeys.System.Name]) as Scalar;
        string name = system?.Text.Trim().ToLowerInvariant() ?? "";
        var load = LoadIn(place);
        if (
            !BuiltInSystem.Names.Contains(name)
            || SeriesMaps.NamesData(load)
            || new BuiltInSystem(name).Area.Load is not { } builtIn
        )
        {
            return null;
        }
        return new PlacedSeries(builtIn.Series, $"the load of {name}", load.Location)
        {
            GivenStart = StartText.Parse(load.TextOf(DemandKeys.Start.Name)),
        };
    }

    private IEnumerable<MapNode> WeatherIn(string[] place)
    {
        string[] list = [.. place, WeatherKeys.ListName];
        var names = (StudyPath.Find(study, list) as ListNode)?.Names ?? [];
        return names.Select(name => Written([.. list, name], WeatherKeys.Section.Use));
    }

    /// <summary>The series in this place, with the scenario's changes to where it comes from.</summary>
    private MapNode Written(string[] place, SeriesUse use)
    {
        var finder = new WrittenSeries(study, StudyPath.Of([.. place, SourceKeys.File.Name]));
        var changes = finder.ChangesIn(scenario);
        return SeriesMaps.Changed(SeriesMaps.AsMap(finder.In(scenario) ?? changes, use), changes);
    }

    private PlacedSeries? FirstOf(IEnumerable<MapNode> written, SeriesUse use, Func<int> stepMinutes) =>
        written
            .Where(SeriesSources.AreIn)
            .Select(series => sources.Read(series, use, stepMinutes))
            .FirstOrDefault(read => read is not null);
}
