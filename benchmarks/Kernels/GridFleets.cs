using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>
/// Synthetic grids of wind, solar, gas and batteries, whose areas lean on each other every evening. Each loses load for
/// a few hours a year.
/// </summary>
internal static class GridFleets
{
    private const int HoursPerYear = 8760;

    private static readonly Unit[] GasPlants =
    [
        new("Combined cycle", 350)
        {
            Count = 3,
            For = 0.033,
            MttrH = 33,
        },
        new("Turbine", 55)
        {
            Count = 9,
            For = 0.031,
            MttrH = 31,
        },
        new("Peaker", 20)
        {
            Count = 4,
            For = 0.1,
            MttrH = 50,
        },
    ];

    private static readonly Storage[] Batteries =
    [
        new("Four hours", 400, 1600) { Efficiency = 0.85 },
        new("Eight hours", 200, 1600) { Efficiency = 0.8 },
    ];

    /// <summary>A ring of areas, with chords once it is large. Each area has its own weather.</summary>
    public static PowerSystem Of(int areas, int weatherYears = 1)
    {
        var random = new Random(1);
        var numbers = Enumerable.Range(0, areas);
        var ring = numbers.Where(_ => areas > 1).Select(from => TieOf(from, (from + 1) % areas, 600));
        var chords = numbers.Where(_ => areas > 14).Select(from => TieOf(from, (from + 7) % areas, 300));
        return new PowerSystem([.. numbers.Select(AreaOf)]) { Ties = [.. ring, .. chords] };

        Area AreaOf(int number) =>
            new()
            {
                Name = $"A{number}",
                Units = GasPlants,
                Storage = Batteries,
                Load = new Load(YearsOf(RelativeLoad)) { MeanPeakMw = PeakMw(areas) },
                Profiles = [new("Wind", YearsOf(Wind)) { Scale = 1200 }, new("Solar", YearsOf(Sun)) { Scale = 2200 }],
            };

        Series YearsOf(Func<int, double, double> valueOf) =>
            new(Enumerable.Range(1991, weatherYears).Select(year => new WeatherYear($"{year}", Year(valueOf, random))));
    }

    /// <summary>The more areas there are to help, the more load each can carry at the same risk.</summary>
    private static double PeakMw(int areas) =>
        areas switch
        {
            1 => 1900,
            < 15 => 2280,
            _ => 2570,
        };

    private static Tie TieOf(int from, int to, double mw) => new($"A{from}-A{to}", $"A{from}", $"A{to}", mw);

    /// <param name="valueOf">Takes the hour, and a spell of weather that lasts some days and has a spread of 1.</param>
    /// <param name="random">Makes the spells.</param>
    private static double[] Year(Func<int, double, double> valueOf, Random random)
    {
        var values = new double[HoursPerYear];
        double spell = 0;
        for (int hour = 0; hour < HoursPerYear; hour++)
        {
            spell = 0.97 * spell + 0.84 * (random.NextDouble() - 0.5);
            values[hour] = valueOf(hour, spell);
        }
        return values;
    }

    private static double RelativeLoad(int hour, double spell) =>
        (1 + 0.2 * Summer(hour) + 0.03 * spell) * (1 + 0.2 * Math.Cos(Math.Tau * (hour - 17) / 24));

    private static double Wind(int hour, double spell) => Math.Clamp(0.3 - 0.1 * Summer(hour) + 0.25 * spell, 0, 1);

    private static double Sun(int hour, double spell)
    {
        double height = Math.Cos(Math.Tau * (hour - 12) / 24) + 0.2 * Summer(hour);
        return Math.Clamp(height, 0, 1) * Math.Clamp(0.8 + 0.15 * spell, 0.2, 1);
    }

    /// <summary>From −1 in January to 1 in July.</summary>
    private static double Summer(int hour) => -Math.Cos(Math.Tau * (hour - 300) / HoursPerYear);
}
