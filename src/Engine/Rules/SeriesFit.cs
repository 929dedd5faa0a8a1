using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Rules;

/// <summary>Checks that each series can be laid beside the others of its system, step by step.</summary>
internal sealed class SeriesFit(PowerSystem system, Period period, Func<Series, string?>? sourceOf, Checker check)
{
    private readonly Series calendar = period.Calendar;
    private readonly Series weather = period.Weather;

    public void Check(Area area)
    {
        if (area.Load is { } load)
            Check(load.Series, "load");
        foreach (var kind in AssetKind.OfAreas)
        {
            // What has no name stands in the study as a number or series of MW, and its key says so.
            foreach (var (_, series) in kind.SeriesIn(area))
                Check(series, kind.IsNamed ? kind.Key : $"{kind.Key}_mw");
        }
        Check(area.Weather, VaryingUse.AllIn(area));
    }

    /// <summary>Checks the series that belong to no area.</summary>
    public void CheckShared() => Check(system.Weather, VaryingUse.BetweenAreasOf(system));

    private void Check(IReadOnlyList<WeatherSeries> weathers, IReadOnlyList<VaryingUse> uses)
    {
        if (weathers.Count + uses.Count == 0)
            return;
        foreach (var one in weathers)
            Check(one.Series, "weather");
        foreach (var use in uses.DistinctBy(use => use.Value.Series))
        {
            if (use.Value.Series is { } series)
                Check(series, use.Kind.Key);
        }
    }

    private void Check(Series series, string key)
    {
        if (series == calendar && series == weather)
            return;
        if (CheckStep(series, key) && CheckYearCount(series, key) && CheckLengths(series, key))
            CheckYearNames(series, key);
    }

    private static bool IsCalendarYear(string name) => name.Length == 4 && name.All(char.IsAsciiDigit);

    private static string RoleOf(Series series, Area area)
    {
        if (area.Load?.Series == series)
            return "the load";
        var roles =
            from kind in AssetKind.OfAreas
            from use in kind.SeriesIn(area)
            where use.Series == series
            select kind.Describe(use.Asset);
        return roles.FirstOrDefault() ?? RoleOf(series, area.Weather, VaryingUse.AllIn(area));
    }

    private static string RoleOf(Series series, IReadOnlyList<WeatherSeries> weathers, IReadOnlyList<VaryingUse> uses)
    {
        if (weathers.FirstOrDefault(one => one.Series == series) is { } named)
            return $"weather \"{named.Name}\"";
        return $"the {uses.First(use => use.Value.Series == series).Description}";
    }

    private bool CheckStep(Series series, string key)
    {
        if (series.StepMinutes == calendar.StepMinutes)
            return true;
        check.Fail(
            key,
            $"{NameOf(series)} has {series.TotalSteps:N0} steps of {series.StepMinutes} minutes, "
                + $"but {NameOf(calendar)} has {calendar.TotalSteps:N0} of {calendar.StepMinutes}. "
                + "All series need the same step. In a study, `step_minutes: 60` at the top level brings them to one.",
            series
        );
        return false;
    }

    private bool CheckYearCount(Series series, string key)
    {
        if (HasRightYearCount(series))
            return true;
        check.Fail(
            key,
            $"{NameOf(series)} has {series.Years.Count} weather years ({series.TotalSteps:N0} steps), "
                + $"but {NameOf(weather)} has {period.WeatherYears} ({weather.TotalSteps:N0} steps). "
                + "Each series needs the same number, or just one.",
            series
        );
        return false;
    }

    private bool CheckLengths(Series series, string key)
    {
        // A calendar with the wrong number of years gets its own fault.
        if (!HasRightYearCount(calendar))
            return true;
        for (int year = 0; year < period.WeatherYears; year++)
        {
            var own = Period.YearOf(series, year);
            var wanted = Period.YearOf(calendar, year);
            if (own.Mw.Length == wanted.Mw.Length)
                continue;
            string name = NameOf(series);
            string other = NameOf(calendar);
            if (!Period.CanAlign(own, wanted, period.StepsPerDay))
            {
                string lengths = $"{name} has {own.Mw.Length:N0} steps, but {other} has {wanted.Mw.Length:N0}.";
                const string Advice = "In a study, `align: calendar` at the top level cuts a longer one to the load.";
                check.Fail(key, $"{lengths} All series need the same length, a leap day aside. {Advice}", series);
                return false;
            }
            string warning = $"{name} has a 29 February that {other} lacks, so that day is left out.";
            if (own.Mw.Length < wanted.Mw.Length)
                warning = $"{name} lacks the 29 February that {other} has, so its 28 February is repeated.";
            check.Warn(key, warning, series);
        }
        return true;
    }

    private void CheckYearNames(Series series, string key)
    {
        if (series.Years.Count == 1 || !IsCalendarYear(series.Years[0].Name) || !IsCalendarYear(period.NameOf(0)))
            return;
        foreach (var (own, paired) in series.Years.Zip(weather.Years))
        {
            if (own.Name == paired.Name)
                continue;
            string pair = $"{own.Name} of {NameOf(series)} goes with {paired.Name} of {NameOf(weather)}";
            check.Warn(key, $"Weather years pair by position, so {pair}.", series);
            return;
        }
    }

    private bool HasRightYearCount(Series series) =>
        series.Years.Count == 1 || series.Years.Count == period.WeatherYears;

    /// <summary>Such as <c>profile "wind" of area "north" (wind.csv)</c>.</summary>
    private string NameOf(Series series)
    {
        var area = system.Areas.FirstOrDefault(area => area.AllSeries().Contains(series));
        string name = area is null
            ? RoleOf(series, system.Weather, VaryingUse.BetweenAreasOf(system))
            : RoleOf(series, area);
        if (area?.Name.Length > 0)
            name += $" of area \"{area.Name}\"";
        if (sourceOf?.Invoke(series) is { } source)
            name += $" ({source})";
        return name;
    }
}
