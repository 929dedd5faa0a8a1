using GenBatch.Studies.Declarations;
using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Resolving;

/// <summary>A series as it is written, before any file is read.</summary>
internal static class SeriesMaps
{
    /// <summary>A file's name or a list of MW as the map that it stands for.</summary>
    public static MapNode AsMap(Node series) =>
        series switch
        {
            MapNode map => map,
            Scalar { Number: null } => MapNode.Of(SourceKeys.File.Name, series),
            _ => MapNode.Of(SourceKeys.Mw.Name, series),
        };

    /// <summary>Whether it says where its values are, rather than only adjusting another series.</summary>
    public static bool NamesData(Node series) =>
        series is not MapNode map || map.Has(SourceKeys.File.Name) || map.Has(SourceKeys.Mw.Name);

    /// <summary>
    /// The series with some source keys changed, and without those that cannot stand beside the new ones.
    /// </summary>
    public static MapNode Changed(Node series, MapNode changes)
    {
        var displaced = new List<Key>();
        bool choosesColumns = SourceKeys.OfColumnChoice.Any(key => changes.Has(key.Name));
        if (changes.Has(SourceKeys.Mw.Name))
            displaced.AddRange(SourceKeys.OfSeries.Except(SourceKeys.OfSeriesInStudy));
        else if (changes.Has(SourceKeys.File.Name))
            displaced.Add(SourceKeys.Mw);
        if (choosesColumns)
            displaced.AddRange(SourceKeys.OfColumnChoice);
        return AsMap(series).Without(Key.NamesOf(displaced)).Overlaid(changes);
    }
}
