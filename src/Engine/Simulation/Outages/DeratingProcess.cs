using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>Draws a machine that has a derated state, and odds that change from step to step.</summary>
internal sealed class DeratingProcess(long[] lostMilliwatts, ulong key, Clock clock, StepChains chains, int law)
    : OutageProcess
{
    public override int Table => law;

    public override void Draw(in YearBatch batch, OutageRows rows)
    {
        var chain = chains.OfLaw(law, batch.WeatherYear);
        var schedule = new Draws.Key(key);
        int steps = batch.Steps;
        Span<int> current = stackalloc int[Draws.Lanes];
        Span<int> starts = stackalloc int[Draws.Lanes];
        Span<int> ends = stackalloc int[Draws.Lanes];
        starts.Clear();
        for (uint draw = 0; starts.ContainsAnyExcept(steps); draw++)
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
            var from = clock.TicksOf(Vector512.Create<int>(starts), steps);
            var to = clock.TicksOf(Vector512.Create<int>(ends), steps);
            for (int state = StepChain.Derated; state <= StepChain.Down; state++)
            {
                var isInState = Vector512.Equals(Vector512.Create<int>(current), Vector512.Create(state));
                rows.AddWhere(isInState, from, to, Vector512.Create(clock.End), lostMilliwatts[state]);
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
