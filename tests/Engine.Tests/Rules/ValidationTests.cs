namespace GenBatch.Engine.Tests.Rules;

public class ValidationTests
{
    private static readonly Unit Alder = new("Alder", 100);

    private static readonly Dictionary<string, Unit> Unsound = new()
    {
        ["Write 4% as 0.04"] = Alder with { For = 4 },
        ["capacity_mw is -1"] = Alder with { CapacityMw = -1, For = 0 },
        ["for is NaN"] = Alder with { For = double.NaN },
        ["give for"] = Alder with { MttrH = 5 },
        ["both derated_mw and dfor"] = Alder with { For = 0.1, DeratedMw = 50 },
        ["must sum to 1"] = Alder with { StatesMw = [100, 0], Probabilities = [0.9, 0.2] },
        ["no steady state"] = Alder with
        {
            StatesMw = [100, 50, 0],
            RatesPerH =
            [
                [0, 1, 0],
                [1, 0, 1],
                [0, 0, 0],
            ],
        },
        ["2 rows of 2"] = Alder with
        {
            StatesMw = [100, 0],
            RatesPerH =
            [
                [0, 1],
            ],
        },
        ["the period ends in week 1"] = Alder with { For = 0, OutWeeks = [2] },
    };

    public static TheoryData<string> Reasons => [.. Unsound.Keys];

    [Theory]
    [MemberData(nameof(Reasons))]
    public void An_unsound_unit_is_refused_by_name(string reason) =>
        Expect.Refusal(new Area { Units = [Unsound[reason]], Load = LoadOf(1) }, null, "Alder", reason);

    [Fact]
    public void Any_two_of_rate_and_times_describe_the_same_unit()
    {
        HasTheIndices(Alder with { For = 0.1, MttrH = 10 });
        HasTheIndices(Alder with { For = 0.1, MttfH = 90 });
        HasTheIndices(Alder with { MttfH = 90, MttrH = 10 });

        static void HasTheIndices(Unit unit) =>
            Expect.Indices(Adequacy.Assess(AreaOf(LoadOf(50), unit)).Indices, 0.1, 0.1, 5, 0.01);
    }

    [Fact]
    public void A_time_to_failure_that_contradicts_the_rate_is_a_warning()
    {
        Assert.Empty(Validation.Check(Alder with { For = 0.1, MttrH = 10, MttfH = 92 }));
        Assert.True(Assert.Single(Validation.Check(Alder with { For = 0.1, MttrH = 10, MttfH = 200 })).IsWarning);
    }

    [Fact]
    public void Scaling_outages_keeps_repair_times()
    {
        var unit = Alder with { For = 0.1, MttrH = 10, DeratedMw = 60, Dfor = 0.05, DeratedMttrH = 4 };
        var area = new Area { Units = [unit], Load = LoadOf(50, 80) };
        Expect.Same(
            BruteForce.Assess(area with { Units = [unit with { For = 0.2, Dfor = 0.1 }] }),
            Adequacy.Assess(area with { OutageScale = 2 }).Indices
        );
        Expect.Refusal(area with { OutageScale = 7 }, null, "Alder", "outage_scale 7");
    }

    [Fact]
    public void Series_that_do_not_fit_together_are_refused_with_both_lengths()
    {
        static Series Years(int count) =>
            new(Enumerable.Range(1, count).Select(year => new WeatherYear($"{year}", new double[2])));
        static Area With(Series load, Series wind) => new() { Load = new Load(load), Profiles = [new("wind", wind)] };

        Expect.Refusal(With(Series.Of([1, 2, 3]), Series.Of([1, 2])), null, "wind\" has 2 steps", "the load has 3");
        Expect.Refusal(With(Series.Of([1, 2]), Series.Of([1, 2], 30)), null, "30 minutes", "of 60");
        Expect.Refusal(With(Years(3), Years(2)), null, "2 weather years", "has 3");
        Expect.Refusal(With(Years(2), Years(3)), null, "2 weather years", "has 3");
    }

    [Fact]
    public void A_method_that_cannot_take_the_system_says_why()
    {
        var rts = TestSystems.Rts79;
        Expect.Refusal(rts with { Storage = [new("b", 1, 1)] }, new Convolution(), "monte-carlo");
        Expect.Refusal(new PowerSystem([rts.Named("a"), rts.Named("b")]), new Binomial(), "areas", "monte-carlo");
        Expect.Refusal(rts with { Units = [Alder with { For = 0.1 }] }, new MonteCarlo(), "Alder", "mttr_h");
    }

    [Fact]
    public void A_tie_must_join_two_known_areas()
    {
        var system = new PowerSystem([TestSystems.Rbts with { Name = "north" }, new Area { Name = "south" }]);
        Expect.Refusal(system with { Ties = [new("t", "north", "suoth", 1)] }, null, "suoth", "north, south");
        Expect.Refusal(system with { Ties = [new("t", "north", "north", 1)] }, null, "itself");
    }
}
