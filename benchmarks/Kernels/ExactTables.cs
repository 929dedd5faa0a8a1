using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The time for one exact case. Each has its own outage scale, so no table is reused.</summary>
public class ExactTables
{
    private readonly Area small = Fleets.Rts79(1, 2850);
    private readonly Area medium = Fleets.Rts79(3, 9000);
    private readonly Area large = Fleets.Rts79(30, 98_000);
    private readonly Workspace workspace = new();
    private int cases;

    [Benchmark(Baseline = true)]
    public double Units32() => Assess(small);

    [Benchmark]
    public double Units96() => Assess(medium);

    [Benchmark]
    public double Units960() => Assess(large);

    private double Assess(Area area)
    {
        cases++;
        var scaled = area with { OutageScale = 1 + cases % 1000 * 1e-5 };
        return Computation.Of(new Question(scaled, new Convolution())).Run(workspace, default).Indices.EueMwh;
    }
}
