namespace GenBatch.Engine.Tests.Simulation;

/// <summary>The rules that PRAS's files need, each on a case that can be worked by hand.</summary>
public class PrasRuleTests
{
    private static readonly Storage Lake = new("lake", 20, 100) { ChargeMw = 0, InitialCharge = 0 };

    [Fact]
    public void With_whole_step_limits_a_store_spreads_its_last_energy_so_that_others_can_help_throughout()
    {
        PowerSystem system = Steady(110) with
        {
            Storage = [new("battery", 10, 5)],
            FlexibleLoads = [new("smelter", 5, 50) { InterestPerH = -1 }],
        };
        AssertLoses(system, 2.5);
        AssertLoses(system with { WholeStepLimits = true }, 0);
    }

    [Fact]
    public void Stored_energy_and_intake_have_limits_of_their_own()
    {
        // Of the first 15 MW, 6 are kept and 9 serve load. Then only 4 can come out at once.
        var lake = Lake with { InflowMw = Series.Of([15, 0, 0]), IntakeMw = 6, DischargeMw = 4 };
        AssertLoses(Steady(109, 110, 110) with { Storage = [lake] }, 0, 6, 8);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 10)]
    public void Inflow_on_outage_is_stored_or_lost(bool isLost, double lostMwh)
    {
        var outages = new VaryingOutages { For = Series.Of([1, 0]), MttrH = 1 };
        var lake = Lake with
        {
            InflowMw = Series.Of([10, 0]),
            VaryingOutages = outages,
            InflowOnOutage = isLost ? OutageInflow.Lost : OutageInflow.Stored,
        };
        AssertLoses(Steady(100, 110) with { Storage = [lake] }, 0, lostMwh);
    }

    [Theory]
    [InlineData(false, 10)]
    [InlineData(true, 0)]
    public void Shared_inflow_goes_to_the_store_with_the_least_time_left(bool isShared, double lostMwh)
    {
        var lake = Lake with
        {
            InflowMw = Series.Of([10, 0]),
            InitialCharge = 0.8,
            InflowTo = isShared ? InflowUse.AnyStore : InflowUse.OwnStore,
        };
        var battery = new Storage("battery", 10, 10) { InitialCharge = 0 };
        AssertLoses(Steady(100, 130) with { Storage = [lake, battery] }, 0, lostMwh);
    }

    [Fact]
    public void A_store_takes_the_inflow_that_it_shares_at_its_efficiency()
    {
        var lake = Lake with { InflowMw = Series.Of([10, 0]), Efficiency = 0.8, InflowTo = InflowUse.AnyStore };
        AssertLoses(Steady(100, 110) with { Storage = [lake] }, 0, 2);
    }

    [Fact]
    public void Losses_that_vary_are_those_of_the_step_at_hand()
    {
        var battery = new Storage("battery", 50, 50)
        {
            InitialCharge = 0,
            VaryingEfficiency = Series.Of([0.5, 1, 1]),
            VaryingSelfDischargePerH = Series.Of([0.9, 0.2, 0]),
            VaryingDischargeEfficiency = Series.Of([1, 1, 0.25]),
        };
        AssertLoses(Steady(60, 100, 110) with { Storage = [battery] }, 0, 0, 6);
    }

    [Theory]
    [InlineData(-1, false, new[] { 0.0, 0, 0 })]
    [InlineData(0.5, false, new[] { 0.0, 0, 32.5 })]
    [InlineData(0.5, true, new[] { 0.0, 3, 28 })]
    public void Debt_grows_by_its_interest_and_shed_load_is_never_lost(double interest, bool losesExcess, double[] mwh)
    {
        var load = new FlexibleLoad("heating", 10, 12)
        {
            InterestPerH = interest,
            ExcessDebt = losesExcess ? ExcessDebtRule.Unserved : ExcessDebtRule.Owed,
        };
        AssertLoses(Steady(110, 100, 110) with { FlexibleLoads = [load] }, mwh);
    }

    [Fact]
    public void An_initial_debt_falls_due_though_no_step_is_short()
    {
        var load = new FlexibleLoad("heating", 10, 40)
        {
            InitialDebt = 0.5,
            PaybackWithinH = 2,
            PaybackEfficiency = 0.5,
        };
        AssertLoses(Steady(98, 99, 50) with { FlexibleLoads = [load] }, 0, 14, 0);
    }

    [Fact]
    public void An_interface_limits_its_ties_together_whichever_way_they_point()
    {
        var town = new Area { Name = "town", Load = LoadOf(30, 30, 30) };
        var system = new PowerSystem([town, new Area { Name = "plant", Units = [Firm("firm", 100)] }])
        {
            Ties = [new("one", "plant", "town", 10), new("two", "town", "plant", 0) { ReverseMw = 15 }],
            Interfaces = [new("both", "town", "plant", 1) { VaryingReverseMw = Series.Of([40, 20, 0]) }],
        };
        AssertLoses(system, 5, 10, 30);
        var twice = system with { Interfaces = [.. system.Interfaces, new("again", "plant", "town", 1)] };
        Expect.Refusal(twice, new MonteCarlo(), "again", "same areas");
        Expect.Refusal(system with { Interfaces = [new("far", "town", "moon", 1)] }, new MonteCarlo(), "moon");
    }

    /// <summary>100 MW that never fail, and this load.</summary>
    private static Area Steady(params double[] loadMw) => AreaOf(LoadOf(loadMw), Firm("firm", 100));

    private static void AssertLoses(PowerSystem system, params double[] mwhByHour)
    {
        var answer = Adequacy.Assess(new Question(system, new MonteCarlo { Years = 4 }) { RiskMap = true });
        Assert.Equal(mwhByHour, answer.RiskMap.EueMwh[0].Take(mwhByHour.Length).Select(mwh => Math.Round(mwh, 9)));
    }
}
