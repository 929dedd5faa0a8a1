using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Fleets;
using GenBatch.Engine.Numerics;

namespace GenBatch.Engine.Simulation;

/// <summary>Draws one machine's outages for sixteen years: exponential stays, starting from the steady state.</summary>
internal sealed class OutageProcess
{
    // A stay that is never left must still multiply to a finite number.
    private const double ForeverTicks = 1e30;

    private readonly ulong key;
    private readonly int end;
    private readonly long[] lostMilliwatts;
    private readonly float[] meanTicks;
    private readonly float startsDownBelow;

    // For the first state, then for each state's successor: a random word under the n-th threshold picks at most state n.
    private readonly long[][] thresholds = [];

    public OutageProcess(StateModel states, ulong key, Clock clock)
    {
        (this.key, end) = (key, clock.End);
        int[] all = [.. Enumerable.Range(0, states.Count)];
        lostMilliwatts = Array.ConvertAll(all, states.LostMilliwatts);
        meanTicks = Array.ConvertAll(all, state =>
            (float)Math.Min(ForeverTicks, states.MeanStayH(state) * clock.TicksPerHour)
        );
        if (states.IsConstant)
        {
            ConstantLostMilliwatts = lostMilliwatts[
                Array.FindIndex(states.Probabilities, probability => probability > 0)
            ];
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

    /// <summary>What is always out, if the machine never changes state. Such a machine draws no outages.</summary>
    public long? ConstantLostMilliwatts { get; }

    public static ulong KeyOf(long seed, string area, string kind, string name, int copy) =>
        SplitMix.Combine(
            SplitMix.Combine(SplitMix.Combine(SplitMix.Combine((ulong)seed, area), kind), name),
            (ulong)copy
        );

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

    private static long[] Thresholds(double[] weights)
    {
        double total = weights.Sum(),
            sum = 0;
        return
        [
            .. weights.Select(weight =>
                total > 0 ? (long)Math.Round((sum += weight) / total * (1L << 32)) : long.MaxValue
            ),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawTwoStates(in Vector512<uint> years, int horizon, OutageRows rows)
    {
        var schedule = new Draws.Key(key);
        Vector512<int> last = Vector512.Create(end),
            limit = Vector512.Create(horizon),
            to = default,
            shortest = default;
        Vector512<float> upTicks = Vector512.Create(meanTicks[0]),
            downTicks = Vector512.Create(meanTicks[1]);
        // The exponential has no memory, so one draw decides both whether a year starts down and, if not, when it first fails.
        var offset = Vector512.Create(startsDownBelow);
        long lost = lostMilliwatts[1];
        for (Vector512<uint> year = years, draw = default; ; draw += Vector512<uint>.One)
        {
            Draws.Threefry(schedule, year, draw, out var first, out var second);
            var up = Draws.ToTicks(
                Vector512.MaxNative((Draws.Exponential(first) - offset) * upTicks, Vector512<float>.Zero)
            );
            var down = Draws.ToTicks(Draws.Exponential(second) * downTicks);
            var from = Vector512.Min(to + Vector512.Max(up, shortest), last);
            if (!Vector512.LessThanAny(from, limit))
                return;
            to = Vector512.Min(from + Vector512.Max(down, Vector512<int>.One), last);
            rows.Add(from, to, lost);
            (offset, shortest) = (Vector512<float>.Zero, Vector512<int>.One);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawManyStates(in Vector512<uint> years, int horizon, OutageRows rows)
    {
        var schedule = new Draws.Key(key);
        Span<int> states = stackalloc int[Draws.Lanes];
        Span<uint> words = stackalloc uint[Draws.Lanes];
        Span<float> means = stackalloc float[Draws.Lanes];
        states.Fill(-1);
        Vector512<int> last = Vector512.Create(end),
            limit = Vector512.Create(horizon),
            from = default;
        for (Vector512<uint> draw = default; Vector512.LessThanAny(from, limit); draw += Vector512<uint>.One)
        {
            Draws.Threefry(schedule, years, draw, out var choice, out var stay);
            choice.CopyTo(words);
            for (int lane = 0; lane < Draws.Lanes; lane++)
            {
                int next = 0;
                foreach (long threshold in thresholds[states[lane] + 1])
                    next += words[lane] >= threshold ? 1 : 0;
                (states[lane], means[lane]) = (next, meanTicks[next]);
            }
            var ticks = Draws.ToTicks(Draws.Exponential(stay) * Vector512.Create<float>(means));
            var to = Vector512.Min(from + Vector512.Max(ticks, Vector512<int>.One), last);
            for (int state = 1; state < lostMilliwatts.Length; state++)
            {
                var isIn =
                    Vector512.Equals(Vector512.Create<int>(states), Vector512.Create(state))
                    & Vector512.LessThan(from, limit);
                if (isIn != Vector512<int>.Zero && lostMilliwatts[state] > 0)
                {
                    rows.Add(
                        Vector512.ConditionalSelect(isIn, from, last),
                        Vector512.ConditionalSelect(isIn, to, last),
                        lostMilliwatts[state]
                    );
                }
            }
            from = to;
        }
    }
}
