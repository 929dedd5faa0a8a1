using System.Text.Json;
using GenBatch.Engine.Simulation;

namespace GenBatch.Engine.Tests.Simulation;

public class MonteCarloTests
{
    private static readonly Area Rts79 = TestSystems.Rts79;

    [Fact]
    public void Simulation_agrees_with_the_exact_result_on_the_RTS() =>
        Expect.Agrees(Adequacy.Assess(Rts79).Indices, Run(Rts79, 300_000).Indices);

    [Fact]
    public void Simulation_agrees_with_the_exact_result_on_random_fleets() => AnyArea.ForSeeded(60, AgreesWithExact);

    [Fact]
    public void Simulation_agrees_across_planned_outages_forecast_levels_and_assistance() =>
        AnyAreaWithWeeks.ForSeeded(40, area =>
            AgreesWithExact(area with { EmergencyAssistance = [Failing("neighbour", 7) with { OutWeeks = [1] }] })
        );

    [Fact]
    public void Repairs_within_the_hour_are_counted() =>
        AgreesWithExact(new Area { Units = [Failing("a", 100, mttrH: 0.5)], Load = Flat(50, 24) });

    [Fact]
    public void The_standard_error_is_the_spread_between_seeds()
    {
        var area = Rts79 with { Load = Rts79.Load with { UncertaintyPct = 4 } };
        double exact = Adequacy.Assess(area).Indices.LoleH;
        var seeds = Enumerable.Range(1, 150);
        var runs = seeds.Select(seed => Adequacy.Assess(area, new MonteCarlo { Years = 3500, Seed = seed }).Indices);
        double[] scores = [.. runs.Select(indices => (indices.LoleH - exact) / indices.Sampling.LoleHSe)];
        Assert.InRange(scores.Average(), -0.35, 0.35);
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.8, 1.2);
    }

    [Fact]
    public void The_order_of_units_changes_no_bit() =>
        Assert.Equal(
            JsonSerializer.Serialize(Run(Rts79, 5000)),
            JsonSerializer.Serialize(Run(Rts79 with { Units = [.. Rts79.Units.Reverse()] }, 5000))
        );

    [Fact]
    public void Parts_run_backwards_in_separate_workspaces_merge_to_the_same_bits()
    {
        var stores = new Storage("b", 100, 200)
        {
            For = 0.1,
            MttrH = 20,
            Count = 3,
        };
        var area = Rts79 with { Storage = [stores] };
        var question = new Question(area, new MonteCarlo()) { RiskMap = true, Baseline = Rts79 };
        var computation = Computation.Of(question);
        var parts = new byte[computation.PartCount][];
        for (int part = parts.Length - 1; part >= 0; part--)
            parts[part] = computation.RunPart(part, new Workspace(), default);
        var merger = computation.StartMerge();
        foreach (byte[] part in parts)
            merger.Add(part);

        Assert.True(parts.Length > 5);
        var merged = merger.Finish(new Workspace());
        Assert.Equal(JsonSerializer.Serialize(Adequacy.Assess(question)), JsonSerializer.Serialize(merged));
    }

    [Fact]
    public void A_scenario_is_compared_with_its_base_on_the_same_outages()
    {
        var scenario = Rts79 with { Units = [Failing("small", 5, 0.05, 40), .. Rts79.Units] };
        var paired = Adequacy.Assess(new Question(scenario, new MonteCarlo { Years = 50_000 }) { Baseline = Rts79 });
        Expect.Close(paired.Indices.EueMwh - Run(Rts79, 50_000).Indices.EueMwh, paired.Difference.EueMwh);
        Expect.Close(-43.9497789167, paired.Difference.EueMwh, 0, 4 * paired.Difference.EueMwhSe.Value);
        Assert.True(paired.Difference.EueMwhSe < paired.Indices.Sampling.EueMwhSe / 20);
    }

    [Fact]
    public void A_difference_is_unbiased_when_only_the_base_is_uncertain()
    {
        var uncertain = Rts79 with { Load = Rts79.Load with { UncertaintyPct = 5 } };
        var question = new Question(Rts79, new MonteCarlo { Years = 50_000 }) { Baseline = uncertain };
        var paired = Adequacy.Assess(question).Difference;
        Expect.Close(9.39417548945 - 13.5522907322, paired.LoleH, 0, 4 * paired.LoleHSe.Value);
    }

    [Fact]
    public void Target_cov_stops_soon_after_it_is_met()
    {
        var found = Adequacy.Assess(Rts79, new MonteCarlo { TargetCov = 0.02 });
        Assert.InRange(found.Indices.Sampling.EueMwhSe / found.Indices.EueMwh, 0.016, 0.02);
        Assert.Equal(found.Indices.Sampling.Years, found.SimulationProgress[^1].Years);
    }

    [Fact]
    public void A_run_that_sees_no_loss_says_so_and_does_not_stop_on_it()
    {
        var found = Adequacy.Assess(Rts79.WithPeak(1000), new MonteCarlo { TargetCov = 0.5, Years = 6000 });
        Assert.Equal(6000, found.Indices.Sampling.Years);
        Assert.StartsWith("No loss", Assert.Single(found.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 28)]
    [InlineData(100, 112)]
    public void Strata_keep_their_exact_weights_and_years_are_rounded_up_to_fill_them(long asked, long simulated)
    {
        var load = new Load(new Series([new("mild", new double[] { 100 }), new("cold", new double[] { 200 })]))
        {
            UncertaintyPct = 10,
        };
        var found = Run(new Area { Units = [Firm("firm", 200)], Load = load }, asked);
        Assert.Equal((simulated, 0), (found.Indices.Sampling.Years, found.Indices.Sampling.EueMwhSe));
        Expect.Close(0.5 * (0.242 * 20 + 0.061 * 40 + 0.006 * 60), found.Indices.EueMwh);
        Expect.Close(20, found.EueP95Mwh);
        Expect.Close((0.003 * 60 + 0.0305 * 40 + 0.0165 * 20) / 0.05, found.EueCvar95Mwh);
        Assert.Equal([0, 0.309], found.WeatherYears.Select(year => Math.Round(year.Indices.LoleH, 12)));
    }

    [Fact]
    public void The_tail_figures_equal_those_of_all_the_years_sorted()
    {
        const int Years = 160_000;
        var simulator = Simulator.Of(Rts79, seed: 1, countsSteps: false, hasBaseline: false, new Workspace());
        var mwh = new List<double>();
        for (uint first = 0; first < Years; first += Draws.Lanes)
        {
            simulator.Prepare(new BatchName(WeatherYear: 0, Level: 0, first, Stride: 1, Draws.Lanes));
            for (int lane = 0; lane < Draws.Lanes; lane++)
                mwh.Add(simulator.Walk(lane)[YearLayout.OfSystem(LossMeasure.UnservedMwh)]);
        }
        mwh.Sort();
        var found = Run(Rts79, Years);
        Assert.Equal(mwh[Years * 95 / 100 - 1], found.EueP95Mwh);
        Expect.Close(mwh.TakeLast(Years / 20).Average(), found.EueCvar95Mwh);
        Expect.Close(mwh.Count(year => year == 0) / (double)Years, found.EueDistribution[0].Probability);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    [InlineData(0.3)]
    public void The_tail_figures_are_exact_when_years_take_only_two_values(double outageRate)
    {
        // An outage outlasts the period by far, so a year loses all of its 10 MWh or none.
        var found = Run(new Area { Units = [Failing("a", 10, outageRate, mttrH: 1e12)], Load = LoadOf(10) }, 400_000);
        double share = found.Indices.LoleH;
        Assert.Equal(share > 0.05 ? 10 : 0, found.EueP95Mwh);
        Expect.Close(10 * Math.Min(1, share / 0.05), found.EueCvar95Mwh);
    }

    [Fact]
    public void Loss_days_count_each_day_once_and_a_loss_that_wraps_round_is_one_event()
    {
        double[] mw = new double[72];
        foreach (int hour in new[] { 0, 23, 24, 71 })
            mw[hour] = 2;
        mw[5] = 3;
        var indices = Run(new Area { Units = [Firm("firm", 1)], Load = LoadOf(mw) }, 10).Indices;
        Assert.Equal((5, 3, 3, 3), (indices.LoleH, indices.LoleD, indices.Lolf, indices.Sampling.LossDays));
    }

    [Fact]
    public void A_simulated_year_allocates_nothing()
    {
        var a = Rts79.Named("a") with { Storage = [new("b", 100, 200)], Maintenance = Maintenance.Levelize };
        var system = new PowerSystem([a, Rts79.Named("b")])
        {
            Ties = [new("t", "a", "b", 100) { For = 0.1, MttrH = 10 }],
        };
        var simulator = Simulator.Of(system, seed: 1, countsSteps: false, hasBaseline: false, new Workspace());
        // The first years make the buffers grow, so the best of three runs counts.
        Assert.Equal(0, Math.Min(Allocated(0), Math.Min(Allocated(10_000), Allocated(20_000))));

        long Allocated(uint firstYear)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (uint year = firstYear; year < firstYear + 1600; year += Draws.Lanes)
            {
                simulator.Prepare(new BatchName(WeatherYear: 0, Level: 0, year, Stride: 1, Draws.Lanes));
                for (int lane = 0; lane < Draws.Lanes; lane++)
                    simulator.Walk(lane);
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static Assessment Run(PowerSystem system, long years) =>
        Adequacy.Assess(system, new MonteCarlo { Years = years });

    private static void AgreesWithExact(Area area) =>
        Expect.Agrees(Adequacy.Assess(area).Indices, Run(area, 20_000).Indices);
}
