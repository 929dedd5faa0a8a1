namespace GenBatch.Engine.Tests.Tables;

public class TableEdgeTests
{
    private static readonly Area Singh = new()
    {
        Units = [Failing("a", 50) with { Count = 4 }],
        Load = LoadOf(0, 50, 100, 50, 100, 100, 50, 0),
    };

    [Fact]
    public void Load_equal_to_fractional_capacity_is_served()
    {
        var area = new Area { Units = [Failing("a", 100.1), Failing("b", 200.2)], Load = LoadOf(300.3) };
        Expect.Close(0.19, Of(area).Indices.LoleH);
        Assert.Equal(100.1, Of(area).StepMw);
    }

    [Fact]
    public void Certain_loss_has_no_frequency_and_no_duration()
    {
        var area = AreaOf(Flat(50, 24), Firm("firm", 30), new("dead", 100) { For = 1 });
        var indices = Of(area).Indices;
        Assert.Equal((24, 480, 0, null), (indices.LoleH, indices.EueMwh, indices.Lolf, indices.DurationH));
    }

    [Fact]
    public void A_frequency_near_certain_loss_keeps_its_digits()
    {
        // Only the state with all forty machines up carries the load.
        var area = new Area { Units = [Failing("a", 1, outageRate: 0.5) with { Count = 40 }], Load = LoadOf(40) };
        Expect.Close(Math.Pow(0.5, 40) * 40 / 10, Of(area).Indices.Lolf);
    }

    [Fact]
    public void A_unit_without_a_repair_time_leaves_frequency_unknown()
    {
        var indices = Of(new Area { Units = [new("a", 10) { For = 0.1 }], Load = LoadOf(5) }).Indices;
        Assert.Equal(
            (0.1, null, null, 5),
            (indices.LoleH, indices.Lolf, indices.EnergyPerEventMwh, indices.LoadPerEventMw)
        );
    }

    [Fact]
    public void Capacities_with_no_useful_divisor_are_rounded_with_a_warning()
    {
        var found = Of(new Area { Units = [Failing("a", 100.0000001), Failing("b", 200)], Load = LoadOf(150) });
        Assert.Equal(0.0005, found.StepMw);
        Assert.Contains("rounded to 0.0005 MW", Assert.Single(found.Warnings), StringComparison.Ordinal);
        Expect.Close(0.1, found.Indices.LoleH);
    }

    [Theory]
    [InlineData(98_000)]
    [InlineData(70_000)]
    public void Dropping_the_far_tail_of_a_large_fleet_changes_no_digit(double peakMw)
    {
        var rts = TestSystems.Rts79;
        var area = rts with
        {
            Units = [.. rts.Units.Select(unit => unit with { Count = 30 * unit.Count })],
            Load = rts.Load with { PeakMw = peakMw },
        };
        // A risk map makes the engine keep the whole tail.
        var whole = Adequacy.Assess(new Question(area, new Convolution()) { RiskMap = true }).Indices;
        Assert.Equal(whole, Of(area).Indices);
        Assert.True(whole.LoleH > 0);
    }

    [Fact]
    public void A_group_of_2000_stays_finite()
    {
        var area = AreaOf(LoadOf(1350, 1380), Failing("panel", 1, 0.3) with { Count = 2000 });
        Expect.Indices(Of(area, new Binomial()).Indices, 0.165752375398, 0.158579821582, 1.85495318553, 0.920718311763);
    }

    [Fact]
    public void A_large_group_of_derated_units_is_the_same_by_the_multinomial_law()
    {
        var area = new Area
        {
            Units = [Failing("a", 3) with { DeratedMw = 2, Dfor = 0.2, Count = 2500 }],
            Load = LoadOf(6150, 6200),
        };
        Expect.Same(Of(area).Indices, Of(area, new Binomial()).Indices);
    }

    [Fact]
    public void Rounding_56_MW_to_tens_gives_Singhs_weights()
    {
        var rows = AdequacyTables.Outage(
            AreaOf(LoadOf(50), Failing("a", 56, 0.05, 20)),
            new Convolution { StepMw = 10 }
        );
        Assert.Equal([0, 50, 60], rows.Select(row => row.OutageMw));
        Assert.Equal([0.95, 0.02, 0.03], rows.Select(row => Math.Round(row.Probability, 12)));
        Assert.Equal([0, 0.0025, 0.0015], rows.Select(row => Math.Round(row.CumulativeFrequencyPerH.Value, 12)));
    }

    [Fact]
    public void The_load_model_counts_hours_and_upward_crossings() =>
        Assert.Equal(
            [new LoadRow(0, 1, 0), new LoadRow(50, 0.75, 0.125), new LoadRow(100, 0.375, 0.25)],
            AdequacyTables.Load(Singh, 50)
        );

    [Fact]
    public void The_margin_table_splits_frequency_between_units_and_load()
    {
        var row = AdequacyTables.Margin(Singh, 50).Single(row => row.MarginMw == -50);
        // Three out at 100 MW, or four out at 50 MW or more.
        Expect.Close(0.0036 * 0.375 + 0.0001 * 0.75, row.Probability);
        Expect.Close(0.0036 * 0.3 * 0.375 + 0.0001 * 0.4 * 0.375, row.FrequencyGenerationPerH);
        Expect.Close(0.0036 * 0.25 + 0.0001 * 0.125, row.FrequencyLoadPerH);
        Expect.Close(0.0013325, row.FrequencyPerH);
    }

    [Fact]
    public void The_genetic_search_works_past_64_units_and_records_each_generation()
    {
        var area = new Area
        {
            Units = [.. Enumerable.Range(1, 100).Select(i => Failing($"G{i}", 10 + i % 7, 0.002))],
            Load = LoadOf(1285),
        };
        var found = Of(area, new GeneticSearch { Generations = 40 });
        Assert.Equal(Enumerable.Range(1, 40), found.SearchProgress.Select(point => point.Generation));
        Assert.Equal(found.States, found.SearchProgress[^1].States);
        // The states with at most one machine out hold 0.9826.
        Assert.InRange(found.Coverage.Value, 0.99, 1);
        // Every state that was missed is a loss here, so the upper bound is the exact figure.
        Expect.Close(Of(area).Indices.LoleH, found.UpperBounds.LoleH, 1e-13);
    }

    [Fact]
    public void The_genetic_search_stops_on_its_target_or_when_it_stalls()
    {
        var search = new GeneticSearch { Population = 100, TargetCoverage = 0.9999 };
        var onTarget = Of(TestSystems.Rbts, search).SearchProgress;
        Assert.True(onTarget[^1].Coverage >= 0.9999 && onTarget[^2].Coverage < 0.9999);
        Assert.Equal(4, Of(Singh, new GeneticSearch { StallGenerations = 3 }).SearchProgress.Count);
    }

    [Fact]
    public void Too_many_states_to_enumerate_are_refused_at_once()
    {
        var area = AreaOf(LoadOf(1), Failing("a", 1) with { Count = 41 });
        Expect.Refusal(area, new Enumeration(), "2^41", "2^40", "convolution");
    }

    private static Assessment Of(Area area, Method? method = null) => Adequacy.Assess(area, method);
}
