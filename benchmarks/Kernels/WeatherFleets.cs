using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>A large synthetic fleet whose ratings and outages follow the temperature, as its load does.</summary>
internal static class WeatherFleets
{
    /// <summary>The mean peak, as a share of the installed capacity, that loses load for a few hours a year.</summary>
    public const double UsualPeakShare = 0.905;

    private const string Temperature = "temperature";
    private const int HoursPerYear = 8760;

    private static readonly Unit[] Types =
    [
        TypeOf("Gas CC", 200, 0.04, mttrH: 40, coldFactor: 3, deratedFromC: 15, hotRating: 0.9),
        TypeOf("Gas CT", 60, 0.07, mttrH: 30, coldFactor: 3.5, deratedFromC: 15, hotRating: 0.85),
        TypeOf("Coal", 150, 0.08, mttrH: 60, coldFactor: 1.8, deratedFromC: 22, hotRating: 0.96),
        TypeOf("Nuclear", 400, 0.03, mttrH: 150, coldFactor: 1.2, deratedFromC: 25, hotRating: 0.97),
        TypeOf("Oil", 20, 0.1, mttrH: 50, coldFactor: 2.5, deratedFromC: 18, hotRating: 0.92),
        TypeOf("Hydro", 50, 0.02, mttrH: 20, coldFactor: 1.5, deratedFromC: 10, hotRating: 0.88),
    ];

    /// <summary>Six types in equal numbers, with hourly weather years in which no temperature repeats.</summary>
    /// <param name="hasCurves">Without them, the same machines have their plain figures all year.</param>
    /// <param name="areAllDifferent">Each machine has its own capacity and outage rate, and not its type's.</param>
    /// <param name="peakShare">The mean of the yearly peaks, as a share of the installed capacity.</param>
    /// <param name="machines">A multiple of six.</param>
    /// <param name="weatherYears">How many years of temperature and load.</param>
    public static Area Of(
        bool hasCurves = true,
        bool areAllDifferent = true,
        double peakShare = UsualPeakShare,
        int machines = 960,
        int weatherYears = 30
    )
    {
        var random = new Random(1);
        double[][] celsius = [.. Enumerable.Range(0, weatherYears).Select(_ => TemperaturesC(random))];
        var units = Types.Select(type => type with { Count = machines / Types.Length });
        if (areAllDifferent)
            units = units.SelectMany(type => Enumerable.Range(1, type.Count).Select(n => Varied(type, n, random)));
        if (!hasCurves)
            units = units.Select(unit => unit with { Rating = null, VaryingOutages = null });
        var area = new Area { Units = [.. units], Weather = [new WeatherSeries(Temperature, SeriesOf(celsius))] };
        var shape = SeriesOf(celsius.Select(year => year.Select(RelativeLoad).ToArray()));
        return area with { Load = new Load(shape) { MeanPeakMw = peakShare * area.InstalledMw() } };
    }

    private static Unit TypeOf(
        string name,
        double mw,
        double outageRate,
        double mttrH,
        double coldFactor,
        double deratedFromC,
        double hotRating
    )
    {
        var factor = Varying.Curve(Temperature, (-20, coldFactor), (0, 1), (30, 1), (40, 1.4));
        return new Unit(name, mw)
        {
            Type = name,
            For = outageRate,
            MttrH = mttrH,
            Rating = Varying.Curve(Temperature, (deratedFromC, 1), (40, hotRating)),
            VaryingOutages = new VaryingOutages { Factor = factor },
        };
    }

    private static Unit Varied(Unit type, int number, Random random) =>
        type with
        {
            Name = $"{type.Name} {number}",
            Count = 1,
            CapacityMw = Math.Round(type.CapacityMw * (0.6 + 0.8 * random.NextDouble()), 1),
            For = type.For * (0.7 + 0.6 * random.NextDouble()),
        };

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

    /// <summary>Heating and cooling on a daily shape, which puts risk in both winter and summer.</summary>
    private static double RelativeLoad(double celsius, int hour)
    {
        double daily = 1 + 0.1 * Math.Cos(Math.Tau * (hour - 16) / 24);
        return daily * (1 + 0.014 * Math.Max(0, 12 - celsius) + 0.016 * Math.Max(0, celsius - 20));
    }

    private static Series SeriesOf(IEnumerable<double[]> years) =>
        new(years.Select((values, year) => new WeatherYear($"{1991 + year}", values)));
}
