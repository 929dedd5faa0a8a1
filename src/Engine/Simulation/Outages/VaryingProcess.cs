using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Draws a two-state machine whose odds change from step to step, from a <see cref="StepChain"/> of its very odds. The
/// random words are used as in a <see cref="SteadyProcess"/>, so that the two are well paired.
/// </summary>
internal sealed class VaryingProcess(long lostMilliwatts, ulong key, StepChains chains, int law)
    : LotProcess(lostMilliwatts, key, chains)
{
    public override int Table => law;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void DrawLot(Lot lot, in YearBatch batch)
    {
        var stays = Chains.OfLaw(law, batch.WeatherYear).Stays;
        for (uint draw = 0; lot.Running > 0; draw++)
        {
            lot.DrawWords(batch.Years, draw, lot.UpDraws, lot.DownDraws);
            stays[StepChain.Up].EndStays(lot.Reached.AsSpan(0, lot.Running), lot.UpDraws, lot.Failures);
            stays[StepChain.Down].EndStays(lot.Failures.AsSpan(0, lot.Running), lot.DownDraws, lot.Reached);
            AddOutages(lot, batch.Steps);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddOutages(Lot lot, int steps)
    {
        for (int place = lot.Running - 1; place >= 0; place--)
        {
            var failures = lot.Failures[place];
            if (Vector512.LessThanAny(failures, Vector512.Create(steps)))
                lot.AddOutages(place, failures, lot.Reached[place], steps);
            else
                lot.Finish(place);
        }
    }
}
