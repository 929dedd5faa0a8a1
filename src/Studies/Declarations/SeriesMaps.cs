using GenBatch.Studies.Keys;
using GenBatch.Studies.Nodes;

namespace GenBatch.Studies.Declarations;

/// <summary>The spellings of a series, and which of its keys can stand together.</summary>
internal static class SeriesMaps
{
    private static readonly string[] DataKeys = Key.NamesOf(SourceKeys.OfData);

    /// <summary>A file's name or a list of numbers as the map that it stands for.</summary>
    public static MapNode AsMap(Node series, SeriesUse use) =>
        series switch
        {
            MapNode map => map,
            Scalar { Number: null } => MapNode.Of(SourceKeys.File.Name, series),
            _ => MapNode.Of(use.IsMostlyNumber ? SourceKeys.Values.Name : SourceKeys.Mw.Name, series),
        };

    /// <summary>Whether it says where its values are, rather than only adjusting another series.</summary>
    public static bool NamesData(Node series) => series is not MapNode map || Array.Exists(DataKeys, map.Has);

    /// <summary>The series without its other forms, if the key that is about to be set starts a new one.</summary>
    public static MapNode WithRoomFor(MapNode series, string key)
    {
        if (!DataKeys.Contains(key))
            return series;
        series = series.Without(Array.FindAll(DataKeys, other => other != key));
        return key == FormulaKeys.Of.Name ? series : series.Without(FormulaKeys.Points.Name);
    }

    /// <summary>
    /// The series with some source keys changed, and without those that cannot stand beside the new ones.
    /// </summary>
    public static MapNode Changed(MapNode series, MapNode changes)
    {
        if (changes.Has(SourceKeys.Mw.Name) || changes.Has(SourceKeys.Values.Name))
            series = series.Without(Key.NamesOf(SourceKeys.OfSeries.Except(SourceKeys.OfSeriesInStudy)));
        if (SourceKeys.OfColumnChoice.Any(key => changes.Has(key.Name)))
            series = series.Without(Key.NamesOf(SourceKeys.OfColumnChoice));
        foreach (var entry in changes.Entries.Where(entry => !entry.Value.IsNull))
            series = WithRoomFor(series, entry.Key);
        return series.Overlaid(changes);
    }
}
