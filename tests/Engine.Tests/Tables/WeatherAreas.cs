namespace GenBatch.Engine.Tests.Tables;

/// <summary>Random areas that follow the weather. The same seed gives the same area.</summary>
internal sealed class WeatherAreas(int seed)
{
    public const string Celsius = "celsius";

    // Each lower state is entered from, and left for, the highest.
    private static readonly double[][] GeneralRatesPerH =
    [
        [0, 0.01, 0.01],
        [0.06, 0, 0],
        [0.06, 0, 0],
    ];

    private readonly Random random = new(seed);

    public static Varying ColdFactor { get; } = Varying.Curve(Celsius, (-20, 4), (0, 1));

    public static Series Years(params double[][] years) =>
        new(years.Select((values, year) => new WeatherYear($"{year + 1}", values)));

    public static Area InWeather(double[] celsius, double[] loadMw, params Unit[] units) =>
        AreaOf(LoadOf(loadMw), units) with
        {
            Weather = [new WeatherSeries(Celsius, Series.Of(celsius))],
        };

    public double Between(double least, double most, int decimals = 12) =>
        Math.Round(least + (most - least) * random.NextDouble(), decimals);

    public Varying AnyRating() => Varying.Curve(Celsius, (Between(-10, 15), 1), (35, Between(0.7, 0.98)));

    /// <summary>A few units of every sort, with every adjustment now and then, over two weather years.</summary>
    public Area Small(bool hasRatings, bool hasLimits = false)
    {
        Unit[] units = Numbered("G", Enumerable.Range(0, random.Next(2, 5)).Select(_ => AnyUnit(hasRatings)));
        units[0] = WithAnyOutages(Failing("G0", Between(10, 80, 1)), random.Next(3));
        if (hasLimits)
        {
            var limit = Varying.Curve(Celsius, (-10, Between(0, 50)), (30, Between(50, 2000)));
            units[0] = units[0] with { EnergyMwhPerWeek = Between(0, 800), Count = 2 };
            units[1] = units[1] with { VaryingEnergyMwhPerWeek = limit };
        }
        int steps = Sometimes() ? 200 : random.Next(1, 50);
        if (steps > 168)
            units[^1] = units[^1] with { OutWeeks = [random.Next(1, 3)] };
        var area = WithLoad(new Area { Units = units[1..], Additions = [units[0]] }, steps, years: 2, 0.3, 0.95);
        return area with
        {
            Load = area.Load with { UncertaintyPct = Sometimes() ? 4 : 0 },
            EmergencyAssistance = Sometimes() ? [AnyUnit(hasRatings) with { Name = "Help" }] : [],
            OutageScale = Sometimes() && units.All(unit => unit.StatesMw is null) ? 1.5 : 1,
            ConstantLoadMw = Sometimes() ? Between(-5, 5, 1) : 0,
        };
    }

    /// <summary>
    /// Types of machine with their own curves, whose capacities are multiples of a grid, and a few steps of load that
    /// is lost with a probability from nearly 1 to under one in a million.
    /// </summary>
    public Area Large(int units, int count, double gridMw, int ratedTypes, int steps)
    {
        Varying?[] ratings = [.. Enumerable.Range(0, 6).Select(type => type < ratedTypes ? AnyRating() : null)];
        var fleet = Enumerable.Range(0, units).Select(number => UnitOf(ratings[number % ratings.Length]));
        var area = WithLoad(new Area { Units = Numbered("G", fleet) }, steps, years: 1, 0, 1);
        double deviations = Between(-1, 6);
        var loadMw = Enumerable.Range(0, steps).Select(step => LoadAt(step, deviations + Between(0, 2)));
        return area with { Load = LoadOf([.. loadMw]) };

        Unit UnitOf(Varying? rating)
        {
            var unit = Failing(
                "",
                gridMw * Math.Ceiling(Between(2, 14) * Between(2, 14) / gridMw),
                Between(0.02, 0.12)
            );
            if (random.Next(8) == 0)
                unit = unit with { DeratedMw = gridMw * Math.Floor(0.6 * unit.CapacityMw / gridMw), Dfor = 0.1 };
            return WithAnyOutages(unit, sort: 0) with { Count = count, Rating = rating };
        }

        double LoadAt(int step, double deviationsUnder)
        {
            var plain = StepByStep.Frozen(area, step).Units;
            double meanMw = plain.Sum(unit => unit.Count * unit.CapacityMw * (1 - unit.For.Value));
            double mw2 = plain.Sum(unit => unit.Count * unit.CapacityMw * unit.CapacityMw * unit.For.Value);
            return gridMw * Math.Round(Math.Max(meanMw / 3, meanMw - deviationsUnder * Math.Sqrt(mw2)) / gridMw);
        }
    }

    /// <summary>The area with random weather, and whole loads between two shares of its capacity.</summary>
    public Area WithLoad(Area area, int steps, int years, double leastShare, double mostShare)
    {
        double installedMw = area.InstalledMw();
        return area with
        {
            Load = new Load(AnySeries(() => Between(leastShare * installedMw, mostShare * installedMw, 0))),
            Weather = [new WeatherSeries(Celsius, AnySeries(() => Between(-25, 40)))],
        };

        Series AnySeries(Func<double> next) =>
            Years([
                .. Enumerable.Range(0, years).Select(_ => Enumerable.Range(0, steps).Select(_ => next()).ToArray()),
            ]);
    }

    private bool Sometimes() => random.Next(3) == 0;

    private Unit AnyUnit(bool hasRatings)
    {
        double mw = Between(10, 80, random.Next(2));
        var unit = Failing("", mw, Between(0.01, 0.3), Between(2, 60));
        unit = random.Next(4) switch
        {
            0 => new Unit("", mw) { StatesMw = [mw, 7, 2], RatesPerH = GeneralRatesPerH },
            1 => WithAnyOutages(unit with { DeratedMw = 6, Dfor = 0.2, DeratedMttrH = 5 }, random.Next(2)),
            _ => WithAnyOutages(unit, random.Next(5)),
        };
        return unit with { Count = random.Next(1, 3), Rating = hasRatings && !Sometimes() ? AnyRating() : null };
    }

    private Unit WithAnyOutages(Unit unit, int sort)
    {
        var mttfH = Varying.Curve(Celsius, (-20, Between(5, 50)), (10, Between(200, 900)));
        var rate = Varying.Curve(Celsius, (-20, Between(0.2, 0.45)), (10, 0.02), (40, 0));
        return sort switch
        {
            0 => unit with { VaryingOutages = new VaryingOutages { Factor = ColdFactor } },
            1 => unit with
            {
                For = null,
                VaryingOutages = new VaryingOutages { For = rate },
            },
            2 => unit with
            {
                For = null,
                VaryingOutages = new VaryingOutages { MttfH = mttfH },
            },
            3 => unit with
            {
                For = null,
                MttfH = 300,
                VaryingOutages = new VaryingOutages { Factor = ColdFactor },
            },
            _ => unit,
        };
    }
}
