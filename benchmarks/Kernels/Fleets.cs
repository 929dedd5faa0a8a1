using GenBatch.Engine;

namespace GenBatch.Kernels;

internal static class Fleets
{
    /// <summary>
    /// Copies of the RTS-79 fleet in which no two machines are alike, so that grouping them cannot help.
    /// </summary>
    public static Area Rts79(int copies, double peakMw) =>
        new()
        {
            Units =
            [
                .. Enumerable
                    .Repeat(TestSystems.Rts79.Units, copies)
                    .SelectMany(units => units)
                    .SelectMany(unit => Enumerable.Repeat(unit, unit.Count))
                    .Select(
                        (unit, i) =>
                            unit with
                            {
                                Name = $"G{i}",
                                Count = 1,
                                For = null,
                                MttfH = unit.MttrH * (1 / unit.For - 1) + i / 64.0,
                            }
                    ),
            ],
            Load = TestSystems.Rts79.Load is { } load ? load with { PeakMw = peakMw } : null,
        };

    /// <summary>RTS-79 areas in a ring of 300 MW ties that can fail.</summary>
    public static PowerSystem Ring(int areas) =>
        new([.. Enumerable.Range(0, areas).Select(i => TestSystems.Rts79 with { Name = $"A{i}" })])
        {
            Ties =
            [
                .. Enumerable
                    .Range(0, areas)
                    .Select(i => new Tie($"T{i}", $"A{i}", $"A{(i + 1) % areas}", 300) { For = 0.01, MttrH = 12 }),
            ],
        };
}
