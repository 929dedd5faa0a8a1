using CsCheck;

namespace GenBatch.Engine.Tests.Support;

/// <summary>
/// Tight random networks in which nothing fails, so that a simulation of one has a single right answer. Sizes come
/// from short lists, so that equal claims and exactly full ties are common.
/// </summary>
internal static class Grids
{
    private static readonly Gen<Storage> AnyStore = Gen.Select(
        OneOf(5.0, 10, 20),
        OneOf(10.0, 20, 60),
        OneOf(5.0, 10, 20),
        OneOf(0.8, 1),
        OneOf(0, 0.5, 1),
        (powerMw, energyMwh, chargeMw, efficiency, initialCharge) =>
            new Storage("", powerMw, energyMwh)
            {
                ChargeMw = chargeMw,
                Efficiency = efficiency,
                InitialCharge = initialCharge,
            }
    );

    private static readonly Gen<Unit> AnyDam = Gen.Select(OneOf(5.0, 10), OneOf(20.0, 40, 90), (mw, mwh) =>
        Firm("", mw) with
        {
            EnergyMwhPerWeek = mwh,
        }
    );

    public static Gen<PowerSystem> Any(int mostAreas, int steps, int stepMinutes = 60) =>
        Gen.Int[2, mostAreas]
            .SelectMany(count =>
                Gen.Select(AnyArea(steps, stepMinutes).Array[count], AnyTie(count).Array[1, 2 * count], Named)
            );

    private static Gen<Area> AnyArea(int steps, int stepMinutes) =>
        Gen.Select(Gen.Int[0, 14].Array[steps], AnyStore.Array[0, 2], AnyDam.Array[0, 2], (fives, stores, dams) =>
            new Area
            {
                Units = [Firm("firm", 30), .. dams.Select((dam, i) => dam with { Name = $"dam {i}" })],
                Storage = [.. stores.Select((store, i) => store with { Name = $"store {i}" })],
                Load = new Load(Series.Of(fives.Select(count => 5.0 * count), stepMinutes)),
            }
        );

    private static Gen<Tie> AnyTie(int areas) =>
        Gen.Select(Gen.Int[0, areas - 1], Gen.Int[1, areas - 1], Gen.Int[0, 4], Gen.Int[0, 4], (from, hops, to, back) =>
            new Tie("", $"A{from}", $"A{(from + hops) % areas}", 5 * to) { ReverseMw = 5 * back }
        );

    private static PowerSystem Named(Area[] areas, Tie[] ties) =>
        new([.. areas.Select((area, i) => area with { Name = $"A{i}" })])
        {
            Ties = [.. ties.Select((tie, i) => tie with { Name = $"T{i}" })],
        };

    private static Gen<double> OneOf(params double[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);
}
