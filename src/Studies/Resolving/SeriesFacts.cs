using GenBatch.Inputs;
using GenBatch.Inputs.Dates;

namespace GenBatch.Studies;

/// <summary>What a study's file gave for one series, before any scaling, shifting or change of step.</summary>
/// <param name="Name">"load", or the name of the profile or the weather; null for any other series.</param>
/// <param name="Zone">Null if neither the file nor the study gives it.</param>
/// <param name="EnergyMwh">That of the mean weather year; null if the series is not power.</param>
public sealed record SeriesFacts(string? Name, string File, StampedSeries Read, string? Zone, double? EnergyMwh)
{
    internal static SeriesFacts Of(string? name, string file, StampedSeries read, SeriesRequest request)
    {
        var series = read.Series;
        double sum = 0;
        foreach (var year in series.Years)
        {
            foreach (double value in year.Mw.Span)
                sum += value;
        }
        double energyMwh = sum * series.StepMinutes / Minutes.PerHour / series.Years.Count;
        string? zone = request.Time.Zone?.Name ?? ZoneShownBy(read.Start);
        return new SeriesFacts(name, file, read, zone, request.Measure == SeriesMeasure.Power ? energyMwh : null);
    }

    private static string? ZoneShownBy(SeriesStart? start)
    {
        string? zone = start?.OffsetMinutes is { } offset ? Minutes.AsZone(offset) : null;
        if (start?.LocalClock is { } local)
            return $"UTC, beside {Minutes.AsZone(local.AheadMinutes)}";
        return start?.ClockChanges.Count > 0 ? $"{zone ?? "local"}, with clock changes" : zone;
    }
}
