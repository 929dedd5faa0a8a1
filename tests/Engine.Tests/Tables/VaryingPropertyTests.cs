using static GenBatch.Engine.Tests.Tables.WeatherAreas;

namespace GenBatch.Engine.Tests.Tables;

public class VaryingPropertyTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Small_fleets_match_a_whole_table_for_every_step(bool hasRatings, bool hasLimits)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var area = new WeatherAreas(seed).Small(hasRatings, hasLimits);
            var result = Adequacy.Assess(new PowerSystem([area]) { WeatherWeights = [3, 1] }, new Convolution());
            var first = ExpectYear(area, 0, result.WeatherYears[0].Indices, 1e-9);
            var second = ExpectYear(area, 1, result.WeatherYears[1].Indices, 1e-9);
            Expect.Close(0.75 * first + 0.25 * second, result.Indices.EueMwh, 1e-9, 1e-9);
            Assert.Null(result.Warnings);
            Assert.Null(result.Indices.Lolf);
            Assert.Equal(area.InstalledMw(), result.Indices.InstalledMw);
        }
    }

    [Theory]
    [InlineData(45, 1, 0.001, 6)]
    [InlineData(45, 1, 25, 6)]
    [InlineData(300, 1, 0.1, 6)]
    [InlineData(300, 1, 25, 5)]
    [InlineData(6, 160, 25, 6)]
    [InlineData(6, 160, 1, 6)]
    public void Rounding_keeps_within_a_thousandth_and_says_so(int units, int count, double gridMw, int ratedTypes)
    {
        int rounded = 0;
        for (int seed = 0; seed < 4; seed++)
        {
            var area = new WeatherAreas(seed).Large(units, count, gridMw, ratedTypes, steps: 2);
            var result = Adequacy.Assess(InQuietYear(area), new Convolution());
            ExpectSteps(area, new Convolution { StepMw = count > 1 ? 0.05 : 0.01 }, result.Indices, 1e-3);
            if (result.Warnings is null)
                continue;
            rounded++;
            Assert.Contains("good to 0.1%", Assert.Single(result.Warnings));
            Assert.True(result.StepMw > 0);
        }
        Assert.NotEqual(0, rounded);
    }

    [Theory]
    [InlineData(60, 1, 0.1)]
    [InlineData(600, 1, 1)]
    [InlineData(6, 160, 1)]
    [InlineData(6, 160, 25)]
    public void Large_fleets_are_exact_if_only_their_probabilities_vary(int units, int count, double gridMw)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var area = new WeatherAreas(seed).Large(units, count, gridMw, ratedTypes: 0, steps: 4);
            var result = Adequacy.Assess(InQuietYear(area), new Convolution());
            ExpectSteps(area, new Convolution(), result.Indices, 1e-9);
            Assert.Null(result.Warnings);
        }
    }

    [Fact]
    public void Simulation_agrees_on_small_and_large_fleets()
    {
        var small = Enumerable.Range(0, 30).Select(seed => new WeatherAreas(seed).Small(hasRatings: true));
        var large = Enumerable.Range(0, 4).Select(seed => new WeatherAreas(seed).Large(120, 1, 0.1, 6, steps: 48));
        foreach (var area in small.Concat(large))
        {
            var exact = Adequacy.Assess(area, new Convolution()).Indices;
            var simulated = Adequacy.Assess(area, new MonteCarlo { Years = 7000 }).Indices;

            // A loss may be too rare to have been seen.
            var errors = simulated.Sampling;
            double unseen = 5.0 / errors.Years;
            Expect.Close(exact.LoleH, simulated.LoleH, 1e-3, 4.5 * errors.LoleHSe + unseen);
            Expect.Close(exact.LoleD, simulated.LoleD, 1e-3, 4.5 * errors.LoleDSe + unseen);
            Expect.Close(exact.EueMwh, simulated.EueMwh, 1e-3, 4.5 * errors.EueMwhSe + 100 * unseen);
        }
    }

    [Fact]
    public void A_large_fleet_is_exact_from_certain_loss_to_the_far_tail()
    {
        var area = new WeatherAreas(1).Large(units: 12, count: 60, gridMw: 1, ratedTypes: 0, steps: 1);
        for (double share = 0.3; share < 1.05; share += 0.02)
        {
            var loaded = area with { Load = LoadOf(Math.Round(share * area.InstalledMw())) };
            ExpectSteps(loaded, new Convolution(), Adequacy.Assess(InQuietYear(loaded)).Indices, 1e-9);
        }
    }

    [Fact]
    public void Outages_that_cluster_just_beside_a_round_load_are_not_blurred_over_it()
    {
        // One rating for all the odd machines moves no outage across a load, and has an exact table.
        var expected = Adequacy.Assess(Clustered(_ => 0.9993 - 23 / 1e9));
        Assert.Null(expected.Warnings);
        var result = Adequacy.Assess(InQuietYear(Clustered(number => 0.9993 - number / 1e9)));
        Expect.Close(expected.Indices.LoleH, result.Indices.LoleH, 1e-3);
        Expect.Close(expected.Indices.EueMwh, result.Indices.EueMwh, 1e-3);
    }

    [Fact]
    public void Outages_too_close_to_the_load_for_any_grid_are_warned_of()
    {
        var result = Adequacy.Assess(InQuietYear(Clustered(number => 0.9999999 - number / 1e9)));
        Assert.Contains("lole_h could be off by", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_grid_that_is_asked_for_rounds_each_step_as_it_would_a_plain_fleet()
    {
        var method = new Convolution { StepMw = 15 };
        for (int seed = 0; seed < 20; seed++)
        {
            var area = new WeatherAreas(seed).Large(units: 8, count: 3, gridMw: 0.1, ratedTypes: 4, steps: 12);
            var result = Adequacy.Assess(area, method);
            ExpectSteps(area, method, result.Indices, 1e-8);
            Assert.Equal(15, result.StepMw);
        }
    }

    [Fact]
    public void The_order_of_the_units_and_a_used_workspace_change_no_bit()
    {
        var workspace = new Workspace();
        foreach (int units in new[] { 9, 45, 200 })
        {
            var area = new WeatherAreas(units).Large(units, count: 1, gridMw: 0.1, ratedTypes: 6, steps: 30);
            var question = new Question(area with { Units = [.. area.Units.Reverse()] }, new Convolution());
            var reversed = Computation.Of(question).Run(workspace, TestContext.Current.CancellationToken);
            Assert.Equal(Adequacy.Assess(area).Indices, reversed.Indices);
        }
    }

    [Theory]
    [InlineData(50, 1)]
    [InlineData(300, 1)]
    [InlineData(6, 160)]
    public void Loss_rises_with_each_hundredth_of_a_megawatt(int units, int count)
    {
        var area = new WeatherAreas(3).Large(units, count, gridMw: 0.001, ratedTypes: 6, steps: 40);
        var loads = Enumerable.Range(0, 25).Select(hundredths => area with { ConstantLoadMw = hundredths / 100.0 });
        var indices = loads.Select(loaded => Adequacy.Assess(loaded).Indices).ToList();
        foreach (var (lower, higher) in indices.Zip(indices.Skip(1)))
        {
            Assert.True(higher.EueMwh > lower.EueMwh);
            Assert.True(higher.LoleH > lower.LoleH);
        }
    }

    /// <summary>Multiples of 50 MW under loads that are too, with 45 odd machines that have a rating each.</summary>
    private static Area Clustered(Func<int, double> ratingOf)
    {
        var round = Enumerable.Range(1, 300).Select(number => Failing("", 50 * (1 + number % 4), 0.05 + number / 1e4));
        var curves = Enumerable.Range(1, 45).Select(number => Varying.Curve(Celsius, (0, 1), (30, ratingOf(number))));
        var odd = curves.Select(curve => Failing("", 50) with { Rating = curve });
        return InWeather([30, 30], [35_200, 35_250], Numbered("G", round.Concat(odd)));
    }

    /// <summary>The area with a year of no load after its own steps, so that it is worked out as a year is.</summary>
    private static Area InQuietYear(Area area) =>
        InWeather(Padded(area.Weather[0].Series, 0), Padded(area.Load.Series, 0), [.. area.Units]);

    private static double[] Padded(Series series, double value) =>
        [.. series.Years[0].Mw.Span, .. Enumerable.Repeat(value, 8760 - series.Years[0].Mw.Length)];

    /// <summary>Compares with each step convolved on its own, as a plain fleet.</summary>
    private static void ExpectSteps(Area area, Convolution method, Indices actual, double relative)
    {
        var steps = area.LoadMw().Select((_, step) => Adequacy.Assess(StepByStep.Frozen(area, step), method)).ToList();
        Expect.Close(steps.Sum(step => step.Indices.LoleH), actual.LoleH, relative, 1e-250);
        Expect.Close(steps.Sum(step => step.Indices.EueMwh), actual.EueMwh, relative, 1e-250);
    }

    /// <returns>The year's true unserved energy.</returns>
    private static double ExpectYear(Area area, int year, Indices actual, double relative)
    {
        var (loleH, loleD, eueMwh) = StepByStep.Assess(area, year);
        Expect.Close(loleH, actual.LoleH, relative);
        Expect.Close(loleD, actual.LoleD, relative);
        Expect.Close(eueMwh, actual.EueMwh, relative);
        return eueMwh;
    }
}
