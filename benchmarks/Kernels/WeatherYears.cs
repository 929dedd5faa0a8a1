using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The time for one simulated year of 960 machines, with and without curves of the temperature.</summary>
public class WeatherYears
{
    private const int Years = 24_000;

    private readonly Area plain = WeatherFleets.Of(hasCurves: false, areAllDifferent: false);
    private readonly Area byType = WeatherFleets.Of(areAllDifferent: false);
    private readonly Area byMachine = WeatherFleets.Of();

    [Benchmark(Baseline = true, OperationsPerInvoke = Years)]
    public double NoCurves() => Simulate(plain);

    [Benchmark(OperationsPerInvoke = Years)]
    public double RatesByType() => Simulate(byType);

    [Benchmark(OperationsPerInvoke = Years)]
    public double RatesByMachine() => Simulate(byMachine);

    private static double Simulate(Area area) =>
        Adequacy.Assess(area, new MonteCarlo { Years = Years, Timing = SimulationTiming.Steps }).Indices.EueMwh;
}
