using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>
/// The ELCC and EFC of a battery in three areas, against simulating the grid once with it and once without.
/// </summary>
public class GridCredit
{
    private readonly MonteCarlo method = new() { Years = 10_000, Timing = SimulationTiming.Steps };
    private readonly PowerSystem grid = GridFleets.Of(areas: 3);
    private readonly PowerSystem withBattery;

    public GridCredit()
    {
        var battery = new Storage("New", 200, 800) { Efficiency = 0.85 };
        var first = grid.Areas[0] with { Storage = [.. grid.Areas[0].Storage, battery] };
        withBattery = grid with { Areas = [first, .. grid.Areas.Skip(1)] };
    }

    [Benchmark(Baseline = true)]
    public double BothOnce() =>
        Adequacy.Assess(grid, method).Indices.EueMwh - Adequacy.Assess(withBattery, method).Indices.EueMwh;

    [Benchmark]
    public Credit Credit()
    {
        var workspace = new Workspace();
        var credit = new CapacityCredit(Metric.EueMwh);
        var measurement = new CreditMeasurement(credit, new Question(withBattery, method), new Question(grid, method));
        while (measurement.Questions.Count > 0)
            measurement.Record([.. measurement.Questions.Select(Answer)]);
        return measurement.Result;

        Assessment Answer(Question question) => Computation.Of(question).Run(workspace, CancellationToken.None);
    }
}
