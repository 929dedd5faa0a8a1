namespace GenBatch.Engine.Demand;

/// <summary>The peak and the energy of the forecast load, before profiles and adjustments.</summary>
internal readonly record struct Forecast(double PeakMw, double EnergyMwh)
{
    public static Forecast[] ByWeatherYear(Period period, Func<int, double[]> forecastMw)
    {
        var forecasts = new Forecast[period.WeatherYears];
        for (int weatherYear = 0; weatherYear < forecasts.Length; weatherYear++)
        {
            double peakMw = double.NegativeInfinity;
            double sumMw = 0;
            foreach (double mw in forecastMw(weatherYear))
            {
                if (mw > peakMw)
                    peakMw = mw;
                sumMw += mw;
            }
            forecasts[weatherYear] = new Forecast(peakMw, sumMw * period.StepHours);
        }
        return forecasts;
    }

    /// <summary>By weather year, for several areas together.</summary>
    public static Forecast[] OfAreas(NetLoad[] areas)
    {
        if (areas.Length == 1)
            return areas[0].Forecasts;
        return ByWeatherYear(areas[0].Period, year => LoadYear.Sum(areas.Select(area => area.ReportedMw(year))));
    }

    /// <summary>The highest peak and the mean energy.</summary>
    public static Forecast Over(Forecast[] years, Period period) =>
        years.Length == 1 ? years[0] : new(years.Max(year => year.PeakMw), period.Mean(year => years[year].EnergyMwh));
}
