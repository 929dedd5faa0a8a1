using BenchmarkDotNet.Attributes;
using GenBatch.Engine;

namespace GenBatch.Kernels;

/// <summary>The time for one simulated year on one thread, with planning and merging.</summary>
public class SimulatedYears
{
    private const int Many = 100_000;
    private const int Few = 8000;
    private const int Plain = 1000;

    private readonly Area rts79 = TestSystems.Rts79;
    private readonly Area large = Fleets.Rts79(30, 98_000);
    private readonly double[] loadMw = Fleets.Rts79LoadMw;
    private readonly PowerSystem three = Fleets.Ring(3);
    private readonly PowerSystem thirty = Fleets.Ring(30);

    [Benchmark(Baseline = true, OperationsPerInvoke = Many)]
    public double Rts79() => Simulate(rts79, Many);

    [Benchmark(OperationsPerInvoke = Many)]
    public double WithBattery() =>
        Simulate(rts79 with { Storage = [new Storage("battery", 200, 800) { Efficiency = 0.85 }] }, Many);

    [Benchmark(OperationsPerInvoke = Many)]
    public double ThreeAreas() => Simulate(three, Many);

    [Benchmark(OperationsPerInvoke = Few)]
    public double ThirtyAreas() => Simulate(thirty, Few);

    [Benchmark(OperationsPerInvoke = Few)]
    public double Units960() => Simulate(large, Few);

    /// <summary>The textbook way, on RTS-79: every machine is visited in every hour.</summary>
    [Benchmark(OperationsPerInvoke = Plain)]
    public double HourByHour()
    {
        var machines = Array.ConvertAll(Fleets.Rts79Machines, unit =>
            (unit.CapacityMw, For: unit.For ?? 0, MttrH: unit.MttrH ?? 0)
        );
        var nextChangeH = new double[machines.Length];
        var isDown = new bool[machines.Length];
        var random = new Random(1);
        double unservedMwh = 0;
        for (int year = 0; year < Plain; year++)
        {
            for (int i = 0; i < machines.Length; i++)
            {
                isDown[i] = random.NextDouble() < machines[i].For;
                nextChangeH[i] = StayH(i);
            }
            for (int hour = 0; hour < loadMw.Length; hour++)
            {
                double availableMw = 0;
                for (int i = 0; i < machines.Length; i++)
                {
                    while (nextChangeH[i] <= hour)
                    {
                        isDown[i] = !isDown[i];
                        nextChangeH[i] += StayH(i);
                    }
                    if (!isDown[i])
                        availableMw += machines[i].CapacityMw;
                }
                unservedMwh += Math.Max(0, loadMw[hour] - availableMw);
            }
        }
        return unservedMwh / Plain;

        double StayH(int i)
        {
            var (_, outageRate, mttrH) = machines[i];
            double meanH = isDown[i] ? mttrH : mttrH * (1 / outageRate - 1);
            return -Math.Log(1 - random.NextDouble()) * meanH;
        }
    }

    private static double Simulate(PowerSystem system, int years) =>
        Adequacy.Assess(system, new MonteCarlo { Years = years }).Indices.EueMwh;
}
