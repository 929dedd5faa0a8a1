using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The load at which three areas just meet 2.4 hours a year, against simulating them once.</summary>
public class GridCalibration
{
    private readonly MonteCarlo method = new() { Years = 10_000, Timing = SimulationTiming.Steps };
    private readonly PowerSystem grid = GridFleets.Of(areas: 3);
    private readonly Calibration calibration = new([new TargetLimit(Metric.LoleH, 2.4)]);

    [Benchmark(Baseline = true)]
    public double Once() => Adequacy.Assess(grid, method).Indices.LoleH;

    [Benchmark]
    public double? ByAdding() => calibration.Find(grid, method).ChangeMw;

    [Benchmark]
    public double? ByScaling() => (calibration with { Scales = true }).Find(grid, method).ChangeMw;
}
