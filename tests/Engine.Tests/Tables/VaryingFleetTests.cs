using static GenBatch.Engine.Tests.Tables.WeatherAreas;

namespace GenBatch.Engine.Tests.Tables;

public class VaryingFleetTests
{
    private static readonly Varying Summer = new() { ByMonth = [1, 1, 1, 1, 0.95, 0.9, 0.9, 0.9, 0.95, 1, 1, 0.975] };

    // It gives 100 MW with probability 0.9 at 0 degrees, and 50 MW with probability 0.6 at -20.
    private static readonly Unit Gas = Failing("Gas", 100) with
    {
        Rating = Varying.Curve(Celsius, (-20, 0.5), (0, 1)),
        VaryingOutages = new VaryingOutages { Factor = ColdFactor },
    };

    private static Area TwoHours => InWeather([0, -20], [80, 40], Gas);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Round_ratings_leave_outages_exactly_on_the_load()
    {
        var units = TestSystems.Rts79.Units.Select(unit =>
            unit.CapacityMw == 400 ? unit with { Rating = Summer } : unit
        );
        var result = Adequacy.Assess(TestSystems.Rts79 with { Units = [.. units] });
        Expect.Close(10.0096094386, result.Indices.LoleH);
        Expect.Close(1231.95433383, result.Indices.EueMwh);
        Assert.Equal(3405, result.Indices.InstalledMw);
        Assert.Null(result.Warnings);
    }

    [Fact]
    public void The_risk_map_has_each_step_in_its_hour()
    {
        var map = Adequacy.Assess(new Question(TwoHours, new Convolution()) { RiskMap = true }, Cancellation).RiskMap;
        Expect.Close(0.1, map.Lolp[0][0]);
        Expect.Close(0.4, map.Lolp[0][1]);
        Expect.Close(16, map.EueMwh[0][1]);
    }

    [Fact]
    public void A_machine_can_be_rated_at_nothing_or_be_certain_to_fail()
    {
        var idle = Failing("Idle", 100) with { Rating = Series.Of([0, 1, 1.5]) };
        var doomed = Failing("Doomed", 30, 0.5) with { VaryingOutages = new() { Factor = Series.Of([0, 5, 5]) } };
        var indices = Adequacy.Assess(AreaOf(LoadOf(30, 110, 150), idle, doomed)).Indices;
        Expect.Close(0 + 1 + 0.1, indices.LoleH);
        Expect.Close(0 + 20 + 15, indices.EueMwh);
    }

    [Fact]
    public void A_weekly_limit_is_the_mean_of_its_steps_and_marks_the_result()
    {
        var dam = Firm("Dam", 10) with { VaryingEnergyMwhPerWeek = Series.Of([2, 8]) };
        var result = Adequacy.Assess(AreaOf(LoadOf(5, 5), dam));
        Assert.Equal(new EnergyLimit("Dam", 1, "1", 1, 2, 20, 5, 0.25), Assert.Single(result.EnergyLimits));
        Expect.Close(1.5, result.Indices.LoleH);
        Assert.True(result.IsApproximate);
    }

    [Fact]
    public void Levelized_outages_are_those_of_the_maintenance_table()
    {
        var units = TestSystems.Rbts.Units.Select(unit => unit with { Rating = Summer, MaintenanceWeeks = 3 });
        var area = TestSystems.Rbts with { Units = [.. units], Maintenance = Maintenance.Levelize };
        var given = AdequacyTables.Maintenance(area).Select(AsGiven);
        var expected = Adequacy.Assess(area with { Units = [.. given], Maintenance = Maintenance.Given });
        Expect.Close(expected.Indices.EueMwh, Adequacy.Assess(area).Indices.EueMwh);

        Unit AsGiven(MaintenanceRow row) =>
            area.Units.Single(unit => unit.Name == row.Unit) with
            {
                Name = $"{row.Unit} {row.Machine}",
                Count = 1,
                OutWeeks = [.. Enumerable.Range(row.FirstWeek, row.Weeks)],
            };
    }

    [Fact]
    public void A_long_year_is_cut_into_parts_that_add_up_to_it()
    {
        // The estimate takes every step for a different one, though there are only two temperatures.
        var fleet = new WeatherAreas(2).Large(units: 22, count: 1, gridMw: 0.001, ratedTypes: 6, steps: 2);
        double[] celsius = fleet.Weather[0].Series.Years[0].Mw.ToArray();
        double[] loadMw = [0.8 * fleet.InstalledMw(), 0.8 * fleet.InstalledMw()];
        var area = InWeather(Repeated(celsius), Repeated(loadMw), [.. fleet.Units]);
        var computation = Computation.Of(new Question(area, new Convolution()));
        Assert.InRange(computation.PartCount, 2, 53);

        var parts = Enumerable.Range(0, computation.PartCount).Reverse();
        var results = parts.Select(part => computation.RunPart(part, new Workspace(), Cancellation)).ToList();
        var merger = computation.StartMerge();
        Enumerable.Reverse(results).ToList().ForEach(merger.Add);
        var indices = merger.Finish(new Workspace()).Indices;
        Assert.Equal(Adequacy.Assess(area).Indices, indices);
        Expect.Close(
            4380 * Adequacy.Assess(InWeather(celsius, loadMw, [.. fleet.Units])).Indices.EueMwh,
            indices.EueMwh
        );

        static double[] Repeated(double[] pair) => [.. Enumerable.Range(0, 8760).Select(step => pair[step % 2])];
    }

    [Fact]
    public void Cancelling_stops_the_work() =>
        Assert.Throws<OperationCanceledException>(() => Adequacy.Assess(TwoHours, null, new CancellationToken(true)));

    [Fact]
    public void The_other_table_methods_name_the_unit_and_key_that_they_cannot_follow()
    {
        Expect.Refusal(TwoHours, new Binomial(), "binomial", "rating of unit \"Gas\"", "convolution");
        var unrated = TwoHours with { Units = [Gas with { Rating = 0.9 }] };
        Expect.Refusal(unrated, new Enumeration(), "outage_factor of unit \"Gas\"");
        var help = new Unit("Help", 5)
        {
            MttrH = 9,
            VaryingOutages = new() { MttfH = Series.Of([50, 90]) },
        };
        var helped = TwoHours with { Units = [Failing("Coal", 90)], EmergencyAssistance = [help] };
        Expect.Refusal(helped, new GeneticSearch(), "mttf_h of unit \"Help\"");
    }

    [Fact]
    public void A_limit_on_frequency_needs_a_simulation()
    {
        Assert.Contains("rating of unit \"Gas\"", Metric.Lolf.WhyUnknownTo(new Convolution(), TwoHours));
        Assert.Null(Metric.Lolf.WhyUnknownTo(new MonteCarlo(), TwoHours));
        Assert.Null(Metric.LoleH.WhyUnknownTo(new Convolution(), TwoHours));
        Assert.Null(Metric.Lolf.WhyUnknownTo(new Convolution(), TestSystems.Rbts));
    }

    [Fact]
    public void Only_a_fleet_that_may_be_rounded_voids_the_proof_of_a_search()
    {
        var large = new WeatherAreas(1).Large(units: 300, count: 1, gridMw: 1, ratedTypes: 6, steps: 2);
        Assert.Contains("rounded", new Convolution().WhyNotMonotonic(large));
        Assert.Null(new Convolution().WhyNotMonotonic(TwoHours));
    }

    [Fact]
    public void The_margin_table_covers_every_step_and_the_outage_table_is_refused()
    {
        // The margins are 20 or -80 in the first hour, and 10 or -40 in the second.
        var rows = AdequacyTables.Margin(TwoHours, stepMw: 10, cancellation: Cancellation);
        foreach (var (marginMw, probability) in new[] { (-80, 0.05), (-50, 0.05), (-40, 0.25), (10, 0.55), (20, 1) })
            Expect.Close(probability, rows.Single(row => row.MarginMw == marginMw).Probability);
        Assert.All(rows, row => Assert.Null(row.FrequencyPerH));
        var refusal = Assert.Throws<AdequacyException>(() => AdequacyTables.Outage(TwoHours, null, Cancellation));
        Assert.Contains("rating of unit \"Gas\"", refusal.Message);
    }

    [Fact]
    public void Tables_follow_the_curve_of_a_load_cut_on_peak_days_and_leave_out_one_called_when_short()
    {
        var cut = new InterruptibleLoad("Cut", 0, 1)
        {
            HoursPerCall = 1,
            VaryingMw = Varying.Curve(Celsius, (-20, 5), (0, 30)),
        };
        var onCall = new InterruptibleLoad("On call", 40, 1) { Called = CallRule.WhenShort };
        var area = TwoHours with { InterruptibleLoads = [cut, onCall] };
        Assert.Equal(50, AdequacyTables.Load(area, stepMw: 10)[^1].LoadMw);
        Assert.Equal(-50, AdequacyTables.Margin(area, stepMw: 10, cancellation: Cancellation)[0].MarginMw);
    }
}
