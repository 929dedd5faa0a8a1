namespace GenBatch.Engine.Demand;

/// <summary>
/// An area's load after forecast uncertainty, profiles, firm exchanges and interruptions, in that order.
/// </summary>
internal sealed class NetLoad
{
    private readonly Area area;
    private readonly LoadYear?[] years;

    public NetLoad(Area area, Period period)
    {
        this.area = area;
        Period = period;
        LevelWeights = ForecastLevels.Weights(ForecastLevels.IsUncertain(area));
        years = new LoadYear[period.WeatherYears * LevelWeights.Length];
    }

    public Period Period { get; }

    public double[] LevelWeights { get; }

    /// <summary>The level of the forecast itself.</summary>
    public int CentralLevel => LevelWeights.Length / 2;

    /// <summary>The peak and the energy of the forecast load, by weather year.</summary>
    public Forecast[] Forecasts => field ??= Forecast.ByWeatherYear(Period, ReportedMw);

    /// <summary>Null unless the load is sized by its mean peak, and the weather years have weights.</summary>
    private double? WeightedMeanPeakMw
    {
        get
        {
            if (Period.Weights is null || area.Load is not { MeanPeakMw: not null, Series: var series })
                return null;
            field ??= Period.Mean(year => Period.YearOf(series, year).Mw.ToArray().Max());
            return field > 0 ? field : null;
        }
    }

    /// <summary>Whether another area has the same net load, whatever its units.</summary>
    public bool Suits(Area other, Period period)
    {
        if (period != Period || other.Load != area.Load)
            return false;
        if (other.LoadFactor != area.LoadFactor || CalibratedMwOf(other) != CalibratedMwOf(area))
            return false;
        foreach (var kind in AssetKind.OfAreas)
        {
            if (kind.ShapesNetLoad && !kind.IsSameIn(area, other))
                return false;
        }
        return true;
    }

    /// <summary>An area with no uncertainty has the same load at every level.</summary>
    public LoadYear At(int weatherYear, int level)
    {
        if (LevelWeights.Length == 1)
            level = 0;
        ref var year = ref years[weatherYear * LevelWeights.Length + level];
        year ??= Build(weatherYear, deviations: level - CentralLevel);
        return year;
    }

    /// <summary>Every weather year at every level, with its probability.</summary>
    public IEnumerable<(LoadYear Year, double Weight)> All() =>
        from weatherYear in Enumerable.Range(0, Period.WeatherYears)
        from level in Enumerable.Range(0, LevelWeights.Length)
        select (At(weatherYear, level), LevelWeights[level] * Period.WeightOf(weatherYear) / Period.WeatherYears);

    /// <summary>A new array with the load as forecast, which is zero for an area that has none.</summary>
    public double[] ForecastMw(int weatherYear)
    {
        var mw = new double[Period.Steps(weatherYear)];
        if (area.Load is not { } load)
            return mw;
        var series = Period.Aligned(load.Series, weatherYear);
        var (divisor, factor) = load.Scaling(WeightedMeanPeakMw);
        double addMw = load.AddMw;
        double loadFactor = area.LoadFactor;
        for (int step = 0; step < mw.Length; step++)
            mw[step] = (series[step] / divisor * factor + addMw) * loadFactor;
        return mw;
    }

    /// <summary>As <see cref="ForecastMw"/>, with the constant that a calibration has added.</summary>
    public double[] ReportedMw(int weatherYear)
    {
        double[] mw = ForecastMw(weatherYear);
        double calibratedMw = CalibratedMwOf(area);
        foreach (ref double value in mw.AsSpan())
            value += calibratedMw;
        return mw;
    }

    /// <summary>Each week's highest net load at the central forecast, in any weather year.</summary>
    public double[] WeeklyPeaksMw()
    {
        double[] peaksMw = [.. Enumerable.Repeat(double.NegativeInfinity, Period.Weeks)];
        for (int weatherYear = 0; weatherYear < Period.WeatherYears; weatherYear++)
        {
            var year = At(weatherYear, CentralLevel);
            foreach (int step in year.DailyPeakSteps)
            {
                int week = step / Period.StepsPerWeek;
                peaksMw[week] = Math.Max(peaksMw[week], year.Mw[step]);
            }
        }
        return peaksMw;
    }

    private static double CalibratedMwOf(Area area) => area.IsCalibrated ? area.ConstantLoadMw : 0;

    /// <summary>The net load when the load is so many standard deviations above its forecast.</summary>
    private LoadYear Build(int weatherYear, int deviations)
    {
        double[] mw = ForecastMw(weatherYear);
        if (deviations != 0 && area.Load is { } load)
        {
            foreach (ref double value in mw.AsSpan())
                value *= 1 + deviations * load.UncertaintyPct / 100;
        }
        foreach (var profile in area.Profiles.ByName(profile => profile.Name))
            Add(profile.Series, -profile.Multiplier(), 0);
        if (area.FirmImport is { } import)
            Add(import.Series, -import.Scale, -import.Mw);
        if (area.FirmExport is { } export)
            Add(export.Series, export.Scale, export.Mw);
        foreach (var interruptible in area.InterruptibleLoads.Where(one => one.Called == CallRule.PeakDays))
        {
            var cutMw = new Timeline(Period).Of(interruptible.VaryingMw ?? interruptible.Mw, weatherYear);
            Interruptions.Apply(interruptible, cutMw, mw, Period);
        }
        return new LoadYear(mw, Period.StepsPerDay);

        void Add(Series? series, double scale, double constantMw)
        {
            if (series is null)
            {
                foreach (ref double value in mw.AsSpan())
                    value += constantMw;
                return;
            }
            var values = Period.Aligned(series, weatherYear);
            for (int step = 0; step < mw.Length; step++)
                mw[step] += values[step] * scale + constantMw;
        }
    }
}
