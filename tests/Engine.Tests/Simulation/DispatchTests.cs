using CsCheck;

namespace GenBatch.Engine.Tests.Simulation;

public class DispatchTests
{
    [Theory]
    [InlineData(60, 30)]
    [InlineData(360, 60)]
    public void Renaming_and_reordering_areas_ties_and_stores_changes_nothing(int stepMinutes, int steps) =>
        Gen.Select(Grids.Any(mostAreas: 7, steps, stepMinutes), Gen.Int)
            .ForSeeded(500, sample =>
            {
                var (system, seed) = sample;
                var found = Run(system);
                var again = Run(Shuffled(system, new Random(seed)));
                AssertSame(found.Indices, again.Indices);
                foreach (var area in found.Areas)
                    AssertSame(area.Indices, again.Areas.Single(other => Was(other.Name, area.Name)).Indices);
                foreach (var tie in found.Ties)
                    Expect.Close(tie.BindingH, again.Ties.Single(other => Was(other.Name, tie.Name)).BindingH, 0, 1e-6);
            });

    [Fact]
    public void Dispatch_gives_what_the_rules_give_when_followed_in_thin_slices() =>
        Grids
            .Any(mostAreas: 4, steps: 12)
            .ForSeeded(150, system =>
                Expect.Close(PlainDispatch.UnservedMwh(system), Run(system).Indices.EueMwh, 0, 0.1)
            );

    /// <summary>
    /// Outages leave stores a hair apart, and they must come level rather than pass each other for ever.
    /// </summary>
    [Fact(Timeout = 600_000)]
    public Task Dispatch_settles_however_stores_ties_and_dams_fail()
    {
        var grids = Grids.Any(mostAreas: 4, steps: 40, stepMinutes: 360).Select(WithOutages);
        return Task.Run(() => grids.ForSeeded(60, Check), TestContext.Current.CancellationToken);

        static void Check(PowerSystem system)
        {
            var found = Adequacy.Assess(system, new MonteCarlo { Years = 32 });
            Expect.Close(found.Indices.EueMwh, found.Areas.Sum(area => area.Indices.EueMwh));
        }
    }

    [Fact]
    public void Identical_hydro_areas_on_a_hub_lose_the_same()
    {
        var hydro = new Area { Units = [Dam(50, 1000)], Load = Flat(40, 168) };
        var hub = new Area { Name = "hub", Units = [Firm("gas", 50)] };
        var system = new PowerSystem([hydro with { Name = "east" }, hydro with { Name = "west" }, hub])
        {
            Ties = [new("e", "hub", "east", 50), new("w", "hub", "west", 50)],
        };
        // Each gets 25 MW and draws 15 MW of water, which lasts 66⅔ hours.
        foreach (var area in Run(system).Areas.Where(area => area.Name != "hub"))
            Expect.Close(168 - 1000 / 15.0, area.Indices.LoleH, absolute: 1e-6);
    }

    [Theory]
    [InlineData("a")]
    [InlineData("z")]
    public void A_surplus_spares_the_water_that_would_run_out_first(string name)
    {
        var ample = new Area
        {
            Name = name,
            Units = [Dam(50, 125)],
            Load = LoadOf(50, 50, 0),
        };
        var scarce = new Area
        {
            Name = "m",
            Units = [Dam(50, 50)],
            Load = LoadOf(50, 100, 0),
        };
        var source = new Area { Name = "s", Units = [Firm("gas", 50)] };
        var system = new PowerSystem([ample, scarce, source])
        {
            Ties = [new("1", "s", name, 50), new("2", "s", "m", 50)],
        };
        Assert.Equal(0, Run(system).Indices.EueMwh);
    }

    [Fact]
    public void An_area_runs_its_own_water_before_a_neighbour_does_for_it()
    {
        var near = new Area
        {
            Name = "near",
            Units = [Dam(50, 50)],
            Load = LoadOf(50, 0, 0),
        };
        var far = new Area
        {
            Name = "far",
            Units = [Dam(50, 100)],
            Load = LoadOf(0, 50, 50),
        };
        var system = new PowerSystem([near, far]) { Ties = [new("t", "far", "near", 50) { ReverseMw = 0 }] };
        Assert.Equal(0, Run(system).Indices.EueMwh);
    }

    [Theory]
    [InlineData("a", 0, 15)]
    [InlineData("z", 0, 15)]
    [InlineData("a", 0.5, 7.5)]
    [InlineData("z", 1, 0)]
    public void The_area_with_the_fuller_store_exports_and_equals_share(string tie, double westCharge, double eueMwh)
    {
        var store = new Storage("b", 30, 30) { InitialCharge = 0 };
        var east = new Area
        {
            Name = "east",
            Units = [Firm("g", 30)],
            Load = LoadOf(0, 60),
            Storage = [store],
        };
        var west = east with
        {
            Name = "west",
            Load = LoadOf(0, 30),
            Storage = [store with { InitialCharge = westCharge }],
        };
        var system = new PowerSystem([east, west, new Area { Name = "hub", Load = LoadOf(30, 0) }])
        {
            Ties = [new(tie, "east", "hub", 30) { ReverseMw = 0 }, new("m", "west", "hub", 30) { ReverseMw = 0 }],
        };
        Expect.Close(eueMwh, Run(system).Indices.EueMwh, absolute: 1e-7);
    }

    [Fact]
    public void A_scarce_surplus_goes_to_the_store_that_would_run_out_first()
    {
        Storage[] stores =
        [
            new("empty", 10, 40) { InitialCharge = 0 },
            new("half full", 10, 40) { InitialCharge = 0.5 },
        ];
        var area = new Area
        {
            Units = [Firm("g", 10)],
            Load = LoadOf(0, 30),
            Storage = stores,
        };
        Assert.Equal(0, Run(area).Indices.EueMwh);
    }

    [Theory]
    [InlineData(1_000_000, 0)]
    [InlineData(299, 0.1)]
    [InlineData(250, 5)]
    [InlineData(200, 10)]
    public void Water_that_cannot_otherwise_be_used_charges_a_store(double limitMwh, double eueMwh)
    {
        // With 250 MWh, 150 are left after the first hour. That is full power for the last hour and a half, so the
        // store charges for the half hour before the second peak.
        var area = new Area
        {
            Units = [Dam(100, limitMwh)],
            Load = LoadOf(110, 0, 110),
            Storage = [new("b", 10, 10)],
        };
        Expect.Close(eueMwh, Run(area).Indices.EueMwh, absolute: 1e-7);
    }

    [Fact]
    public void A_limit_that_cannot_bind_changes_no_bit() => AnyArea.ForSeeded(25, plain =>
        {
            plain = plain with { Storage = [new("b", 10, 25) { Efficiency = 0.9 }] };
            Unit[] limited = [.. plain.Units.Select(unit => unit with { EnergyMwhPerWeek = 168 * unit.CapacityMw })];
            var method = new MonteCarlo { Years = 200 };
            Assert.Equal(
                Adequacy.Assess(plain, method).Indices,
                Adequacy.Assess(plain with { Units = limited }, method).Indices
            );
        });

    private static Unit Dam(double mw, double mwh) => Firm("dam", mw) with { EnergyMwhPerWeek = mwh };

    private static Assessment Run(PowerSystem system) => Adequacy.Assess(system, new MonteCarlo { Years = 2 });

    private static PowerSystem WithOutages(PowerSystem system)
    {
        Tie[] ties = [.. system.Ties.Select(tie => tie with { For = 0.1, MttrH = 5 })];
        return system.WithAreaChanged(null, FailingArea) with { Ties = ties };

        static Area FailingArea(Area area) =>
            area with
            {
                Units = [.. area.Units.Select(unit => unit with { For = 0.1, MttrH = 9 })],
                Storage = [.. area.Storage.Select(store => store with { Count = 2, For = 0.125, MttrH = 7 })],
            };
    }

    private static void AssertSame(Indices expected, Indices actual)
    {
        Expect.Close(expected.LoleH, actual.LoleH, absolute: 1e-6);
        Expect.Close(expected.LoleD, actual.LoleD, absolute: 1e-6);
        Expect.Close(expected.EueMwh, actual.EueMwh, absolute: 1e-5);
        Assert.Equal(expected.Lolf, actual.Lolf);
        Assert.Equal(expected.Sampling.LossDays, actual.Sampling.LossDays);
    }

    private static bool Was(string newName, string oldName) => newName.Split('/')[1] == oldName;

    /// <summary>
    /// Everything gets a name that sorts at random, and half of the ties are written the other way round.
    /// </summary>
    private static PowerSystem Shuffled(PowerSystem system, Random random)
    {
        var names = system.Areas.ToDictionary(area => area.Name, area => Renamed(area.Name));
        Area[] areas = [.. system.Areas.Select(RenamedArea)];
        Tie[] ties = [.. system.Ties.Select(RenamedTie)];
        random.Shuffle(areas);
        random.Shuffle(ties);
        return new PowerSystem(areas) { Ties = ties };

        string Renamed(string name) => $"{random.Next()}/{name}";

        Area RenamedArea(Area area) =>
            area with
            {
                Name = names[area.Name],
                Storage = [.. area.Storage.Select(store => store with { Name = Renamed(store.Name) })],
            };

        Tie RenamedTie(Tie tie)
        {
            if (random.Next(2) == 0)
                return new Tie(Renamed(tie.Name), names[tie.From], names[tie.To], tie.Mw) { ReverseMw = tie.ReverseMw };
            return new Tie(Renamed(tie.Name), names[tie.To], names[tie.From], tie.ReverseMw.Value)
            {
                ReverseMw = tie.Mw,
            };
        }
    }
}
