using System.Globalization;
using System.Text;

namespace GenBatch.EndToEnd;

/// <summary>A large synthetic study whose ratings, outages and load follow the temperature.</summary>
internal static class WeatherStudy
{
    private const int HoursPerYear = 8760;

    // This leaves about an hour of loss a year.
    private const double MeanPeakShare = 0.88;

    private static readonly UnitType[] Types =
    [
        new("Gas CC", Mw: 200, For: 0.04, MttrH: 40, ColdFactor: 3, HotRating: 0.9),
        new("Gas CT", Mw: 60, For: 0.07, MttrH: 30, ColdFactor: 3.5, HotRating: 0.85),
        new("Coal", Mw: 150, For: 0.08, MttrH: 60, ColdFactor: 1.8, HotRating: 0.96),
        new("Nuclear", Mw: 400, For: 0.03, MttrH: 150, ColdFactor: 1.2, HotRating: 0.97),
        new("Oil", Mw: 20, For: 0.1, MttrH: 50, ColdFactor: 2.5, HotRating: 0.92),
        new("Hydro", Mw: 50, For: 0.02, MttrH: 20, ColdFactor: 1.5, HotRating: 0.88),
    ];

    /// <summary>Each unit has its own capacity and outage rate, and its type's curves.</summary>
    /// <param name="write">Writes a file of that name with that text.</param>
    /// <returns>The name of the study file.</returns>
    public static string WriteTo(Func<string, string, string> write, int units, int years)
    {
        var random = new Random(1);
        double[][] celsius = [.. Enumerable.Range(0, years).Select(_ => TemperaturesC(random))];
        write("temperature.csv", Table(celsius));
        write("weather-load.csv", Table([.. celsius.Select(year => year.Select(LoadMw).ToArray())]));

        var table = new StringBuilder("name,type,capacity_mw,for\n");
        double installedMw = 0;
        for (int unit = 0; unit < units; unit++)
        {
            var type = Types[unit % Types.Length];
            double mw = Math.Round(type.Mw * (0.6 + 0.8 * random.NextDouble()), 1);
            double rate = type.For * (0.7 + 0.6 * random.NextDouble());
            table.Append(CultureInfo.InvariantCulture, $"U{unit},{type.Name},{mw},{rate:0.00000}\n");
            installedMw += mw;
        }
        write("weather-units.csv", table.ToString());

        string study = $$"""
            load: {file: weather-load.csv, years: all, mean_peak_mw: {{(long)(MeanPeakShare * installedMw)}}}
            weather: [{name: temperature, file: temperature.csv, years: all}]
            unit_types: [{{string.Join(", ", Types.Select(TextOf))}}]
            units: weather-units.csv
            method: {years: 2000}
            sweep: {method.name: [convolution, monte-carlo]}
            """;
        return write("weather.yaml", study);
    }

    private static string TextOf(UnitType type) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $$"""
            {name: {{type.Name}}, mttr_h: {{type.MttrH}},
              outage_factor: {of: temperature, points: [[-20, {{type.ColdFactor}}], [0, 1], [30, 1], [40, 1.4]]},
              rating: {of: temperature, points: [[15, 1], [40, {{type.HotRating}}]]} }
            """
        );

    /// <summary>The seasons, the time of day, and spells of warm or cold that last for some days.</summary>
    private static double[] TemperaturesC(Random random)
    {
        var celsius = new double[HoursPerYear];
        double spellC = 0;
        for (int hour = 0; hour < HoursPerYear; hour++)
        {
            spellC = 0.99 * spellC + 1.6 * (random.NextDouble() - 0.5);
            double seasonC = -13 * Math.Cos(Math.Tau * (hour - 400) / HoursPerYear);
            celsius[hour] = 12 + seasonC + 4 * Math.Cos(Math.Tau * (hour - 15) / 24) + spellC;
        }
        return celsius;
    }

    /// <summary>Heating and cooling on a daily shape.</summary>
    private static double LoadMw(double celsius, int hour)
    {
        double daily = 1000 + 100 * Math.Cos(Math.Tau * (hour - 16) / 24);
        return daily * (1 + 0.014 * Math.Max(0, 12 - celsius) + 0.016 * Math.Max(0, celsius - 20));
    }

    /// <summary>A column for each weather year.</summary>
    private static string Table(double[][] years)
    {
        var text = new StringBuilder().AppendJoin(',', years.Select((_, year) => $"y{1981 + year}")).Append('\n');
        for (int hour = 0; hour < HoursPerYear; hour++)
        {
            var cells = years.Select(year => year[hour].ToString("0.00", CultureInfo.InvariantCulture));
            text.AppendJoin(',', cells).Append('\n');
        }
        return text.ToString();
    }

    private sealed record UnitType(
        string Name,
        double Mw,
        double For,
        double MttrH,
        double ColdFactor,
        double HotRating
    );
}
