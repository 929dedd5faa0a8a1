using System.Runtime.CompilerServices;
using GenBatch.Engine;

namespace GenBatch.Studies.Keys;

/// <summary>Multiplies out the series whose model has no scale of its own, and knows what each was made from.</summary>
internal sealed class ScaledSeries
{
    /// <summary>It is weak, since a sweep makes a series for each of its values.</summary>
    private readonly ConditionalWeakTable<Series, Series> originals = [];

    public Series Times(Series series, double scale)
    {
        var years = series.Years.Select(year =>
            year with
            {
                Mw = Array.ConvertAll(year.Mw.ToArray(), value => value * scale),
            }
        );
        var scaled = new Series(years, series.StepMinutes);
        originals.Add(scaled, series);
        return scaled;
    }

    /// <summary>The series as the study has it.</summary>
    public Series OriginalOf(Series series) => originals.TryGetValue(series, out var original) ? original : series;
}
