using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Demand;

/// <summary>The steps, days, weeks and weather years that all of a system's series share.</summary>
/// <param name="Calendar">The series that sets the length of each year: a load, if there is one.</param>
/// <param name="Weather">The series with the most weather years, which names them.</param>
internal sealed record Period(Series Calendar, Series Weather)
{
    public int WeatherYears => Weather.Years.Count;

    public int StepMinutes => Calendar.StepMinutes;

    public double StepHours => Calendar.StepHours;

    public int StepsPerDay => Calendar.StepsPerDay;

    public int StepsPerWeek => 7 * StepsPerDay;

    public int Weeks => Calendar.Weeks;

    public int WholeWeeks => Calendar.Years.Min(year => year.Mw.Length) / StepsPerWeek;

    public int MostSteps => Calendar.Years.Max(year => year.Mw.Length);

    /// <summary>When the first step starts, if a load is dated.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The weights of the weather years as they were given; null if all are equal.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>The mean length, by the weights of the weather years.</summary>
    public double Hours => Weights is null ? Calendar.Hours : Mean(HoursOf);

    /// <summary>The period of a system that has at least one series.</summary>
    public static Period Of(PowerSystem system) =>
        Find(system) ?? throw new ArgumentException("The system has no series.", nameof(system));

    /// <summary>The period of any system. That of one with no series is a year of hours.</summary>
    public static Period OfAny(PowerSystem system)
    {
        if (Find(system) is { } period)
            return period;
        var year = Series.Of(new double[365 * 24]);
        return new Period(year, year);
    }

    public static bool HasUnitsThatCanRunOut(PowerSystem system)
    {
        if (!system.Areas.Any(area => area.HasEnergyLimits()))
            return false;
        var period = Of(system);
        return system.Areas.SelectMany(area => area.AllUnits()).Any(unit => unit.Count > 0 && period.CanRunOut(unit));
    }

    /// <summary>A series with a single year repeats it in every weather year.</summary>
    public static WeatherYear YearOf(Series series, int weatherYear) =>
        series.Years[series.Years.Count == 1 ? 0 : weatherYear];

    /// <summary>Whether two years have the same length, a leap day aside.</summary>
    public static bool CanAlign(WeatherYear one, WeatherYear other, int stepsPerDay)
    {
        int fewer = Math.Min(one.Mw.Length, other.Mw.Length);
        int more = Math.Max(one.Mw.Length, other.Mw.Length);
        return fewer == more || (fewer == 365 * stepsPerDay && more == 366 * stepsPerDay);
    }

    public bool Equals(Period? other) =>
        Calendar == other?.Calendar
        && Weather == other.Weather
        && Start == other.Start
        && (Weights ?? []).SequenceEqual(other.Weights ?? []);

    public override int GetHashCode() => HashCode.Combine(Calendar, Weather, Start);

    /// <summary>What a weather year counts for, where the mean year counts for 1.</summary>
    public double WeightOf(int weatherYear) =>
        Weights is null ? 1 : Weights[weatherYear] * Weights.Count / Weights.Sum();

    /// <summary>The weighted mean over the weather years.</summary>
    public double Mean(Func<int, double> valueIn) =>
        Enumerable.Range(0, WeatherYears).Average(weatherYear => WeightOf(weatherYear) * valueIn(weatherYear));

    public int Steps(int weatherYear) => YearOf(Calendar, weatherYear).Mw.Length;

    /// <summary>Whether a unit could spend its week's energy. If it could not, it is like any other unit.</summary>
    public bool CanRunOut(Unit unit)
    {
        if ((unit.VaryingEnergyMwhPerWeek?.Lowest() ?? unit.EnergyMwhPerWeek) is not { } limitMwh)
            return false;
        double weekH = Math.Min(StepsPerWeek, MostSteps) * StepHours;
        return limitMwh < unit.HighestMw() * weekH;
    }

    /// <summary>What a step multiplies by, if each hour multiplies by this.</summary>
    public double CompoundedOverStep(double factorPerH)
    {
        if (factorPerH is 0 or 1 || StepMinutes == 60)
            return factorPerH;
        return PortableMath.Exp(StepHours * PortableMath.Log(factorPerH));
    }

    public double HoursOf(int weatherYear) => Steps(weatherYear) * StepHours;

    public ReadOnlySpan<double> Week(double[] mw, int week) =>
        mw.AsSpan(week * StepsPerWeek, Math.Min(StepsPerWeek, mw.Length - week * StepsPerWeek));

    public string NameOf(int weatherYear) => Weather.Years[weatherYear].Name;

    /// <summary>
    /// A series on this calendar: a missing 29 February repeats the 28th, and a spare one is dropped.
    /// </summary>
    public ReadOnlySpan<double> Aligned(Series series, int weatherYear)
    {
        var own = YearOf(series, weatherYear);
        var wanted = YearOf(Calendar, weatherYear);
        var mw = own.Mw.Span;
        if (mw.Length == wanted.Mw.Length)
            return mw;
        if (mw.Length > wanted.Mw.Length)
            return WithoutDay(mw, own.LeapDay);
        return WithDayInserted(mw, wanted.LeapDay);
    }

    private static Period? Find(PowerSystem system)
    {
        system = system.SettledFrom ?? system;
        Series? load = null;
        Series? weather = null;
        DateTime? start = null;
        var areas = system.Areas.Count > 1 ? system.Areas.ByName(area => area.Name) : system.Areas;
        foreach (var area in areas)
        {
            if (area.Load is not null)
                load = Longer(load, area.Load.Series);
            if (start is null || area.Load?.Start < start)
                start = area.Load?.Start;
            foreach (var series in area.AllSeries())
                weather = Longer(weather, series);
        }
        foreach (var series in system.SharedSeries())
            weather = Longer(weather, series);
        if (weather is null)
            return null;

        // The load names the weather years if it has as many as any series.
        if (load?.Years.Count == weather.Years.Count)
            weather = load;
        var weights = system.WeatherWeights?.Count == weather.Years.Count ? system.WeatherWeights : null;
        return new Period(load ?? weather, weather) { Start = start, Weights = weights };
    }

    /// <summary>
    /// The one with more years, or else more steps. A leap year thus beats an ordinary one, so that no area's
    /// 29 February is lost to another's calendar.
    /// </summary>
    private static Series Longer(Series? kept, Series other)
    {
        if (kept is null)
            return other;
        if (other.Years.Count != kept.Years.Count)
            return other.Years.Count > kept.Years.Count ? other : kept;
        return other.TotalSteps > kept.TotalSteps ? other : kept;
    }

    private double[] WithoutDay(ReadOnlySpan<double> mw, int day)
    {
        int start = day * StepsPerDay;
        return [.. mw[..start], .. mw[(start + StepsPerDay)..]];
    }

    /// <summary>The new day repeats the one before it, which for the first day is the last.</summary>
    private double[] WithDayInserted(ReadOnlySpan<double> mw, int day)
    {
        int start = day * StepsPerDay;
        var dayBefore = day == 0 ? mw[^StepsPerDay..] : mw[(start - StepsPerDay)..start];
        return [.. mw[..start], .. dayBefore, .. mw[start..]];
    }
}
