using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Markov;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>Draws one machine's outages for sixteen years: exponential stays, starting from the steady state.</summary>
internal sealed class OutageProcess
{
    // A stay that is never left must still multiply to a finite number.
    private const double ForeverTicks = 1e30;

    private readonly ulong key;
    private readonly int endTick;

    // By state.
    private readonly long[] lostMilliwatts;
    private readonly float[] meanTicks;

    // With two states: a year starts down if its first exponential number is under this.
    private readonly float startsDownBelow;

    // With more states: row 0 picks a year's first state, and row n + 1 the state after state n.
    // The state picked is the number of the row's thresholds that a random word reaches.
    private readonly long[][] thresholds = [];

    public OutageProcess(StateModel states, ulong key, Clock clock)
    {
        this.key = key;
        endTick = clock.End;
        int[] all = [.. Enumerable.Range(0, states.Count)];
        lostMilliwatts = Array.ConvertAll(all, states.LostMilliwatts);
        meanTicks = Array.ConvertAll(all, MeanTicks);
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

        float MeanTicks(int state) => (float)Math.Min(ForeverTicks, states.MeanStayH(state) * clock.TicksPerHour);

        long[] Successors(int from) => Thresholds(Array.ConvertAll(all, to => states.FrequencyPerH(from, to)));
    }

    /// <summary>What is always out, if the machine never changes state. Such a machine draws no outages.</summary>
    public long? ConstantLostMilliwatts { get; }

    /// <summary>The key of a machine's random numbers, which does not depend on what else is in the system.</summary>
    public static ulong KeyOf(long seed, string area, string kind, string name, int copy)
    {
        ulong key = SplitMix.Combine((ulong)seed, area);
        key = SplitMix.Combine(key, kind);
        key = SplitMix.Combine(key, name);
        return SplitMix.Combine(key, (ulong)copy);
    }

    /// <summary>Appends the outages that start before the horizon. In each lane they come in order of time.</summary>
    public void Draw(in Vector512<uint> years, int horizon, OutageRows rows)
    {
        if (ConstantLostMilliwatts is not null)
            return;
        if (thresholds.Length == 0)
            DrawTwoStates(years, horizon, rows);
        else
            DrawManyStates(years, horizon, rows);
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
        var end = Vector512.Create(endTick);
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
            var upTicks = (Draws.Exponential(upWord) - offset) * meanUpTicks;
            var up = Draws.ToTicks(Vector512.MaxNative(upTicks, Vector512<float>.Zero));
            var down = Draws.ToTicks(Draws.Exponential(downWord) * meanDownTicks);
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
        var end = Vector512.Create(endTick);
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
            var ticks = Draws.ToTicks(Draws.Exponential(stayWord) * Vector512.Create<float>(means));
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
