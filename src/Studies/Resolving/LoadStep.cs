using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Paths;

namespace GenBatch.Studies.Resolving;

/// <summary>The step of the load, which a series takes if it lists <c>values</c> and gives none.</summary>
/// <param name="study">The study as it is written.</param>
/// <param name="scenario">Null for the base.</param>
internal sealed class LoadStep(MapNode study, MapNode? scenario, DataFiles files)
{
    private int? minutes;

    /// <summary>It is found only when it is asked for, so that most studies read their files in order.</summary>
    public int Minutes()
    {
        minutes ??= Find();
        if (minutes is null && scenario is not null)
            minutes = new LoadStep(study, scenario: null, files).Minutes();
        minutes ??= DataFiles.DefaultStepMinutes;
        return minutes.Value;
    }

    /// <summary>A load that is a formula has no step of its own, and takes the weather's.</summary>
    private int? Find()
    {
        var areas = (study[SystemKeys.Areas.Name] as ListNode)?.Names ?? [];
        string[][] places =
        [
            [],
            .. areas.Select(area => new[] { SystemKeys.Areas.Name, area }),
        ];
        var loads = places.Select(place => Written([.. place, AreaKeys.Load.Name], DemandKeys.Load.Use)).ToList();
        int? ofLoad = FirstStepOf(loads, DemandKeys.Load.Use);
        if (ofLoad is not null || !loads.Exists(FormulaKeys.AreIn))
            return ofLoad;
        return FirstStepOf(places.SelectMany(WeatherIn), WeatherKeys.Section.Use);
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

    private int? FirstStepOf(IEnumerable<MapNode> written, SeriesUse use)
    {
        foreach (var series in written)
        {
            if (series.Has(SourceKeys.Values.Name) && !series.Has(SourceKeys.StepMinutes.Name))
                continue;
            var resolved = files.ReadSeries(series, use, () => DataFiles.DefaultStepMinutes);
            if (resolved[SourceKeys.File.Name] is SeriesNode read)
                return read.Series.StepMinutes;
        }
        return null;
    }
}
