using GenBatch.Engine;
using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;
using GenBatch.Studies.Pairing;

namespace GenBatch.Studies.Resolving;

/// <summary>Replaces a study's references to series by what they hold, laid beside its load.</summary>
internal sealed class DataFiles(SeriesSources sources, SeriesPairing pairing)
{
    /// <summary>Thousands of units may name one file, which is paired just once.</summary>
    private readonly Dictionary<(PlacedSeries Read, SeriesUse Use), DatedSeries?> paired = [];

    /// <summary>Equal series are one object, however they were written, so that they share memory and work.</summary>
    private readonly Dictionary<string, Series> seriesByHash = [];

    private static string FileKey => SourceKeys.File.Name;

    /// <summary>
    /// A series in any of its spellings, as a map with the data under <c>file</c> and its own keys as they were.
    /// </summary>
    /// <param name="loadStepMinutes">The step of <c>values</c> that give none.</param>
    public MapNode ReadSeries(Node node, SeriesUse use, Func<int> loadStepMinutes)
    {
        var map = SeriesMaps.AsMap(node, use);
        if (map[FileKey] is SeriesNode supplied)
            return InCommonStep(map, supplied, use);
        if (!SeriesSources.AreIn(map))
            return map;
        var location = map.LocationOf(
            Array.Find([FileKey, SourceKeys.Mw.Name, SourceKeys.Values.Name], map.Has) ?? FileKey
        );
        Node data = new Broken(location);
        if (sources.Read(map, use, loadStepMinutes) is { } read && Paired(read, use) is { } dated)
        {
            var start = use.KeepsStart ? dated.Start : null;
            data = new SeriesNode(location, Shared(dated.Series), SeriesSources.FileOf(map)) { Start = start };
        }
        return map.Without(SeriesSources.KeyNames).With(FileKey, data);
    }

    private DatedSeries? Paired(PlacedSeries read, SeriesUse use)
    {
        var identity = (read with { Location = default }, use);
        if (!paired.TryGetValue(identity, out var dated))
        {
            dated = pairing.Pair(read, use);
            paired.Add(identity, dated);
        }
        return dated;
    }

    /// <summary>A series that came with a whole system is in step with the rest of that system.</summary>
    private MapNode InCommonStep(MapNode map, SeriesNode supplied, SeriesUse use)
    {
        var placed = new PlacedSeries(supplied.Series, $"the series {supplied.Name}", supplied.Location)
        {
            GivenStart = supplied.Start,
        };
        if (use.IsLoad)
            pairing.OfferLead(placed);
        if (pairing.InCommonStep(placed) is not { } stepped)
            return map.With(FileKey, new Broken(supplied.Location));
        if (stepped.Series == supplied.Series)
            return map;
        return map.With(
            FileKey,
            new SeriesNode(supplied.Location, Shared(stepped.Series), supplied.Name) { Start = supplied.Start }
        );
    }

    private Series Shared(Series series)
    {
        seriesByHash.TryAdd(series.Hash, series);
        return seriesByHash[series.Hash];
    }
}
