using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The time for one simulated year of a grid of wind, solar and batteries, on one thread.</summary>
public class GridYears
{
    private const int Years = 4000;

    private PowerSystem grid = new([]);

    [Params(1, 3, 30)]
    public int Areas { get; set; }

    [GlobalSetup]
    public void MakeGrid() => grid = GridFleets.Of(Areas);

    [Benchmark(Baseline = true, OperationsPerInvoke = Years)]
    public double Steps() => Simulate(SimulationTiming.Steps);

    [Benchmark(OperationsPerInvoke = Years)]
    public double Continuous() => Simulate(SimulationTiming.Continuous);

    private double Simulate(SimulationTiming timing) =>
        Adequacy.Assess(grid, new MonteCarlo { Years = Years, Timing = timing }).Indices.EueMwh;
}
