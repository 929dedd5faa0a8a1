using CsCheck;

namespace GenBatch.Engine.Tests.Simulation;

public class StorageTests
{
    private static readonly Gen<Storage> AnyStore = Gen.Select(
        Gen.Int[1, 30],
        Gen.Int[1, 100],
        Gen.Int[1, 30],
        Gen.Int[50, 100],
        Gen.Int[0, 4],
        Gen.Int[0, 1],
        StoreOf
    );

    private static readonly Gen<Storage[]> AnyStores = AnyStore
        .Array[1, 3]
        .Select(stores => stores.Select((store, i) => store with { Name = $"S{i}" }).ToArray());

    [Theory]
    [InlineData(0, 10, 1)]
    [InlineData(0.5, 5, 0.5)]
    [InlineData(1, 0, 0)]
    public void A_store_may_run_empty_within_a_step(double initialCharge, double eueMwh, double loleH) =>
        Assert.Equal(
            (eueMwh, loleH),
            Loss(Ten(20) with { Storage = [new("b", 10, 10) { InitialCharge = initialCharge }] })
        );

    [Fact]
    public void The_round_trip_loss_is_taken_on_the_way_in() =>
        Assert.Equal(
            (6, 0.6),
            Loss(Ten(5, 20) with { Storage = [new("b", 10, 10) { Efficiency = 0.8, InitialCharge = 0 }] })
        );

    [Fact]
    public void The_store_with_the_longest_time_left_goes_first() =>
        Assert.Equal((0, 0), Loss(Ten(20, 30) with { Storage = [new("battery", 10, 10), new("deep", 10, 30)] }));

    [Fact]
    public void Stores_share_once_they_are_level()
    {
        // The deep store runs alone for half an hour, then both fall to 0.75 h, and so cover three quarters of the
        // second hour.
        Assert.Equal((5, 0.25), Loss(Ten(20, 30) with { Storage = [new("battery", 10, 10), new("deep", 10, 15)] }));
    }

    [Fact]
    public void Energy_limited_units_come_before_storage_and_emergency_assistance_after_it()
    {
        var area = Ten(20, 20, 40) with { Storage = [new("b", 10, 10)], EmergencyAssistance = [Firm("neighbour", 10)] };
        // The dam covers the first hour and the store the second, which leaves only the neighbour for the third.
        Assert.Equal((20, 1), Loss(area.WithUnit(Firm("dam", 10) with { EnergyMwhPerWeek = 10 })));
    }

    [Fact]
    public void An_energy_limited_unit_gets_its_energy_back_each_week_and_does_not_charge_stores()
    {
        var area = new Area
        {
            Units = [Firm("firm", 100), Firm("dam", 20) with { EnergyMwhPerWeek = 55 }],
            Load = Flat(110, 336),
            Storage = [new("b", 10, 10) { InitialCharge = 0 }],
        };
        Assert.Equal((3250, 325), Loss(area));
    }

    [Fact]
    public void A_store_on_outage_keeps_its_charge()
    {
        // Available for about half of 200 hours, it is certain to deliver its 10 MWh in the end.
        var area = new Area
        {
            Units = [Firm("firm", 10)],
            Load = Flat(11, 200),
            Storage = [new("b", 1, 10) { For = 0.5, MttrH = 2 }],
        };
        Assert.Equal((190, 190), Loss(area));
    }

    [Fact]
    public void Storage_never_raises_EUE()
    {
        var samples = Gen.Select(AnyArea, AnyStores);
        samples.ForSeeded(150, (area, stores) =>
        {
            var withStores = area with { Storage = stores };
            Assert.True(Loss(withStores).EueMwh <= Loss(area).EueMwh);
        });
    }

    [Fact]
    public void Storage_never_creates_energy()
    {
        var samples = Gen.Select(Gen.Int[0, 40].Array[1, 80], AnyStores);
        samples.ForSeeded(300, (loadMw, stores) =>
        {
            var area = Ten() with { Load = LoadOf(loadMw), Storage = stores };
            double deliveredMwh = loadMw.Sum(mw => Math.Max(0, mw - 10)) - Loss(area).EueMwh;
            double chargeMw = stores.Sum(store => store.ChargeMw.Value);
            double drawnMwh = loadMw.Sum(mw => Math.Clamp(10 - mw, 0, chargeMw));
            double chargedMwh = drawnMwh * stores.Max(store => store.Efficiency);
            double initialMwh = stores.Sum(store => store.InitialCharge * store.EnergyMwh);
            Assert.InRange(deliveredMwh, -1e-6, initialMwh + chargedMwh + 1e-6);
        });
    }

    [Fact]
    public void One_store_follows_a_plain_hour_by_hour_account()
    {
        var samples = Gen.Select(Gen.Int[0, 25].Array[1, 300], AnyStores);
        samples.ForSeeded(200, (loadMw, stores) =>
        {
            var store = stores[0] with { For = 0 };
            double heldMwh = store.InitialCharge * store.EnergyMwh;
            double unservedMwh = 0;
            foreach (int mw in loadMw)
            {
                double givenMwh = Math.Clamp(mw - 10, 0, Math.Min(store.PowerMw, heldMwh));
                double chargedMwh = store.Efficiency * Math.Clamp(10 - mw, 0, store.ChargeMw.Value);
                unservedMwh += Math.Max(0, mw - 10) - givenMwh;
                heldMwh = Math.Min(store.EnergyMwh, heldMwh - givenMwh + chargedMwh);
            }
            var area = Ten() with { Load = LoadOf(loadMw), Storage = [store] };
            Expect.Close(unservedMwh, Loss(area).EueMwh, absolute: 1e-7);
        });
    }

    private static Storage StoreOf(int mw, int mwh, int chargeMw, int efficiencyPct, int quartersFull, int fifthsOut) =>
        new("", mw, mwh)
        {
            ChargeMw = chargeMw,
            Efficiency = efficiencyPct / 100.0,
            InitialCharge = quartersFull / 4.0,
            For = 0.2 * fifthsOut,
            MttrH = 5,
        };

    /// <summary>An area with 10 MW that never fails.</summary>
    private static Area Ten(params double[] loadMw) => new() { Units = [Firm("firm", 10)], Load = LoadOf(loadMw) };

    private static (double EueMwh, double LoleH) Loss(Area area)
    {
        var indices = Adequacy.Assess(area, new MonteCarlo { Years = 64 }).Indices;
        return (Math.Round(indices.EueMwh, 8), Math.Round(indices.LoleH, 8));
    }
}
