namespace GenBatch.Engine.Tests.Support;

/// <summary>
/// The indices straight from their definitions, state by state and transition by transition. It shares no code with the
/// engine.
/// </summary>
internal sealed class BruteForce
{
    private const double ToleranceMw = 1e-6;

    private readonly Chain[] machines;
    private readonly double stepH;
    private readonly int stepsPerDay;
    private double[] loadMw = [];
    private double loleH;
    private double loleD;
    private double eueMwh;
    private double lolf;

    private BruteForce(Area area)
    {
        machines = [.. area.Units.SelectMany(unit => Enumerable.Repeat(ChainOf(unit), unit.Count))];
        stepH = area.Load.Series.StepMinutes / 60.0;
        stepsPerDay = (int)(24 / stepH);
    }

    public static Indices Assess(Area area)
    {
        var sums = new BruteForce(area);
        double[] weights = area.Load.UncertaintyPct > 0 ? [0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006] : [1];
        for (int level = 0; level < weights.Length; level++)
        {
            double factor = 1 + (level - weights.Length / 2) * area.Load.UncertaintyPct / 100;
            sums.AddYear([.. area.LoadMw().Select(mw => mw * factor)], weights[level]);
        }
        return new Indices(area.Load.Series.Hours, sums.loleH, sums.loleD, sums.eueMwh, sums.lolf, 0, 0, 0);
    }

    /// <summary>Every way to pick a number under each of the counts.</summary>
    public static IEnumerable<int[]> States(int[] counts)
    {
        if (counts.Length == 0)
        {
            yield return [];
            yield break;
        }
        foreach (int[] rest in States(counts[1..]))
        {
            for (int first = 0; first < counts[0]; first++)
                yield return [first, .. rest];
        }
    }

    private static Chain ChainOf(Unit unit)
    {
        double[] mw = [unit.CapacityMw, 0];
        if (unit.StatesMw is not null)
            mw = [.. unit.StatesMw];
        else if (unit.Dfor > 0)
            mw = [.. mw, unit.DeratedMw.Value];
        double[][] rates = unit.RatesPerH?.Select(row => row.ToArray()).ToArray() ?? RatesOf(unit);
        return new Chain(mw, rates, SteadyState(rates, mw.Length), [.. unit.OutWeeks ?? []]);
    }

    /// <summary>The rates between up, down and derated.</summary>
    private static double[][] RatesOf(Unit unit)
    {
        double down = unit.For ?? 0;
        double derated = unit.Dfor ?? 0;
        double up = 1 - down - derated;
        double repair = 1 / unit.MttrH ?? 0;
        double recovery = 1 / unit.DeratedMttrH ?? 0;
        return
        [
            [0, down * repair / up, derated * recovery / up],
            [repair, 0, 0],
            [recovery, 0, 0],
        ];
    }

    /// <summary>Lets the chain run until it has settled.</summary>
    private static double[] SteadyState(double[][] rates, int states)
    {
        double[] probability = [.. Enumerable.Repeat(1.0 / states, states)];
        for (int round = 0; round < 20_000; round++)
        {
            double[] before = [.. probability];
            for (int from = 0; from < states; from++)
            {
                for (int to = 0; to < states; to++)
                {
                    double flow = from == to ? 0 : before[from] * rates[from][to];
                    probability[from] -= flow;
                    probability[to] += flow;
                }
            }
        }
        return probability;
    }

    private void AddYear(double[] mw, double weight)
    {
        loadMw = mw;
        var days = mw.Chunk(stepsPerDay);
        int[] peakSteps = [.. days.Select((day, number) => number * stepsPerDay + Array.IndexOf(day, day.Max()))];
        foreach (int[] state in States([.. machines.Select(machine => machine.Mw.Length)]))
        {
            double probability = weight;
            for (int i = 0; i < machines.Length; i++)
                probability *= machines[i].Probability[state[i]];
            for (int step = 0; step < mw.Length; step++)
                AddStep(state, step, probability, peakSteps.Contains(step));
        }
    }

    private void AddStep(int[] state, int step, double probability, bool isPeak)
    {
        if (!IsLoss(state, step))
        {
            lolf += probability * stepH * RateIntoLoss(state, step);
            return;
        }
        loleH += probability * stepH;
        eueMwh += probability * stepH * ShortfallMw(state, step);
        if (isPeak)
            loleD += probability;
        int stepBefore = (step + loadMw.Length - 1) % loadMw.Length;
        if (!IsLoss(state, stepBefore))
            lolf += probability;
    }

    private double RateIntoLoss(int[] state, int step)
    {
        double rate = 0;
        for (int i = 0; i < machines.Length; i++)
        {
            for (int to = 0; to < machines[i].Mw.Length; to++)
            {
                if (IsLoss([.. state[..i], to, .. state[(i + 1)..]], step))
                    rate += machines[i].Rates[state[i]][to];
            }
        }
        return rate;
    }

    private bool IsLoss(int[] state, int step) => ShortfallMw(state, step) > ToleranceMw;

    private double ShortfallMw(int[] state, int step)
    {
        int weekNumber = step / (7 * stepsPerDay) + 1;
        double mw = loadMw[step];
        for (int i = 0; i < machines.Length; i++)
        {
            if (!machines[i].OutWeeks.Contains(weekNumber))
                mw -= machines[i].Mw[state[i]];
        }
        return mw;
    }

    private sealed record Chain(double[] Mw, double[][] Rates, double[] Probability, int[] OutWeeks);
}
