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

    public double Hours => Calendar.Hours;

    /// <summary>The period of a system that has at least one series.</summary>
    public static Period Of(PowerSystem system)
    {
        Series? load = null,
            weather = null;
        foreach (var area in system.Areas.Count > 1 ? system.Areas.ByName(area => area.Name) : system.Areas)
        {
            load = Longer(load, area.Load?.Series);
            foreach (var series in area.AllSeries())
                weather = Longer(weather, series);
        }
        ArgumentNullException.ThrowIfNull(weather);
        return new Period(load ?? weather, load?.Years.Count == weather.Years.Count ? load : weather);

        // A leap year beats an ordinary one, so that no area's 29 February is lost to another's calendar.
        static Series? Longer(Series? kept, Series? other) =>
            kept is null
            || (
                other is not null
                && (other.Years.Count, other.TotalSteps).CompareTo((kept.Years.Count, kept.TotalSteps)) > 0
            )
                ? other
                : kept;
    }

    public static WeatherYear YearOf(Series series, int weatherYear) =>
        series.Years[series.Years.Count == 1 ? 0 : weatherYear];

    public static bool DifferByLeapDay(int steps, int otherSteps, int stepsPerDay) =>
        Math.Min(steps, otherSteps) == 365 * stepsPerDay && Math.Max(steps, otherSteps) == 366 * stepsPerDay;

    public int Steps(int weatherYear) => YearOf(Calendar, weatherYear).Mw.Length;

    public double HoursOf(int weatherYear) => Steps(weatherYear) * StepHours;

    public ReadOnlySpan<double> Week(double[] mw, int week) =>
        mw.AsSpan(week * StepsPerWeek, Math.Min(StepsPerWeek, mw.Length - week * StepsPerWeek));

    public string NameOf(int weatherYear) => Weather.Years[weatherYear].Name;

    /// <summary>
    /// A series on this calendar: a missing 29 February repeats the 28th, and a spare one is dropped.
    /// </summary>
    public ReadOnlySpan<double> Aligned(Series series, int weatherYear)
    {
        WeatherYear own = YearOf(series, weatherYear),
            wanted = YearOf(Calendar, weatherYear);
        var mw = own.Mw.Span;
        if (mw.Length == wanted.Mw.Length)
            return mw;
        int leapDay = (mw.Length > wanted.Mw.Length ? own : wanted).LeapDay * StepsPerDay;
        double[] aligned =
            mw.Length > wanted.Mw.Length
                ? [.. mw[..leapDay], .. mw[(leapDay + StepsPerDay)..]]
                :
                [
                    .. mw[..leapDay],
                    .. mw.Slice((leapDay == 0 ? mw.Length : leapDay) - StepsPerDay, StepsPerDay),
                    .. mw[leapDay..],
                ];
        return aligned;
    }
}
