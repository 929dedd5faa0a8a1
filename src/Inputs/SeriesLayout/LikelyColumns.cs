using GenBatch.Inputs.Diagnostics;
using GenBatch.Inputs.Layout;

namespace GenBatch.Inputs.SeriesLayout;

/// <summary>Offers ways to take a series from several value columns, with the likeliest first.</summary>
internal static class LikelyColumns
{
    private const int MostOffered = 3;

    private static readonly WordList OfLoad = new("load demand totaldemand consumption last netzlast consommation nd");
    private static readonly WordList OfOutput = new("electricity output power generation");
    private static readonly WordList OfMeasured = new("actual ist measured realised");
    private static readonly WordList OfOthers = new("forecast prognose prévision residual net price capacity");

    public static Remedy[] Offer(List<Column> numeric, Table table, bool isLoad)
    {
        var ranked = numeric.OrderByDescending(column => Score(column, isLoad)).ToList();
        bool isClear = Score(ranked[0], isLoad) > Math.Max(0, Score(ranked[1], isLoad));
        bool areYears = numeric.TrueForAll(column => column.Words.Any(HeaderCells.IsYear));
        var years = new Remedy("years: all", "to make each a weather year") { IsLikely = areYears };
        var single = ranked.Take(MostOffered).Select((column, place) => Choosing(column, place == 0 && isClear));
        Remedy[] others = [.. single, new Remedy("columns: all", "to add them up")];
        return areYears ? [years, .. others] : [.. others, years];

        Remedy Choosing(Column column, bool isLikely) =>
            new($"column: {YamlText.Of(ColumnSearch.SureNameOf(column, table.Columns))}") { IsLikely = isLikely };
    }

    private static int Score(Column column, bool isLoad)
    {
        var ofWanted = isLoad ? OfLoad : OfOutput;
        int score = ofWanted.ContainsAny(column.Words) ? 2 : 0;
        if (OfMeasured.ContainsAny(column.Words))
            score++;
        return OfOthers.ContainsAny(column.Words) ? score - 2 : score;
    }
}
