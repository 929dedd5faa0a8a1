namespace GenBatch.Engine.Tests.Support;

/// <summary>
/// The indices straight from their definitions, state by state and transition by transition. It shares no code with the
/// engine.
/// </summary>
internal static class BruteForce
{
    public static Indices Assess(Area area)
    {
        var machines = area.Units.SelectMany(unit => Enumerable.Repeat(Chain(unit), unit.Count)).ToArray();
        var series = area.Load.Series;
        double[] weights = area.Load.UncertaintyPct > 0 ? [0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006] : [1];
        double stepH = series.StepMinutes / 60.0,
            loleH = 0,
            loleD = 0,
            eueMwh = 0,
            lolf = 0;
        int perDay = (int)(24 / stepH);
        for (int level = 0; level < weights.Length; level++)
        {
            double factor = 1 + (level - weights.Length / 2) * area.Load.UncertaintyPct / 100;
            double[] load = [.. series.Years[0].Mw.ToArray().Select(mw => mw * factor)];
            int[] peaks =
            [
                .. load.Chunk(perDay).Select((day, number) => number * perDay + Array.IndexOf(day, day.Max())),
            ];
            foreach (int[] state in States(machines.Select(machine => machine.Mw.Length).ToArray()))
            {
                double p =
                    weights[level]
                    * machines.Select((machine, i) => machine.Probability[state[i]]).Aggregate((a, b) => a * b);
                for (int step = 0; step < load.Length; step++)
                {
                    if (Short(state, step) > 1e-6)
                    {
                        loleH += p * stepH;
                        eueMwh += p * stepH * Short(state, step);
                        loleD += peaks.Contains(step) ? p : 0;
                        lolf += Short(state, (step + load.Length - 1) % load.Length) > 1e-6 ? 0 : p;
                        continue;
                    }
                    for (int i = 0; i < machines.Length; i++)
                    {
                        for (int to = 0; to < machines[i].Mw.Length; to++)
                        {
                            lolf +=
                                Short([.. state[..i], to, .. state[(i + 1)..]], step) > 1e-6
                                    ? p * stepH * machines[i].Rates[state[i]][to]
                                    : 0;
                        }
                    }
                }
            }

            double Short(int[] state, int step)
            {
                double mw = load[step];
                for (int i = 0; i < machines.Length; i++)
                    mw -= machines[i].OutWeeks.Contains(step / (7 * perDay) + 1) ? 0 : machines[i].Mw[state[i]];
                return mw;
            }
        }
        return new Indices(series.Hours, loleH, loleD, eueMwh, lolf, 0, 0, 0);
    }

    public static IEnumerable<int[]> States(int[] counts) =>
        counts.Length == 0
            ?
            [
                [],
            ]
            : States(counts[1..])
                .SelectMany(rest => Enumerable.Range(0, counts[0]).Select(first => (int[])[first, .. rest]));

    private static (double[] Mw, double[][] Rates, double[] Probability, int[] OutWeeks) Chain(Unit unit)
    {
        double down = unit.For ?? 0,
            derated = unit.Dfor ?? 0,
            up = 1 - down - derated,
            repair = 1 / unit.MttrH ?? 0,
            recovery = 1 / unit.DeratedMttrH ?? 0;
        double[] mw = unit.StatesMw?.ToArray()
            ?? (derated > 0 ? [unit.CapacityMw, 0, unit.DeratedMw.Value] : [unit.CapacityMw, 0]);
        double[][] rates = unit.RatesPerH?.Select(row => row.ToArray()).ToArray()
            ??
            [
                [0, down * repair / up, derated * recovery / up],
                [repair, 0, 0],
                [recovery, 0, 0],
            ];
        // The steady state by letting the chain run.
        double[] p = [.. mw.Select(_ => 1.0 / mw.Length)];
        for (int round = 0; round < 20_000; round++)
        {
            double[] before = [.. p];
            for (int from = 0; from < mw.Length; from++)
            {
                for (int to = 0; to < mw.Length; to++)
                {
                    double flow = from == to ? 0 : before[from] * rates[from][to];
                    p[from] -= flow;
                    p[to] += flow;
                }
            }
        }
        return (mw, rates, p, [.. unit.OutWeeks ?? []]);
    }
}
