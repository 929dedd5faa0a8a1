using GenBatch.Engine.Demand;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine;

/// <summary>Writes a <see cref="Varying"/> quantity out step by step, for a load, a profile or an exchange.</summary>
public static class VaryingSeries
{
    /// <summary>The quantity in every step of a system's period.</summary>
    /// <param name="quantity">One that has passed <see cref="Validation.Check(Varying, string)"/>.</param>
    /// <param name="system">
    /// Gives the steps, the calendar and the weather. Its series must fit together. If it has none, the period is a
    /// year of 8,760 hours.
    /// </param>
    /// <param name="area">Whose weather a curve looks for first.</param>
    /// <exception cref="AdequacyException">The quantity is a curve of a weather that is not there.</exception>
    public static Series ToSeries(this Varying quantity, PowerSystem system, Area? area = null)
    {
        if (quantity.Of is { } name && Settling.WeatherNamed(name, system, area) is null)
            throw AdequacyException.Of("of", Settling.NoSuchWeather(name, system, area));
        var period = Period.OfAny(system);
        var timeline = new Timeline(period);
        var linked = new Settling(system).Linked(quantity, area) ?? quantity;

        // What does not follow the weather needs only the calendar's years.
        var named = linked.Series?.Years.Count > 1 ? period.Weather : period.Calendar;
        var years = new WeatherYear[named.Years.Count];
        for (int year = 0; year < years.Length; year++)
        {
            var values = timeline.Of(linked, year);
            double[] mw = [.. Enumerable.Range(0, period.Steps(year)).Select(step => values[step])];
            years[year] = new WeatherYear(named.Years[year].Name, mw, Period.YearOf(period.Calendar, year).LeapDay);
        }
        return new Series(years, period.StepMinutes);
    }
}
