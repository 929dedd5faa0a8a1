using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a series that curves can follow, at the top of a study or in an area.</summary>
internal static class WeatherKeys
{
    public const string ListName = "weather";

    public static readonly SeriesSection<WeatherSeries> Section = new(
        "Weather",
        new WeatherSeries("", SourceKeys.StandIn),
        [
            new Key<WeatherSeries, string>("name", Shapes.Text)
            {
                Description = "The series' own name, which a curve gives under of.",
                IsRequired = true,
                Apply = (weather, name) => weather with { Name = name },
            },
        ]
    )
    {
        ApplySeries = (weather, series) => weather with { Series = series },
        Use = new(SeriesMeasure.Weather),
    };
}
