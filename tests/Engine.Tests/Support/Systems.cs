using CsCheck;

namespace GenBatch.Engine.Tests.Support;

/// <summary>Small systems, by hand or at random.</summary>
internal static class Systems
{
    /// <summary>
    /// Two-state, derated and general units, with fractional capacities and chains that need not be reversible.
    /// </summary>
    public static Gen<Unit> AnyUnit { get; } =
        Gen.OneOf(
            Gen.Select(
                Gen.Int[10, 800],
                Gen.Int[1, 30],
                Gen.Int[2, 60],
                Gen.Int[1, 2],
                (tenths, percent, mttr, count) =>
                    new Unit("", tenths / 10.0)
                    {
                        For = percent / 100.0,
                        MttrH = mttr,
                        Count = count,
                    }
            ),
            Gen.Select(
                Gen.Int[20, 80],
                Gen.Int[1, 19],
                Gen.Int[1, 20],
                Gen.Int[1, 20],
                (mw, derated, percent, deratedPercent) =>
                    new Unit("", mw)
                    {
                        For = percent / 100.0,
                        MttrH = 20,
                        DeratedMw = derated,
                        Dfor = deratedPercent / 100.0,
                        DeratedMttrH = 8,
                    }
            ),
            Gen.Select(Gen.Int[30, 60], Gen.Int[1, 29], Gen.Int[1, 50].Array[3].Array[3], (mw, middle, rates) =>
                new Unit("", mw)
                {
                    StatesMw = [middle, mw, 0],
                    RatesPerH = [.. rates.Select(row => row.Select(rate => rate / 500.0).ToArray())],
                }
            )
        );

    public static Gen<Area> AnyArea { get; } = AreaOf(Gen.Int[1, 60], stepMinutes: 60);

    /// <summary>Three weeks of six-hour steps, with planned outages and an uncertain forecast.</summary>
    public static Gen<Area> AnyAreaWithWeeks { get; } =
        Gen.Select(
            AreaOf(Gen.Int[60, 84], stepMinutes: 360),
            Gen.Int[0, 7].Array[5],
            Gen.Int[0, 1],
            (area, masks, uncertain) =>
                area with
                {
                    Units =
                    [
                        .. area.Units.Select(
                            (unit, i) =>
                                unit with
                                {
                                    OutWeeks =
                                    [
                                        .. Enumerable
                                            .Range(1, 3)
                                            .Where(week => (masks[i] >> (week - 1) & 1) == 1 && masks[i] < 7),
                                    ],
                                }
                        ),
                    ],
                    Load = area.Load with { UncertaintyPct = 5 * uncertain },
                }
        );

    public static Unit Firm(string name, double mw) => new(name, mw) { For = 0 };

    public static Unit Failing(string name, double mw, double outageRate = 0.1, double mttrH = 10) =>
        new(name, mw) { For = outageRate, MttrH = mttrH };

    public static Load LoadOf(params double[] mw) => new(Series.Of(mw));

    public static Load Flat(double mw, int hours) => new(Series.Of(Enumerable.Repeat(mw, hours)));

    /// <summary>Checks a property on a fixed run of samples, so that a failure is the same on every machine.</summary>
    public static void ForSeeded<T>(this Gen<T> gen, int samples, Action<T> check)
    {
        var random = new PCG(1, 2024);
        for (int i = 0; i < samples; i++)
            check(gen.Generate(random, null, out _));
    }

    private static Gen<Area> AreaOf(Gen<int> steps, int stepMinutes) =>
        Gen.Select(AnyUnit.Array[1, 4], steps.SelectMany(count => Gen.Int[20, 100].Array[count]), (units, percents) =>
        {
            var area = new Area { Units = [.. units.Select((unit, i) => unit with { Name = $"G{i}" })] };
            return area with
            {
                Load = new Load(
                    Series.Of(
                        percents.Select(percent => Math.Round(area.InstalledMw() * percent / 100, 1)),
                        stepMinutes
                    )
                ),
            };
        });
}
