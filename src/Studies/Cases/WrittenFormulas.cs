using GenBatch.Engine;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Cases;

/// <summary>The series that formulas have been written out as, so that the cases of a sweep share them.</summary>
internal sealed class WrittenFormulas
{
    /// <summary>A sweep of a curve makes a new series for each of its values, and must not keep them all.</summary>
    private const long MostValuesKept = 20_000_000;

    private readonly Dictionary<(Varying Formula, Series Steps, DateTime? Start, Series? Weather), Series> known = [];
    private long valuesKept;

    /// <summary>The period of a case that has no series but formulas.</summary>
    public Series YearOfHours => field ??= Series.Of(new double[365 * 24]);

    /// <param name="calendar">Has the steps and the start of the case.</param>
    /// <param name="followed">The weather that the formula is a curve of, if it is one.</param>
    /// <returns>Null, with the reason reported, if the weather does not fit the calendar.</returns>
    public Series? Of(Varying formula, Load calendar, WeatherSeries[] followed, Fields study)
    {
        var key = (formula, calendar.Series, calendar.Start, followed.FirstOrDefault()?.Series);
        if (known.TryGetValue(key, out var series))
            return series;
        var system = new PowerSystem([new Area { Load = calendar }]) { Weather = followed };
        var faults = Validation.Check(system, study.Binder.SeriesNames.GetValueOrDefault);
        if (!study.Passes([.. faults.Where(fault => !fault.IsWarning)]))
            return null;

        series = formula.ToSeries(system);
        if (valuesKept > MostValuesKept)
        {
            known.Clear();
            valuesKept = 0;
        }
        known.Add(key, series);
        valuesKept += series.Years.Sum(year => (long)year.Mw.Length);
        return series;
    }
}
