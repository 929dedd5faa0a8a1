using GenBatch.Engine;
using GenBatch.Inputs;
using GenBatch.Studies.Keys;

namespace GenBatch.Studies.Declarations;

/// <summary>The keys of a series that curves can follow, at the top of a study or in an area.</summary>
internal static class WeatherKeys
{
    public const string ListName = "weather";

    private static readonly Key<double, double> Scale = new("scale", Shapes.Scale)
    {
        Description = "Multiplies the series, as 0.1 does tenths of a degree.",
        Default = "1",
        Apply = (_, scale) => scale,
    };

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
            Scale,
        ]
    )
    {
        ApplySeries = (weather, series) => weather with { Series = series },
        ScaleOfValues = Scale,
        Use = new(SeriesMeasure.Weather),
    };
}
