using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The systems that the benchmarks run.</summary>
internal static class Fleets
{
    /// <summary>The load of RTS-79, hour by hour.</summary>
    public static double[] Rts79LoadMw => TestSystems.Rts79.Load?.Series.Years[0].Mw.ToArray() ?? [];

    /// <summary>The 32 machines of RTS-79, each as a unit of its own.</summary>
    public static Unit[] Rts79Machines =>
        [.. TestSystems.Rts79.Units.SelectMany(unit => Enumerable.Repeat(unit with { Count = 1 }, unit.Count))];

    /// <summary>Copies of the RTS-79 fleet in which no two machines are alike, so that grouping cannot help.</summary>
    public static Area Rts79(int copies, double peakMw)
    {
        var machines = Enumerable.Repeat(Rts79Machines, copies).SelectMany(copy => copy);
        var load = new Load(Series.Of(Rts79LoadMw)) { PeakMw = peakMw };
        return new Area { Units = [.. machines.Select(MadeUnique)], Load = load };
    }

    /// <summary>RTS-79 areas in a ring of 300 MW ties that can fail.</summary>
    public static PowerSystem Ring(int count)
    {
        var numbers = Enumerable.Range(0, count);
        var areas = numbers.Select(i => TestSystems.Rts79 with { Name = $"A{i}" });
        var ties = numbers.Select(i => new Tie($"T{i}", $"A{i}", $"A{(i + 1) % count}", 300)
        {
            For = 0.01,
            MttrH = 12,
        });
        return new PowerSystem([.. areas]) { Ties = [.. ties] };
    }

    private static Unit MadeUnique(Unit unit, int number)
    {
        double? mttfH = unit.MttrH * (1 / unit.For - 1) + number / 64.0;
        return unit with { Name = $"G{number}", For = null, MttfH = mttfH };
    }
}
