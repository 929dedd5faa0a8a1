using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GenBatch.Engine.Markov;

namespace GenBatch.Engine.Simulation;

/// <summary>Draws the outages of a machine whose odds change from step to step. Only its stays are drawn.</summary>
internal sealed class VaryingProcess(
    StateModel states,
    double rating,
    ulong key,
    Clock clock,
    StepChains chains,
    int law
) : OutageProcess
{
    private readonly long[] lostMilliwatts = LostMilliwattsOf(states, rating);

    public override int Table => law;

    public override void Draw(in YearBatch batch, OutageRows rows)
    {
        var chain = chains.OfLaw(law, batch.WeatherYear);
        if (lostMilliwatts.Length == 2)
            DrawTwoStates(chain, batch, rows);
        else
            DrawThreeStates(chain, batch, rows);
    }

    /// <summary>The words are used as a <see cref="SteadyProcess"/> uses them, so that the two are well paired.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawTwoStates(StepChain chain, in YearBatch batch, OutageRows rows)
    {
        var schedule = new Draws.Key(key);
        int steps = batch.Horizon >> clock.StepShift;
        var up = chain.Stays[StepChain.Up];
        var down = chain.Stays[StepChain.Down];
        var failures = default(LaneSteps);
        var repairs = default(LaneSteps);

        // The first number decides both whether a year starts down and, if not, when it first fails.
        var offset = Vector512.Create((float)HazardTable.HazardOf(chain.StartsDown));
        for (uint draw = 0; ; draw++)
        {
            Draws.Threefry(schedule, batch.Years, Vector512.Create(draw), out var upWord, out var downWord);
            var upNumbers = Draws.Exponential(upWord) - offset;
            var downNumbers = Draws.Exponential(downWord);
            var startsDown = upNumbers.AsInt32() >> 31;
            up.EndStays(ref repairs, Vector512.AndNot(upNumbers, startsDown.AsSingle()), ref failures);
            if (draw == 0)
                Vector512.AndNot(Vector512.Create<int>(failures), startsDown).CopyTo(failures);
            down.EndStays(ref failures, downNumbers, ref repairs);
            if (!IsAnyBefore(failures, steps))
                return;
            AddRow(failures, repairs, steps, rows);
            offset = Vector512<float>.Zero;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAnyBefore(ReadOnlySpan<int> lanes, int steps) =>
        Vector512.LessThanAny(Vector512.Create(lanes), Vector512.Create(steps));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddRow(ReadOnlySpan<int> failures, ReadOnlySpan<int> repairs, int steps, OutageRows rows) =>
        rows.Add(TicksOf(failures, steps), TicksOf(repairs, steps), lostMilliwatts[1]);

    /// <summary>Whatever lies beyond the year goes to the end of the clock, where no block counts it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<int> TicksOf(ReadOnlySpan<int> lanes, int steps)
    {
        var step = Vector512.Create(lanes);
        var isWithin = Vector512.LessThan(step, Vector512.Create(steps));
        return Vector512.ConditionalSelect(isWithin, step << clock.StepShift, Vector512.Create(clock.End));
    }

    private void DrawThreeStates(StepChain chain, in YearBatch batch, OutageRows rows)
    {
        var schedule = new Draws.Key(key);
        int steps = batch.Horizon >> clock.StepShift;
        Span<int> current = stackalloc int[Draws.Lanes];
        Span<int> starts = stackalloc int[Draws.Lanes];
        Span<int> ends = stackalloc int[Draws.Lanes];
        starts.Clear();
        for (uint draw = 0; IsAnyBefore(starts, steps); draw++)
        {
            Draws.Threefry(schedule, batch.Years, Vector512.Create(draw), out var stateWord, out var stayWord);
            var exponentials = Draws.Exponential(stayWord);
            for (int lane = 0; lane < Draws.Lanes; lane++)
            {
                double uniform = (stateWord[lane] + 0.5) / (1L << 32);
                if (starts[lane] == steps)
                    current[lane] = StepChain.Up;
                else if (draw == 0)
                    current[lane] = FirstState(chain, uniform);
                else
                    current[lane] = chain.StateAfter(current[lane], starts[lane], uniform);
                ends[lane] = chain.Stays[current[lane]].EndOfStay(starts[lane], exponentials[lane]);
            }
            for (int state = StepChain.Derated; state <= StepChain.Down; state++)
            {
                var isInState = Vector512.Equals(Vector512.Create<int>(current), Vector512.Create(state));
                var end = Vector512.Create(clock.End);
                rows.AddWhere(isInState, TicksOf(starts, steps), TicksOf(ends, steps), end, lostMilliwatts[state]);
            }
            ends.CopyTo(starts);
        }
    }

    private static int FirstState(StepChain chain, double uniform)
    {
        if (uniform >= 1 - chain.StartsDown)
            return StepChain.Down;
        return uniform >= 1 - chain.StartsDown - chain.StartsDerated ? StepChain.Derated : StepChain.Up;
    }
}
