using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The time for one exact case. Each has its own outage scale, so no table is reused.</summary>
public class ExactTables
{
    private readonly Area small = Fleets.Rts79(1, 2850),
        medium = Fleets.Rts79(3, 9000),
        large = Fleets.Rts79(30, 98_000);
    private readonly Workspace workspace = new();
    private int cases;

    [Benchmark(Baseline = true)]
    public double Units32() => Assess(small);

    [Benchmark]
    public double Units96() => Assess(medium);

    [Benchmark]
    public double Units960() => Assess(large);

    private double Assess(Area area) =>
        Computation
            .Of(new Question(area with { OutageScale = 1 + ++cases % 1000 * 1e-5 }, new Convolution()))
            .Run(workspace, default)
            .Indices.EueMwh;
}

/// <summary>
/// 320 machines, six of them with energy limits and some or all with a planned outage: the weeks together, and one by
/// one.
/// </summary>
public class WeeklyTables
{
    private readonly Workspace workspace = new();
    private Area year = new();
    private Area[] weeks = [];

    [Params(32, 320)]
    public int Planned { get; set; }

    [GlobalSetup]
    public void Schedule()
    {
        var area = Fleets.Rts79(10, 31_000);
        year = area with
        {
            Units =
            [
                .. area.Units.Select(
                    (unit, i) =>
                        unit with
                        {
                            OutWeeks =
                                i < Planned ? [.. Enumerable.Range(1 + i * 7 % 46, unit.MaintenanceWeeks)] : null,
                            EnergyMwhPerWeek = unit.CapacityMw == 50 && i < 32 ? 150 : null,
                        }
                ),
            ],
        };
        double[] loadMw = [.. (area.Load?.Series.Years[0].Mw.ToArray() ?? []).Select(mw => mw * 31_000 / 2850)];
        weeks =
        [
            .. loadMw
                .Chunk(168)
                .Select(
                    (mw, week) =>
                        new Area
                        {
                            Units =
                            [
                                .. year
                                    .Units.Where(unit => unit.OutWeeks?.Contains(week + 1) != true)
                                    .Select(unit => unit with { OutWeeks = null }),
                            ],
                            Load = new Load(Series.Of(mw)),
                        }
                ),
        ];
    }

    [Benchmark(Baseline = true)]
    public double EachFromScratch() => weeks.Sum(Assess);

    /// <summary>This also finds the frequency at each change of fleet, which the weeks on their own cannot.</summary>
    [Benchmark]
    public double Together() => Assess(year = year with { OutageScale = 2.00001 - year.OutageScale });

    private double Assess(Area area) =>
        Computation.Of(new Question(area, new Convolution())).Run(workspace, default).Indices.EueMwh;
}

/// <summary>The time for one state, over one job's worth of the 2^32 states of RTS-79.</summary>
public class EnumeratedStates
{
    private readonly Computation computation = Computation.Of(new Question(TestSystems.Rts79, new Enumeration()));

    [Benchmark(OperationsPerInvoke = 1 << 29)]
    public byte[] Rts79() => computation.RunPart(0, new Workspace(), default);
}
