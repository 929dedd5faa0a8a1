using System.Text.Json;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine.Tests.Simulation;

/// <summary>Simulated outages whose odds change, and weather years with weights.</summary>
public class VaryingOutageTests
{
    private const int Years = 200_000;

    // It jumps, plunges, reaches nothing and takes the odds to certainty.
    private static readonly double[] Factors = [1, 1, 1.2, 6, 6, 5.9, 1, 0, 0, 2, 30, 30, 19, 3, 2.9, 1];

    /// <summary>Round figures have a table of their own, and the others are thinned from a shared one.</summary>
    [Theory]
    [InlineData(0.05, 10)]
    [InlineData(0.047, 10.5)]
    [InlineData(0.031, 0.7)]
    [InlineData(0.005, 1)]
    public void A_factor_gives_each_step_its_probability_and_as_many_failures_as_that_needs(double rate, double mttrH)
    {
        var unit = Failing("gas", 1, rate, mttrH) with { VaryingOutages = new() { Factor = Series.Of(Factors) } };
        double[] down = [.. Factors.Select(factor => Math.Min(1, rate * factor))];
        double returns = Math.Min(1, 1 / mttrH);
        var failures = down.Zip(down.Skip(1), (before, now) => Math.Clamp(now - before * (1 - returns), 0, 1 - before));
        AssertOutages(unit, down, entries: down[0] + failures.Sum());
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.047)]
    public void A_machine_has_the_same_outages_whichever_others_are_drawn_beside_it(double rate)
    {
        var gas = Failing("gas", 100, rate, 10) with { VaryingOutages = new() { Factor = Series.Of(Factors) } };
        var method = new MonteCarlo { Years = 1000 };
        double aloneH = Adequacy.Assess(AreaOf(Flat(50, Factors.Length), gas), method).Indices.LoleH;

        // These are too small to make or to prevent a loss.
        var small = gas with { Name = "another", CapacityMw = 1, Count = 21 };
        Assert.Equal(aloneH, Adequacy.Assess(AreaOf(Flat(50, Factors.Length), small, gas), method).Indices.LoleH);
        Assert.InRange(aloneH, 1, Factors.Length - 1);
    }

    [Fact]
    public void A_hazard_table_ends_each_stay_where_a_plain_sum_does()
    {
        var random = new Random(1);
        double[] odds = [0, 0, 0, 1e-7, 0.001, 0.02, 0.3];
        double[] leaving = [.. Enumerable.Range(0, 500).Select(_ => odds[random.Next(odds.Length)])];
        var table = new HazardTable(mostSteps: 520);
        table.Fill([.. leaving]);
        for (int trial = 0; trial < 20_000; trial++)
        {
            int first = random.Next(HazardTable.BeforeFirstStep, leaving.Length + 1);
            float budget = 3 * random.NextSingle();
            Assert.InRange(
                table.EndOfStay(first, budget),
                PlainEnd(first, budget - 1e-6),
                PlainEnd(first, budget + 1e-6)
            );
        }

        int PlainEnd(int step, double budget)
        {
            while (budget >= 0 && step < leaving.Length)
            {
                step++;
                budget += Math.Log(1 - leaving.ElementAtOrDefault(step));
            }
            return step;
        }
    }

    [Fact]
    public void With_rates_outages_build_up_and_linger()
    {
        double[] mttfH = [200, 200, 4, 4, 4, 200, 200, 0.5, 200, 200];
        var unit = new Unit("gas", 1)
        {
            MttrH = 8,
            VaryingOutages = new() { MttfH = Series.Of(mttfH) },
        };
        List<double> down = [8.0 / 208];
        double entries = down[0];
        foreach (double hours in mttfH.Skip(1))
        {
            double larger = Math.Max(1, 1 / hours);
            double failing = (1 - down[^1]) / hours / larger;
            down.Add(down[^1] * (1 - 1 / 8.0 / larger) + failing);
            entries += failing;
        }
        AssertOutages(unit, [.. down], entries);
    }

    [Theory]
    [InlineData(0.1, 5, 0.02)]
    [InlineData(0.1, 0.5, 0.1)]
    [InlineData(0.8, 1, 0.2)]
    public void Steady_odds_in_steps_keep_the_outage_rate(double rate, double mttrH, double failingPerStep) =>
        AssertOutages(Failing("gas", 1, rate, mttrH), [.. Enumerable.Repeat(rate, 20)], rate + 19 * failingPerStep);

    [Fact]
    public void A_derated_state_keeps_its_probability_until_full_outages_leave_it_no_room()
    {
        var unit = Failing("coal", 2, 0.05) with
        {
            DeratedMw = 1,
            Dfor = 0.2,
            DeratedMttrH = 3,
            VaryingOutages = new() { Factor = Series.Of(Factors) },
        };
        double[] down = [.. Factors.Select(factor => Math.Min(1, 0.05 * factor))];
        AssertShares(down, Simulate(unit, loadMw: 1, Factors.Length));
        AssertShares([.. down.Select(share => Math.Min(1, share + 0.2))], Simulate(unit, loadMw: 2, Factors.Length));
    }

    [Fact]
    public void Stores_and_ties_fail_by_odds_that_vary()
    {
        double[] down = [0.1, 0.1, 0.6, 0.2, 0, 0.3];
        var odds = new VaryingOutages { For = Series.Of(down) };
        var town = new Area { Name = "town", Load = Flat(1, down.Length) };
        var plant = new Area { Name = "plant", Units = [Firm("firm", 1)] };
        var tie = new Tie("line", "plant", "town", 1) { MttrH = 4, VaryingOutages = odds };
        AssertShares(down, Simulate(new PowerSystem([town, plant]) { Ties = [tie] }));
        AssertShares(down, Simulate(town with { Storage = [new("b", 1, 100) { MttrH = 4, VaryingOutages = odds }] }));
    }

    [Fact]
    public void Constant_series_give_the_bits_of_plain_numbers()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var plain = new ModernGrids(seed, steps: 60, Extras.Dams | Extras.FlexibleLoads | Extras.Calls).Make(
                mostAreas: 3
            );
            var written = plain.WithAreaChanged(null, WithSeries) with { Ties = [.. plain.Ties.Select(TieWithSeries)] };
            var method = new MonteCarlo { Years = 50, Timing = SimulationTiming.Steps };
            Assert.Equal(
                JsonSerializer.Serialize(Adequacy.Assess(plain, method)),
                JsonSerializer.Serialize(Adequacy.Assess(written, method))
            );
        }

        static Varying Level(double? value) =>
            value is { } number ? Series.Of(Enumerable.Repeat(number, 60)) : (Varying)null;

        static Tie TieWithSeries(Tie tie) =>
            tie with
            {
                VaryingMw = Level(tie.Mw),
                For = 0,
                VaryingOutages = new() { For = Level(tie.For) },
            };

        static Unit UnitWithSeries(Unit unit) =>
            unit with
            {
                For = null,
                Rating = Level(1),
                VaryingOutages = new()
                {
                    For = Level(unit.For / 2),
                    MttrH = Level(unit.MttrH),
                    Factor = Level(2),
                },
                VaryingEnergyMwhPerWeek = Level(unit.EnergyMwhPerWeek),
            };

        static Area WithSeries(Area area) =>
            area with
            {
                Units = [.. area.Units.Select(UnitWithSeries)],
                Storage =
                [
                    .. area.Storage.Select(one =>
                        one with
                        {
                            VaryingPowerMw = Level(one.PowerMw),
                            VaryingEnergyMwh = Level(one.EnergyMwh),
                        }
                    ),
                ],
                FlexibleLoads = [.. area.FlexibleLoads.Select(load => load with { VaryingMw = Level(load.Mw) })],
            };
    }

    [Fact]
    public void A_weekly_limit_that_varies_is_the_mean_of_each_week()
    {
        double[] limitsMwh = [0, 0, 0, 0, 0, 0, 700, 30, 50];
        var dam = Firm("dam", 10) with { VaryingEnergyMwhPerWeek = Series.Of(limitsMwh, stepMinutes: 1440) };
        var area = AreaOf(new Load(Series.Of(Enumerable.Repeat(1.0, 9), stepMinutes: 1440)), dam);
        Expect.Close(168 - 100 + 48 - 40, Adequacy.Assess(area, new MonteCarlo { Years = 2 }).Indices.EueMwh);
    }

    [Fact]
    public void Weights_reach_the_means_the_tail_and_a_difference_from_a_base_with_others()
    {
        WeatherYear[] years = [new("mild", new[] { 5.0 }), new("cold", new[] { 14.0 }), new("bitter", new[] { 30.0 })];
        PowerSystem even = AreaOf(new Load(new Series(years)), Firm("firm", 10));
        var weighted = even with { WeatherWeights = [94, 4, 2] };
        var found = Adequacy.Assess(new Question(weighted, new MonteCarlo { Years = 3000 }) { Baseline = even });
        Expect.Close(0.06, found.Indices.LoleH);
        Expect.Close(0.04 * 4 + 0.02 * 20, found.Indices.EueMwh);
        Expect.Close(0.56 - 8, found.Difference.EueMwh);
        Expect.Close(4, found.EueP95Mwh);
        Expect.Close((0.03 * 4 + 0.02 * 20) / 0.05, found.EueCvar95Mwh);
        Assert.Equal([0, 4, 20], found.WeatherYears.Select(year => year.Indices.EueMwh));

        var without = Adequacy.Assess(even with { WeatherWeights = [1, 0, 0] }, new MonteCarlo { Years = 30 });
        Assert.Equal(
            (0, 0, 20),
            (without.Indices.EueMwh, without.Indices.Sampling.LossYears, without.WeatherYears[2].Indices.EueMwh)
        );
    }

    private static void AssertOutages(Unit unit, double[] down, double entries)
    {
        var found = Simulate(unit, loadMw: 1, down.Length);
        AssertShares(down, found);
        Expect.Close(entries, found.Indices.Lolf, absolute: 4.5 * found.Indices.Sampling.LolfSe);
    }

    private static void AssertShares(double[] expected, Assessment found)
    {
        foreach (var (share, simulated) in expected.Zip(found.RiskMap.Lolp[0]))
            Expect.Close(share, simulated, absolute: 4.5 * Math.Sqrt(share * (1 - share) / Years));
    }

    private static Assessment Simulate(Unit unit, double loadMw, int hours) =>
        Simulate(AreaOf(Flat(loadMw, hours), unit));

    private static Assessment Simulate(PowerSystem system) =>
        Adequacy.Assess(
            new Question(system, new MonteCarlo { Years = Years, Timing = SimulationTiming.Steps }) { RiskMap = true }
        );
}
