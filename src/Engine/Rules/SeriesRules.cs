using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Rules;

internal static class SeriesRules
{
    public static IReadOnlyList<Fault> Check(Series series)
    {
        var check = new Checker("");
        if (series.StepMinutes <= 0 || 24 * 60 % series.StepMinutes != 0)
        {
            check.Fail(
                "step_minutes",
                $"step_minutes is {series.StepMinutes}; it must divide a day, as 5, 15, 30 and 60 do."
            );
        }
        else if (series.Years.Count == 0 || series.Years.Any(year => year.Mw.IsEmpty))
        {
            check.Fail("mw", "The series is empty; it needs at least one value.");
        }
        else if (!double.IsFinite(series.HighestMw) || !double.IsFinite(series.LowestMw))
        {
            check.Fail("mw", "The series holds a value that is not a finite number.");
        }
        else if (series.Years.Max(year => year.Mw.Length) is > Limits.StepsPerWeatherYear and var steps)
        {
            check.Fail(
                "mw",
                $"The series has {steps:N0} steps in one period; the limit is {Limits.StepsPerWeatherYear:N0}."
            );
        }
        else if (series.Years.Any(year => year.LeapDay is < 0 or > 365))
        {
            check.Fail("mw", "A leap day lies outside its year.");
        }
        else if (series.Years.FirstOrDefault(year => !Match(year, series.Years[0], series.StepsPerDay)) is { } odd)
        {
            check.Fail(
                "years",
                $"Weather year {odd.Name} has {odd.Mw.Length:N0} steps, but {series.Years[0].Name} has {series.Years[0].Mw.Length:N0}."
            );
        }

        return check.Faults;
    }

    /// <summary>Checks that a series can be laid beside the others of its system, step by step.</summary>
    public static void CheckFit(Series series, Period period, string key, Func<Series, string> nameOf, Checker check)
    {
        var calendar = period.Calendar;
        if (series.StepMinutes != calendar.StepMinutes)
        {
            check.Fail(
                key,
                $"{nameOf(series)} has {series.TotalSteps:N0} steps of {series.StepMinutes} minutes, but {nameOf(calendar)} has "
                    + $"{calendar.TotalSteps:N0} of {calendar.StepMinutes}. All series need the same step."
            );
            return;
        }
        if (series.Years.Count != 1 && series.Years.Count != period.WeatherYears)
        {
            check.Fail(
                key,
                $"{nameOf(series)} has {series.Years.Count} weather years ({series.TotalSteps:N0} steps), but {nameOf(period.Weather)} "
                    + $"has {period.WeatherYears} ({period.Weather.TotalSteps:N0} steps). Each series needs the same number, or just one."
            );
            return;
        }
        // A calendar with the wrong number of years gets its own fault.
        bool isCalendarWhole = calendar.Years.Count == 1 || calendar.Years.Count == period.WeatherYears;
        for (int year = 0; year < period.WeatherYears && isCalendarWhole; year++)
        {
            WeatherYear own = Period.YearOf(series, year),
                wanted = Period.YearOf(calendar, year);
            if (!Match(own, wanted, period.StepsPerDay))
            {
                check.Fail(
                    key,
                    $"{nameOf(series)} has {own.Mw.Length:N0} steps, but {nameOf(calendar)} has {wanted.Mw.Length:N0}. "
                        + "All series need the same length, a leap day aside."
                );
                return;
            }
            if (own.Mw.Length < wanted.Mw.Length)
            {
                check.Warn(
                    key,
                    $"{nameOf(series)} lacks the 29 February that {nameOf(calendar)} has, so its 28 February is repeated."
                );
            }
            else if (own.Mw.Length > wanted.Mw.Length)
            {
                check.Warn(
                    key,
                    $"{nameOf(series)} has a 29 February that {nameOf(calendar)} lacks, so that day is left out."
                );
            }
        }
        if (
            series.Years.Count > 1
            && IsCalendarYear(series.Years[0].Name)
            && IsCalendarYear(period.NameOf(0))
            && Enumerable
                .Range(0, period.WeatherYears)
                .FirstOrDefault(year => series.Years[year].Name != period.NameOf(year), -1)
                is >= 0
                    and var odd
        )
        {
            check.Warn(
                key,
                $"Weather years pair by position, so {series.Years[odd].Name} of {nameOf(series)} "
                    + $"goes with {period.NameOf(odd)} of {nameOf(period.Weather)}."
            );
        }
    }

    private static bool IsCalendarYear(string name) => name.Length == 4 && name.All(char.IsAsciiDigit);

    private static bool Match(WeatherYear one, WeatherYear other, int stepsPerDay) =>
        one.Mw.Length == other.Mw.Length || Period.DifferByLeapDay(one.Mw.Length, other.Mw.Length, stepsPerDay);
}
