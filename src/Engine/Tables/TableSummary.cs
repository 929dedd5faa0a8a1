using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Tables;

/// <summary>Makes the totals of the weather years into the indices that every table method gives.</summary>
internal static class TableSummary
{
    public static Assessment Of(Question question, NetLoad netLoad, Totals[] byWeatherYear, bool hasFrequencies)
    {
        var period = netLoad.Period;
        return new(
            ToIndices(Totals.MeanOf(byWeatherYear, period), period.Hours, Forecast.Over(netLoad.Forecasts, period))
        )
        {
            IsApproximate = question.Method.WhyApproximate(question.System) is not null,
            WeatherYears = period.WeatherYears > 1 ? [.. byWeatherYear.Select(OfYear)] : null,
        };

        NamedIndices OfYear(Totals totals, int year) =>
            new(period.NameOf(year), ToIndices(totals, period.HoursOf(year), netLoad.Forecasts[year]));

        Indices ToIndices(Totals totals, double hours, Forecast forecast) =>
            new(
                hours,
                totals.LoleH,
                totals.LoleD,
                totals.EueMwh,
                hasFrequencies ? totals.Entries : null,
                question.System.Areas[0].InstalledMw(),
                forecast.PeakMw,
                forecast.EnergyMwh
            );
    }
}
