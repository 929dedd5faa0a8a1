using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Draws the outages of a machine whose odds never change, starting from the steady state. Its stays are exponential,
/// and in steps they are rounded up, which makes them geometric.
/// </summary>
internal sealed class SteadyProcess : OutageProcess
{
    // A stay that is never left must still multiply to a finite number.
    private const double ForeverTicks = 1e30;

    private readonly ulong key;
    private readonly Clock clock;

    // By state.
    private readonly long[] lostMilliwatts;
    private readonly float[] meanTicks;

    // With two states: a year starts down if its first exponential number is under this.
    private readonly float startsDownBelow;

    // With more states: row 0 picks a year's first state, and row n + 1 the state after state n.
    // The state picked is the number of the row's thresholds that a random word reaches.
    private readonly long[][] thresholds = [];

    public SteadyProcess(StateModel states, double rating, ulong key, Clock clock)
    {
        this.key = key;
        this.clock = clock;
        int[] all = [.. Enumerable.Range(0, states.Count)];
        lostMilliwatts = LostMilliwattsOf(states, rating);
        meanTicks = Array.ConvertAll(MeanTicks(states, clock), ticks => (float)Math.Min(ForeverTicks, ticks));
        if (states.IsConstant)
        {
            int onlyState = Array.FindIndex(states.Probabilities, probability => probability > 0);
            ConstantLostMilliwatts = lostMilliwatts[onlyState];
        }
        else if (states.Count == 2)
        {
            startsDownBelow = (float)-PortableMath.Log(states.Probabilities[0]);
        }
        else
        {
            thresholds = [Thresholds(states.Probabilities), .. all.Select(Successors)];
        }

        long[] Successors(int from) => Thresholds(Array.ConvertAll(all, to => states.FrequencyPerH(from, to)));
    }

    public override void Draw(in YearBatch batch, OutageRows rows)
    {
        if (ConstantLostMilliwatts is not null)
            return;
        int horizon = batch.Steps << clock.StepShift;
        if (thresholds.Length == 0)
            DrawTwoStates(batch.Years, horizon, rows);
        else
            DrawManyStates(batch.Years, horizon, rows);
    }

    /// <summary>By state, the mean of the exponential stay before it is rounded.</summary>
    private static double[] MeanTicks(StateModel states, Clock clock)
    {
        double[] ticks =
        [
            .. Enumerable.Range(0, states.Count).Select(state => states.MeanStayH(state) * clock.TicksPerHour),
        ];
        if (!clock.CountsSteps)
            return ticks;

        // A state is left with probability step ÷ mean stay. If any is over 1, dividing all by it keeps the steady
        // state.
        double stepTicks = 1 << clock.StepShift;
        double shortest = Math.Min(stepTicks, ticks.Min());
        return Array.ConvertAll(ticks, mean => mean > shortest ? stepTicks / HazardTable.HazardOf(shortest / mean) : 0);
    }

    /// <summary>The running sums of the weights, scaled to the range of a 32-bit word.</summary>
    private static long[] Thresholds(double[] weights)
    {
        var thresholds = new long[weights.Length];
        double total = weights.Sum();
        double sum = 0;
        for (int state = 0; state < weights.Length; state++)
        {
            sum += weights[state];
            thresholds[state] = total > 0 ? (long)Math.Round(sum / total * (1L << 32)) : long.MaxValue;
        }
        return thresholds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawTwoStates(in Vector512<uint> years, int horizon, OutageRows rows)
    {
        var schedule = new Draws.Key(key);
        var end = Vector512.Create(clock.End);
        var rounding = new Draws.Rounding(clock);
        var limit = Vector512.Create(horizon);
        var meanUpTicks = Vector512.Create(meanTicks[0]);
        var meanDownTicks = Vector512.Create(meanTicks[1]);
        long lost = lostMilliwatts[1];
        // A copy stays in a register, where the argument would be read from memory at every draw.
        var year = years;

        // The exponential has no memory, so the first draw decides both whether a year starts down and, if not, when
        // it first fails. Only that first stay up is shortened by the offset, and only it may have no length.
        var offset = Vector512.Create(startsDownBelow);
        var shortestUp = Vector512<int>.Zero;
        var to = Vector512<int>.Zero;
        var draw = Vector512<uint>.Zero;
        while (true)
        {
            Draws.Threefry(schedule, year, draw, out var upWord, out var downWord);
            var upNumber = Draws.Exponential(upWord) - offset;
            var startsDown = upNumber.AsInt32() >> 31;
            var up = Vector512.AndNot(rounding.ToTicks(upNumber * meanUpTicks), startsDown);
            var down = rounding.ToTicks(Draws.Exponential(downWord) * meanDownTicks);
            var from = Vector512.Min(to + Vector512.Max(up, shortestUp), end);
            if (!Vector512.LessThanAny(from, limit))
                return;
            to = Vector512.Min(from + Vector512.Max(down, Vector512<int>.One), end);
            rows.Add(from, to, lost);

            offset = Vector512<float>.Zero;
            shortestUp = Vector512<int>.One;
            draw += Vector512<uint>.One;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawManyStates(in Vector512<uint> years, int horizon, OutageRows rows)
    {
        var schedule = new Draws.Key(key);
        var end = Vector512.Create(clock.End);
        var rounding = new Draws.Rounding(clock);
        var limit = Vector512.Create(horizon);
        Span<int> states = stackalloc int[Draws.Lanes];
        Span<uint> words = stackalloc uint[Draws.Lanes];
        Span<float> means = stackalloc float[Draws.Lanes];
        states.Fill(-1);
        var from = Vector512<int>.Zero;
        var draw = Vector512<uint>.Zero;
        while (Vector512.LessThanAny(from, limit))
        {
            Draws.Threefry(schedule, years, draw, out var stateWord, out var stayWord);
            stateWord.CopyTo(words);
            for (int lane = 0; lane < Draws.Lanes; lane++)
            {
                int next = NextState(states[lane], words[lane]);
                states[lane] = next;
                means[lane] = meanTicks[next];
            }
            var ticks = rounding.ToTicks(Draws.Exponential(stayWord) * Vector512.Create<float>(means));
            var to = Vector512.Min(from + Vector512.Max(ticks, Vector512<int>.One), end);

            // A row holds outages of one size, so each state that some lane is in gets a row of its own.
            var current = Vector512.Create<int>(states);
            var isRunning = Vector512.LessThan(from, limit);
            for (int state = 1; state < lostMilliwatts.Length; state++)
            {
                var isInState = Vector512.Equals(current, Vector512.Create(state)) & isRunning;
                if (lostMilliwatts[state] > 0)
                    rows.AddWhere(isInState, from, to, end, lostMilliwatts[state]);
            }
            from = to;
            draw += Vector512<uint>.One;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextState(int state, uint word)
    {
        int next = 0;
        // Counting needs no branch, which a random word would defeat.
        foreach (long threshold in thresholds[state + 1])
            next += word >= threshold ? 1 : 0;
        return next;
    }
}
