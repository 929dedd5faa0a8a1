using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>
/// 320 machines, six of them with energy limits and some or all with a planned outage: the weeks together, and one by
/// one.
/// </summary>
public class WeeklyTables
{
    private const double PeakMw = 31_000;

    private readonly Workspace workspace = new();
    private Area year = new();
    private Area[] weeks = [];

    [Params(32, 320)]
    public int Planned { get; set; }

    [GlobalSetup]
    public void Schedule()
    {
        var area = Fleets.Rts79(10, PeakMw);
        year = area with { Units = [.. area.Units.Select(WithLimits)] };
        var loadMw = Fleets.Rts79LoadMw.Select(mw => mw * PeakMw / 2850);
        weeks = [.. loadMw.Chunk(168).Select(WeekAlone)];
    }

    [Benchmark(Baseline = true)]
    public double EachFromScratch() => weeks.Sum(Assess);

    /// <summary>This also finds the frequency at each change of fleet, which the weeks on their own cannot.</summary>
    [Benchmark]
    public double Together()
    {
        // The outage scale alternates, so that no table is reused.
        year = year with { OutageScale = 2.00001 - year.OutageScale };
        return Assess(year);
    }

    private double Assess(Area area) =>
        Computation.Of(new Question(area, new Convolution())).Run(workspace, default).Indices.EueMwh;

    private Unit WithLimits(Unit unit, int number)
    {
        if (number < Planned)
            unit = unit with { OutWeeks = [.. Enumerable.Range(1 + number * 7 % 46, unit.MaintenanceWeeks)] };
        if (number < 32 && unit.CapacityMw == 50)
            unit = unit with { EnergyMwhPerWeek = 150 };
        return unit;
    }

    private Area WeekAlone(double[] loadMw, int week)
    {
        var present = year.Units.Where(unit => unit.OutWeeks?.Contains(week + 1) != true);
        Unit[] units = [.. present.Select(unit => unit with { OutWeeks = null })];
        return new Area { Units = units, Load = new Load(Series.Of(loadMw)) };
    }
}
