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
            Gen.Select(Gen.Int[10, 800], Gen.Int[1, 30], Gen.Int[2, 60], Gen.Int[1, 2], TwoStateUnit),
            Gen.Select(Gen.Int[20, 80], Gen.Int[1, 19], Gen.Int[1, 20], Gen.Int[1, 20], DeratedUnit),
            Gen.Select(Gen.Int[30, 60], Gen.Int[1, 29], Gen.Int[1, 50].Array[3].Array[3], GeneralUnit)
        );

    public static Gen<Area> AnyArea { get; } = AnyAreaOf(Gen.Int[1, 60], stepMinutes: 60);

    /// <summary>Three weeks of six-hour steps, with planned outages and an uncertain forecast.</summary>
    public static Gen<Area> AnyAreaWithWeeks { get; } =
        Gen.Select(AnyAreaOf(Gen.Int[60, 84], stepMinutes: 360), Gen.Int[0, 7].Array[5], Gen.Int[0, 1], WithWeeks);

    public static Unit Firm(string name, double mw) => new(name, mw) { For = 0 };

    public static Unit Failing(string name, double mw, double outageRate = 0.1, double mttrH = 10) =>
        new(name, mw) { For = outageRate, MttrH = mttrH };

    /// <summary>The units, named by a prefix and their position.</summary>
    public static Unit[] Numbered(string prefix, IEnumerable<Unit> units) =>
        [.. units.Select((unit, i) => unit with { Name = $"{prefix}{i}" })];

    public static Area AreaOf(Load load, params Unit[] units) => new() { Units = units, Load = load };

    public static Area Named(this Area area, string name) => area with { Name = name };

    public static Area WithUnit(this Area area, Unit unit) => area with { Units = [.. area.Units, unit] };

    public static Area WithPeak(this Area area, double mw) => area with { Load = area.Load with { PeakMw = mw } };

    /// <summary>The first weather year of the load's series, unscaled.</summary>
    public static double[] LoadMw(this Area area) => area.Load.Series.Years[0].Mw.ToArray();

    public static Load LoadOf(params double[] mw) => new(Series.Of(mw));

    public static Load LoadOf(IEnumerable<int> mw) => new(Series.Of(mw.Select(value => (double)value)));

    public static Load Flat(double mw, int hours) => new(Series.Of(Enumerable.Repeat(mw, hours)));

    /// <summary>Checks a property on a fixed run of samples, so that a failure is the same on every machine.</summary>
    public static void ForSeeded<T>(this Gen<T> gen, int samples, Action<T> check)
    {
        var random = new PCG(1, 2024);
        for (int i = 0; i < samples; i++)
            check(gen.Generate(random, null, out _));
    }

    public static void ForSeeded<T1, T2>(this Gen<(T1, T2)> gen, int samples, Action<T1, T2> check) =>
        gen.ForSeeded(samples, sample => check(sample.Item1, sample.Item2));

    public static void ForSeeded<T1, T2, T3>(this Gen<(T1, T2, T3)> gen, int samples, Action<T1, T2, T3> check) =>
        gen.ForSeeded(samples, sample => check(sample.Item1, sample.Item2, sample.Item3));

    private static Unit TwoStateUnit(int tenthsMw, int outagePct, int mttrH, int count) =>
        Failing("", tenthsMw / 10.0, outagePct / 100.0, mttrH) with
        {
            Count = count,
        };

    private static Unit DeratedUnit(int mw, int deratedMw, int outagePct, int deratedPct) =>
        Failing("", mw, outagePct / 100.0, mttrH: 20) with
        {
            DeratedMw = deratedMw,
            Dfor = deratedPct / 100.0,
            DeratedMttrH = 8,
        };

    private static Unit GeneralUnit(int mw, int middleMw, int[][] rates)
    {
        double[][] ratesPerH = [.. rates.Select(row => Array.ConvertAll(row, rate => rate / 500.0))];
        return new Unit("", mw) { StatesMw = [middleMw, mw, 0], RatesPerH = ratesPerH };
    }

    private static Gen<Area> AnyAreaOf(Gen<int> steps, int stepMinutes)
    {
        var anyLoadPct = steps.SelectMany(count => Gen.Int[20, 100].Array[count]);
        return Gen.Select(AnyUnit.Array[1, 4], anyLoadPct, Make);

        Area Make(Unit[] units, int[] loadPct)
        {
            var area = new Area { Units = Numbered("G", units) };
            var mw = loadPct.Select(percent => Math.Round(area.InstalledMw() * percent / 100, 1));
            return area with { Load = new Load(Series.Of(mw, stepMinutes)) };
        }
    }

    private static Area WithWeeks(Area area, int[] weekMasks, int uncertainty)
    {
        Unit[] units = [.. area.Units.Zip(weekMasks, (unit, mask) => unit with { OutWeeks = WeeksIn(mask) })];
        return area with { Units = units, Load = area.Load with { UncertaintyPct = 5 * uncertainty } };
    }

    /// <summary>A bit for each of three weeks. No unit is out in all of them.</summary>
    private static int[] WeeksIn(int mask)
    {
        if (mask == 0b111)
            return [];
        return [.. Enumerable.Range(1, 3).Where(week => (mask & (1 << (week - 1))) != 0)];
    }
}
