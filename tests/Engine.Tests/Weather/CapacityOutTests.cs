namespace GenBatch.Engine.Tests.Weather;

public class CapacityOutTests
{
    private static readonly Varying Cold = Varying.Curve("t", (-20, 5), (0, 1));
    private static readonly Varying Heat = Varying.Curve("t", (20, 1), (40, 0.8));

    [Fact]
    public void Each_bin_has_its_weighted_hours_its_outages_and_what_ratings_take()
    {
        Unit[] units = [Gas("Gas", 0.04) with { Count = 2 }, new("Old", 50) { For = 0.1, Rating = 0.8 }];
        var years = new Series([new("mild", new double[] { 0, 40 }), new("cold", new double[] { -20, 0 })]);
        var system = SystemOf(units, years) with { WeatherWeights = [3, 1] };

        var found = Assert.Single(CapacityOut.Of(system, mostBins: 3));

        Assert.Equal((CapacityOutAxis.Weather, "t", false), (found.Axis, found.Weather, found.IsSampled));
        CapacityOutBin[] expected =
        [
            new(-20, 0, Hours: 0.25, ForcedOutMw: 200 * 0.2 + 4, LostToRatingsMw: 10),
            new(0, 20, Hours: 1, ForcedOutMw: 200 * 0.04 + 4, LostToRatingsMw: 10),
            new(20, 40, Hours: 0.75, ForcedOutMw: 160 * 0.04 + 4, LostToRatingsMw: 50),
        ];
        Assert.Equal(expected.Select(Rounded), found.Bins.Select(Rounded));
    }

    [Fact]
    public void Derated_states_and_the_areas_scale_count()
    {
        var unit = Gas("Gas", 0.02) with { DeratedMw = 60, Dfor = 0.05 };
        var system = SystemOf([unit], Series.Of([-20, 0]));
        system = system with { Areas = [system.Areas[0] with { OutageScale = 2 }] };

        var bins = CapacityOut.Of(system)[0].Bins;

        Assert.Equal([20 + 4, 4 + 4], bins.Select(bin => Math.Round(bin.ForcedOutMw, 9)));
    }

    [Fact]
    public void A_fleet_that_follows_the_calendar_is_shown_by_month_and_by_hour()
    {
        var summer = new Varying { ByMonth = [1, 1, 1, 1, 1, 1, 0.5, 1, 1, 1, 1, 1] };
        var evening = new Varying { ByHour = [.. Enumerable.Range(0, 24).Select(hour => hour == 18 ? 0.5 : 0)] };
        var area = new Area
        {
            Units =
            [
                new("Steam", 100) { For = 0, Rating = summer },
                new("Peaker", 48) { VaryingOutages = new() { For = evening } },
            ],
            Load = new Load(Series.Of(new double[8760])),
        };

        var found = CapacityOut.Of(area);

        Assert.Equal([CapacityOutAxis.Month, CapacityOutAxis.HourOfDay], found.Select(one => one.Axis));
        Assert.Equal(new CapacityOutBin(7, 8, 744, 1, 50), Rounded(found[0].Bins[6]));
        Assert.Equal(new CapacityOutBin(2, 3, 672, 1, 0), Rounded(found[0].Bins[1]));
        Assert.Equal(18, Assert.Single(found[1].Bins, bin => bin.ForcedOutMw > 0).From);
    }

    [Fact]
    public void A_fleet_that_never_varies_has_none()
    {
        var level = Gas("Gas", 0.04) with { Rating = Varying.Curve("t", (0, 0.9), (9, 0.9)), VaryingOutages = null };

        Assert.Empty(CapacityOut.Of(SystemOf([level], Series.Of([1, 2]))));
        Assert.Empty(CapacityOut.Of(TestSystems.Rts79));
    }

    [Fact]
    public void An_area_follows_its_own_weather_before_the_systems()
    {
        var shared = SystemOf([Gas("Gas", 0.04)], Series.Of([0, 1]));
        var south = shared.Areas[0] with { Name = "south" };
        var north = south with { Name = "north", Weather = [new("t", Series.Of([-30, -25]))] };

        var found = CapacityOut.Of(shared with { Areas = [south, north] });

        Assert.Equal(["south", "north"], found.Select(one => one.Area));
        Assert.Equal([4, 20], found.Select(one => Math.Round(one.Bins[0].ForcedOutMw, 9)));
    }

    [Theory]
    [InlineData(false, 1e-9)]
    [InlineData(true, 0.02)]
    public void Thousands_of_laws_are_sampled_and_still_give_the_fleets_mean(bool hasOwnCurves, double tolerance)
    {
        var random = new Random(5);
        double[] rates = [.. Enumerable.Range(0, 3000).Select(_ => 0.01 + 0.1 * random.NextDouble())];
        double[] factors = [.. rates.Select((_, place) => hasOwnCurves ? 3 + 2 * random.NextDouble() : 2 + place % 6)];
        var units = rates.Select(
            (rate, place) =>
                Gas($"G{place}", rate) with
                {
                    VaryingOutages = new() { Factor = Varying.Curve("t", (-20, factors[place]), (0, 1)) },
                }
        );
        double[] year = [.. Enumerable.Range(0, 8760).Select(hour => hour % 2 == 0 ? -20.0 : 0)];
        var weather = new Series(Enumerable.Range(0, 10).Select(place => new WeatherYear($"{place}", year)));

        var found = CapacityOut.Of(SystemOf([.. units], weather))[0];

        Assert.True(found.IsSampled);
        double coldMw = 100 * rates.Zip(factors, (rate, factor) => rate * factor).Sum();
        Assert.Equal(1, found.Bins[0].ForcedOutMw / coldMw, tolerance);
        Assert.Equal(1, found.Bins[^1].ForcedOutMw / (100 * rates.Sum()), tolerance);
    }

    private static Unit Gas(string name, double rate) =>
        new(name, 100)
        {
            For = rate,
            MttrH = 30,
            Rating = Heat,
            VaryingOutages = new() { Factor = Cold },
        };

    private static PowerSystem SystemOf(Unit[] units, Series temperature)
    {
        var load = new Load(Series.Of(new double[temperature.Years[0].Mw.Length]));
        return new PowerSystem([new Area { Units = units, Load = load }]) { Weather = [new("t", temperature)] };
    }

    private static CapacityOutBin Rounded(CapacityOutBin bin) =>
        bin with
        {
            Hours = Math.Round(bin.Hours, 9),
            ForcedOutMw = Math.Round(bin.ForcedOutMw, 9),
            LostToRatingsMw = Math.Round(bin.LostToRatingsMw, 9),
        };
}
