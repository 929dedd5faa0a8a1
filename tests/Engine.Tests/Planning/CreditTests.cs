namespace GenBatch.Engine.Tests.Planning;

public class CreditTests
{
    private static readonly Area Rbts = TestSystems.Rbts with { Load = TestSystems.Rbts.Load with { PeakMw = 200 } };
    private static readonly MonteCarlo Simulation = new() { Years = 2000 };
    private static readonly CapacityCredit ByEue = new(Metric.EueMwh);

    /// <summary>The tie is full whenever the city is short, and the remote area always has 480 MW to spare.</summary>
    private static readonly PowerSystem BehindTie = new([
        new Area
        {
            Name = "city",
            Units = [Failing("g", 100)],
            Load = LoadOf(100),
        },
        new Area { Name = "remote", Units = [Firm("g", 500)] },
    ])
    {
        Ties = [new("t", "remote", "city", 20)],
    };

    [Theory]
    [InlineData("eue_mwh", "remote")]
    [InlineData("lole_h", "remote")]
    [InlineData("eue_mwh", "city")]
    public void An_area_whose_load_cannot_move_the_metric_gives_no_credit(string key, string builtIn)
    {
        var credit = new CapacityCredit(MetricOf(key)) { Area = "remote" };
        var found = Measure(credit, With(BehindTie, builtIn, Firm("new", 10)), BehindTie, Simulation);
        Assert.Equal((null, null), (found.ElccMw, found.EfcMw));
        Assert.Contains($"in area \"remote\" does not move {key}", Assert.Single(found.Warnings));
    }

    [Theory]
    [InlineData("remote", 0)]
    [InlineData("city", 10)]
    public void Without_an_area_the_trial_load_goes_where_the_load_is(string builtIn, double creditMw)
    {
        var found = Measure(ByEue, With(BehindTie, builtIn, Firm("new", 10)), BehindTie, Simulation);
        Assert.Equal((creditMw, creditMw), (found.ElccMw, found.EfcMw));
        Assert.Empty(found.Warnings);
    }

    [Fact]
    public void Areas_share_the_trial_load_by_their_peaks()
    {
        // The small area takes a quarter of the trial load, and only it can be short.
        var system = new PowerSystem([
            new Area
            {
                Name = "small",
                Units = [Failing("g", 150)],
                Load = LoadOf(100),
            },
            new Area
            {
                Name = "large",
                Units = [Firm("g", 900)],
                Load = LoadOf(300),
            },
        ]);
        var found = Measure(ByEue, With(system, "small", Firm("new", 10)), system, Simulation);
        Assert.Equal((40, 40), (found.ElccMw, found.EfcMw));
    }

    [Fact]
    public void A_gain_that_no_capacity_in_the_area_can_match_has_no_EFC()
    {
        var area = new Area
        {
            Name = "a",
            Units = [Failing("g", 100)],
            Load = LoadOf(10),
        };
        var system = new PowerSystem([area, area with { Name = "b", Load = LoadOf(90) }]);
        var found = Measure(ByEue with { Area = "a" }, With(system, "b", Firm("new", 50)), system, Simulation);
        Assert.Null(found.EfcMw);
        Assert.Contains(found.Warnings, warning => warning.StartsWith("No firm capacity in area \"a\" can bring"));
    }

    [Fact]
    public void A_metric_that_neither_the_scenario_nor_load_moves_gives_no_credit()
    {
        var area = new Area { Units = [Failing("g", 100) with { Count = 3 }], Load = LoadOf(150) };
        var found = Measure(new(Metric.LoleH), With(area, "", Firm("new", 10)), area, new Convolution());
        Assert.Equal((null, null), (found.ElccMw, found.EfcMw));
        Assert.Contains("Use metric: eue_mwh", Assert.Single(found.Warnings));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-5)]
    public void Firm_capacity_is_worth_its_size_on_the_schedule_of_the_base(double mw)
    {
        var levelized = TestSystems.Rts79 with { Maintenance = Maintenance.Levelize };
        var baseline = With(levelized, "", Firm("new", Math.Max(0, -mw)));
        var scenario = CapacityCredit.KeepSchedule(With(levelized, "", Firm("new", Math.Max(0, mw))), baseline);
        var found = Measure(ByEue, scenario, baseline, new Convolution());
        Assert.Equal((mw, mw), (found.ElccMw, found.EfcMw));
        Assert.Equal((null, null), (found.ElccMwSe, found.EfcMwSe));
    }

    [Fact]
    public void New_and_changed_machines_are_placed_around_the_schedule_that_is_kept()
    {
        var baseline = TestSystems.Rts79 with { Maintenance = Maintenance.Levelize };
        var longer = baseline.Units.Select(unit => unit.Name == "U350" ? unit with { MaintenanceWeeks = 9 } : unit);
        var scenario = baseline with { Units = [.. longer, Failing("new", 400) with { MaintenanceWeeks = 6 }] };
        var before = AdequacyTables.Maintenance(baseline);
        var after = AdequacyTables.Maintenance(CapacityCredit.KeepSchedule(scenario, baseline).Areas[0]);

        Assert.Equivalent(before.Where(IsShared), after.Where(IsShared), strict: true);
        Assert.Equal(before.Count + 1, after.Count);
        Assert.NotEqual(
            before.Where(IsShared).Select(outage => outage.FirstWeek),
            AdequacyTables.Maintenance(scenario).Where(IsShared).Select(outage => outage.FirstWeek)
        );

        static bool IsShared(MaintenanceRow outage) => outage.Unit is not ("U350" or "new");
    }

    [Theory]
    [InlineData("eue_mwh")]
    [InlineData("lole_h")]
    [InlineData("loss_days")]
    public void The_standard_errors_match_the_spread_over_seeds(string key)
    {
        var scenario = With(Rbts, "", Failing("new", 20, 0.2, mttrH: 45));
        var credit = new CapacityCredit(MetricOf(key));
        var found = Enumerable
            .Range(1, 60)
            .Select(seed => Measure(credit, scenario, Rbts, Simulation with { Seed = seed }))
            .ToList();

        // The spread of 60 values is itself good to about 9%.
        Expect.Close(Spread(found, one => one.ElccMw.Value), found.Average(one => one.ElccMwSe), relative: 0.3);
        Expect.Close(Spread(found, one => one.EfcMw.Value), found.Average(one => one.EfcMwSe), relative: 0.3);
    }

    [Fact]
    public void A_scenario_with_no_loss_seen_has_an_ELCC_but_no_EFC()
    {
        var found = Measure(ByEue, With(Rbts, "", Firm("new", 150)), Rbts, Simulation);
        Assert.Equal((150, null), (found.ElccMw, found.EfcMw));
        Assert.Contains("its EFC is unknown", Assert.Single(found.Warnings));
    }

    [Fact]
    public void A_genetic_search_gives_a_credit_only_if_its_bounds_are_close()
    {
        var turbines = Failing("GT", 50, 0.05, 40) with { Count = 2 };
        var wide = Measure(ByEue, With(TestSystems.Rts79, "", turbines), TestSystems.Rts79, new GeneticSearch());
        Assert.Equal((null, null), (wide.ElccMw, wide.EfcMw));
        Assert.Contains("bounds on eue_mwh are too far apart", Assert.Single(wide.Warnings));

        var small = new Area { Units = [Failing("g", 100, 0.3) with { Count = 2 }], Load = LoadOf(90, 150) };
        var scenario = With(small, "", Failing("new", 20, 0.3));
        var exact = Measure(ByEue, scenario, small, new Convolution());
        Assert.Equal(exact.ElccMw.Value, Measure(ByEue, scenario, small, new GeneticSearch()).ElccMw);
    }

    [Theory]
    [InlineData(8760, 8784, true)]
    [InlineData(4, 4, true)]
    [InlineData(8736, 8760, false)]
    [InlineData(2, 4, false)]
    public void Periods_must_match_but_for_a_leap_day(int hours, int baseHours, bool isComparable)
    {
        var reason = CapacityCredit.WhyNotComparable(
            new Area { Load = Flat(1, hours) },
            new Area { Load = Flat(1, baseHours) }
        );
        Assert.Equal(isComparable, reason is null);
    }

    private static Metric MetricOf(string key) => Metric.All.Single(metric => metric.Key == key);

    private static PowerSystem With(PowerSystem system, string areaName, Unit unit) =>
        system.WithAreaChanged(areaName, area => area with { Units = [.. area.Units, unit] });

    private static Credit Measure(CapacityCredit credit, PowerSystem scenario, PowerSystem baseline, Method method)
    {
        var measurement = new CreditMeasurement(credit, new Question(scenario, method), new Question(baseline, method));
        while (measurement.Questions.Count > 0)
            measurement.Record([.. measurement.Questions.Select(question => Adequacy.Assess(question))]);
        return measurement.Result;
    }

    private static double Spread(List<Credit> credits, Func<Credit, double> figure)
    {
        double mean = credits.Average(figure);
        return Math.Sqrt(credits.Sum(credit => Math.Pow(figure(credit) - mean, 2)) / (credits.Count - 1));
    }
}
