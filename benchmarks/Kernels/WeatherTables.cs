using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>960 machines through 30 weather years: convolved, and simulated until EUE has an error of 1%.</summary>
public class WeatherTables
{
    private Area area = new();

    /// <summary>These lose load for about 0.3, 3 and 20 hours a year.</summary>
    [Params(0.873, WeatherFleets.UsualPeakShare, 0.942)]
    public double PeakShare { get; set; }

    [Params(false, true)]
    public bool AreAllDifferent { get; set; }

    [GlobalSetup]
    public void MakeFleet() => area = WeatherFleets.Of(areAllDifferent: AreAllDifferent, peakShare: PeakShare);

    [Benchmark(Baseline = true)]
    public double Simulated() => Adequacy.Assess(area, new MonteCarlo { TargetCov = 0.01 }).Indices.EueMwh;

    [Benchmark]
    public double Convolved() => Adequacy.Assess(area, new Convolution()).Indices.EueMwh;
}
