using GenBatch.Engine.Demand;

namespace GenBatch.Engine.Rules;

/// <summary>The rules for one series on its own.</summary>
internal static class SeriesRules
{
    /// <summary>Gives only the first fault, since each rule assumes that those before it hold.</summary>
    public static IReadOnlyList<Fault> Check(Series series) => FirstFault(series) is { } fault ? [fault] : [];

    private static Fault? FirstFault(Series series)
    {
        int minutes = series.StepMinutes;
        if (minutes <= 0 || 24 * 60 % minutes != 0)
            return new("step_minutes", $"step_minutes is {minutes}; it must divide a day, as 5, 15, 30 and 60 do.");
        if (series.Years.Count == 0 || series.Years.Any(year => year.Mw.IsEmpty))
            return new("mw", "The series is empty; it needs at least one value.");
        if (!double.IsFinite(series.HighestMw) || !double.IsFinite(series.LowestMw))
            return new("mw", "The series holds a value that is not a finite number.");

        const int MostSteps = Limits.StepsPerWeatherYear;
        int steps = series.Years.Max(year => year.Mw.Length);
        if (steps > MostSteps)
            return new("mw", $"The series has {steps:N0} steps in one period; the limit is {MostSteps:N0}.");
        if (series.Years.Any(year => year.LeapDay is < 0 or > 365))
            return new("mw", "A leap day lies outside its year.");

        var first = series.Years[0];
        var odd = series.Years.FirstOrDefault(year => !Period.CanAlign(year, first, series.StepsPerDay));
        if (odd is null)
            return null;
        string oddLength = $"Weather year {odd.Name} has {odd.Mw.Length:N0} steps";
        return new("years", $"{oddLength}, but {first.Name} has {first.Mw.Length:N0}.");
    }
}
