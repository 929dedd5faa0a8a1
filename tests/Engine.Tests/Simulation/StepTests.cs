using GenBatch.Engine.Results;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine.Tests.Simulation;

/// <summary>Simulation in whole steps, with reservoirs and demand that gives way.</summary>
public class StepTests
{
    [Theory]
    [InlineData(Extras.None)]
    [InlineData(Extras.Weather)]
    [InlineData(Extras.FlexibleLoads | Extras.Calls)]
    [InlineData(Extras.All)]
    [InlineData(Extras.Weather | Extras.FlexibleLoads | Extras.Calls | Extras.Pras)]
    internal void A_plain_simulator_loses_the_same_in_each_hour_on_the_same_outages(Extras extras)
    {
        double totalMwh = 0;
        for (uint seed = 0; seed < 40; seed++)
        {
            var system = new ModernGrids((int)seed, steps: 24, extras) { AddedMw = 15 + seed % 4 * 10 }.Make(
                mostAreas: 3
            );
            double[] plainMwh = PlainDispatch.UnservedMwhByHour(system, year: seed);
            var simulator = Simulator.Of(system, seed: 1, countsSteps: true, hasBaseline: false, new Workspace());
            var byHour = new RiskTally(simulator.System.Period);
            simulator.Tally.Risk = byHour;
            simulator.Tally.Weight = 1;
            simulator.Prepare(new BatchName(WeatherYear: 0, Level: 0, FirstYear: seed, Stride: 1, Years: 1));
            simulator.Walk(lane: 0);
            for (int hour = 0; hour < plainMwh.Length; hour++)
            {
                double mwh = byHour.Sums[2 * hour + 1];
                Assert.True(
                    Math.Abs(mwh - plainMwh[hour]) < 0.15,
                    $"Seed {seed}, hour {hour}: {mwh}, not {plainMwh[hour]}"
                );
                Assert.Equal(mwh > 0 ? 1 : 0, byHour.Sums[2 * hour]);
            }
            totalMwh += plainMwh.Sum();
        }
        Assert.InRange(totalMwh, 500, 1e5);
    }

    [Fact]
    public void A_step_with_any_loss_counts_whole_and_an_event_is_a_run_of_them()
    {
        // The battery lasts half of the first step. Each later loss starts half way through a step, as it runs out
        // again.
        var area = Steady(110, 95, 110, 110, 100, 110) with { Storage = [new("b", 10, 5)] };
        var steps = Run(area);
        var continuous = Run(area, SimulationTiming.Continuous);
        Assert.Equal(
            (SimulationTiming.Steps, 4, 30, 3),
            (steps.Timing, steps.Indices.LoleH, steps.Indices.EueMwh, steps.Indices.Lolf)
        );
        Assert.Equal(
            (SimulationTiming.Continuous, 3, 30),
            (continuous.Timing, continuous.Indices.LoleH, continuous.Indices.EueMwh)
        );
    }

    [Fact]
    public void Inflow_serves_before_stored_energy_within_the_power_and_the_rest_is_stored()
    {
        var lake = new Storage("lake", 30, 100)
        {
            ChargeMw = 0,
            InitialCharge = 0,
            InflowMw = Series.Of([50, 10, 0, 0]),
        };
        AssertLoses(Steady(140, 130, 100, 130) with { Storage = [lake] }, 10, 0, 0, 30);
        AssertLoses(
            Steady(140, 130, 100, 130) with
            {
                Storage = [lake with { DischargeEfficiency = 0.5 }],
            },
            10,
            10,
            0,
            30
        );
    }

    [Fact]
    public void What_a_full_reservoir_cannot_keep_charges_other_stores()
    {
        var lake = new Storage("lake", 10, 0) { InflowMw = Series.Of([25, 0]) };
        var battery = new Storage("battery", 50, 50) { InitialCharge = 0 };
        AssertLoses(Steady(100, 130) with { Storage = [lake, battery] }, 0, 20);
    }

    [Fact]
    public void Charge_leaks_between_steps_and_is_lost_above_a_shrunken_store()
    {
        var battery = new Storage("battery", 50, 48) { SelfDischargePerH = 0.5 };
        AssertLoses(Steady(100, 100, 150) with { Storage = [battery] }, 0, 0, 38);
        var shrinking = battery with { SelfDischargePerH = 0, VaryingEnergyMwh = Series.Of([48, 20, 48]) };
        AssertLoses(Steady(100, 100, 150) with { Storage = [shrinking] }, 0, 0, 30);

        var halfHours = AreaOf(new Load(Series.Of([100, 100, 150], 30)), Firm("firm", 100)) with
        {
            Storage = [battery],
        };
        Expect.Close(1, Run(halfHours).Indices.EueMwh);
    }

    [Theory]
    [InlineData(SimulationTiming.Steps)]
    [InlineData(SimulationTiming.Continuous)]
    public void Stores_and_ties_take_their_planned_outages(SimulationTiming timing)
    {
        var daily = new Load(Series.Of(Enumerable.Repeat(1.0, 21), stepMinutes: 1440));
        var town = new Area
        {
            Name = "town",
            Load = daily,
            Storage = [new("lake", 1, 1e4) { ChargeMw = 0, OutWeeks = [2, 3] }],
        };
        var system = new PowerSystem([town, new Area { Name = "plant", Units = [Firm("firm", 5)] }])
        {
            Ties = [new("line", "plant", "town", 5) { OutWeeks = [1, 2] }],
        };
        Assert.Equal(168, Run(system, timing).Indices.EueMwh);
    }

    [Theory]
    [InlineData(0, new[] { 10.0, 10, 0, 0, 0, 0 })]
    [InlineData(3, new[] { 0.0, 0, 0, 10, 0, 0 })]
    [InlineData(10, new[] { 0.0, 0, 0, 0, 0, 4 })]
    public void A_flexible_load_loses_what_it_is_owed_when_its_time_is_up(double withinH, double[] lostMwh)
    {
        var load = new FlexibleLoad("fridges", 10, 20) { PaybackWithinH = withinH, PaybackMw = 6 };
        AssertLoses(Steady(110, 110, 95, 95, 90, 100) with { FlexibleLoads = [load] }, lostMwh);
    }

    [Fact]
    public void A_flexible_load_lends_after_storage_and_is_paid_from_it_before_it_charges()
    {
        var area = Steady(125, 100, 95, 110) with { Storage = [new("b", 10, 15)], FlexibleLoads = [new("f", 10, 10)] };

        // The battery's last 5 MWh and the 5 of surplus clear the debt, so the load can lend again, but only to the
        // end.
        AssertLoses(area, 5, 0, 0, 10);
    }

    [Theory]
    [InlineData(1, new[] { 0.0, 0, 10, 0, 15 })]
    [InlineData(2, new[] { 0.0, 0, 0, 0, 15 })]
    [InlineData(InterruptibleLoad.NoLimit, new[] { 0.0, 0, 0, 0, 5 })]
    public void A_call_starts_when_short_and_lasts_its_hours(int calls, double[] lostMwh)
    {
        var load = new InterruptibleLoad("smelter", 10, calls) { Called = CallRule.WhenShort, HoursPerCall = 2 };
        AssertLoses(Steady(110, 110, 110, 90, 115) with { InterruptibleLoads = [load] }, lostMwh);
    }

    [Fact]
    public void No_call_is_spent_on_what_storage_or_an_earlier_load_covers()
    {
        var first = new InterruptibleLoad("first", 10, 1) { Called = CallRule.WhenShort, HoursPerCall = 1 };
        var area = Steady(110, 110, 110, 110) with
        {
            Storage = [new("b", 10, 10)],
            InterruptibleLoads = [first, first with { Name = "another" }],
        };
        AssertLoses(area, 0, 0, 0, 10);
    }

    /// <summary>
    /// Load outruns every machine, store and loan in every step, so each megawatt-hour can be traced.
    /// </summary>
    [Fact]
    public void Water_and_borrowed_energy_balance()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var system = new ModernGrids(seed, steps: 48, Extras.Weather | Extras.FlexibleLoads).Make(mostAreas: 4);
            system = system.WithConstantLoad(1000);
            var lake = new Storage("lake", 20, 1000)
            {
                ChargeMw = 0,
                InitialCharge = 0.05 * random.NextDouble(),
                DischargeEfficiency = 0.9,
                InflowMw = Series.Of(Enumerable.Range(0, 48).Select(_ => 15 * random.NextDouble())),
            };
            double waterMwh = 0.9 * 1000 * lake.InitialCharge + lake.InflowMw.Series.Years[0].Mw.ToArray().Sum();
            var withLake = system.WithAreaChanged("A0", area => area with { Storage = [.. area.Storage, lake] });
            var withNoLoans = system.WithAreaChanged(null, area => area with { FlexibleLoads = [] });
            double mwh = Run(system).Indices.EueMwh;
            Expect.Close(mwh - waterMwh, Run(withLake).Indices.EueMwh);
            Expect.Close(mwh, Run(withNoLoans).Indices.EueMwh);
        }
    }

    [Fact]
    public void A_reservoir_holds_what_flowed_in_less_what_it_delivered()
    {
        var inflowMw = Enumerable.Range(0, 240).Select(hour => (double)(hour % 7)).ToArray();
        var lake = new Storage("lake", 60, 1e5)
        {
            ChargeMw = 0,
            InitialCharge = 0.5,
            InflowMw = Series.Of(inflowMw),
        };
        var bare = AreaOf(Flat(60, 240), Failing("gas", 25, 0.3) with { Count = 3 });
        var level = Assert.Single(StorageLevels.Of(bare with { Storage = [lake] }));

        // The lake meets every shortfall. The last day's lowest level is within that day's inflow of the last.
        double deliveredMwh = Run(bare, years: StorageLevels.YearsFor(bare)).Indices.EueMwh;
        double lastMwh = 5e4 + inflowMw.Sum() - deliveredMwh;
        Assert.InRange(level.MeanMwh[^1], lastMwh - inflowMw[^24..].Sum(), lastMwh + 1e-6);
        Assert.True(deliveredMwh > 1000 && level.LeastMwh[^1] < level.MeanMwh[^1]);
    }

    [Fact]
    public void Continuous_time_refuses_by_name_what_it_cannot_follow()
    {
        var method = new MonteCarlo { Timing = SimulationTiming.Continuous };
        var rated = AreaOf(LoadOf(1, 2), Failing("gas", 5) with { Rating = Series.Of([1, 0.5]) });
        Expect.Refusal(rated, method, "rating of unit \"gas\"", "timing: steps");
        Expect.Refusal(Steady(1) with { FlexibleLoads = [new("fridges", 1, 1)] }, method, "fridges");
        Expect.Refusal(Steady(1) with { Storage = [new("lake", 1, 1) { InflowMw = 1 }] }, method, "inflow_mw");
        Assert.Equal(SimulationTiming.Steps, Adequacy.Assess(rated, new MonteCarlo()).Timing);
        Assert.Equal(SimulationTiming.Continuous, Adequacy.Assess(Steady(1), new MonteCarlo()).Timing);
    }

    /// <summary>100 MW that never fail, and this load.</summary>
    private static Area Steady(params double[] loadMw) => AreaOf(LoadOf(loadMw), Firm("firm", 100));

    private static Assessment Run(
        PowerSystem system,
        SimulationTiming timing = SimulationTiming.Steps,
        int years = 4
    ) => Adequacy.Assess(new Question(system, new MonteCarlo { Years = years, Timing = timing }) { RiskMap = true });

    private static void AssertLoses(Area area, params double[] mwhByHour) =>
        Assert.Equal(mwhByHour, Run(area).RiskMap.EueMwh[0].Take(mwhByHour.Length).Select(mwh => Math.Round(mwh, 9)));
}
