using System.Runtime.CompilerServices;
using static GenBatch.Engine.Simulation.Lanes;

namespace GenBatch.Engine.Simulation;

/// <summary>The least that a corridor can carry, in sixteen years at once.</summary>
internal sealed class CorridorBounds(Corridor corridor, OutageHistories histories, int blocks)
{
    private readonly TieModel[] ties = corridor.Ties;

    private readonly ushort[]?[] outLanes = Array.ConvertAll(corridor.Ties, tie =>
        histories.CanBeOut(tie.Slot) ? new ushort[blocks] : null
    );

    // What is left of a sum of the ties' limits once its rounding is allowed for.
    private readonly float sureShare = (float)(1 - 1.2e-7 * (corridor.Ties.Length - 1));

    public void StartYears(OutageHistories drawn)
    {
        for (int tie = 0; tie < ties.Length; tie++)
        {
            if (outLanes[tie] is { } lanes)
                drawn.MarkBlocks(ties[tie].Slot, lanes);
        }
    }

    /// <summary>A tie that is out at any time in the block counts as out throughout.</summary>
    /// <param name="block">The block at hand.</param>
    /// <param name="step">The step at hand.</param>
    /// <param name="mostMw">No more than this is of any use.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Floats ForwardMw, Floats ReverseMw) At(int block, int step, double mostMw)
    {
        var forwardMw = Floats.Zero;
        var reverseMw = Floats.Zero;
        for (int tie = 0; tie < ties.Length; tie++)
        {
            var (alongMw, againstMw) = corridor.Of(ties[tie], step);
            var isOut = MaskOf(outLanes[tie]?[block] ?? 0);
            forwardMw += Unless(isOut, Of(alongMw));
            reverseMw += Unless(isOut, Of(againstMw));
        }
        forwardMw = Min(forwardMw * sureShare, Of(double.MinNative(mostMw, corridor.MostMwOutOf(corridor.From, step))));
        reverseMw = Min(reverseMw * sureShare, Of(double.MinNative(mostMw, corridor.MostMwOutOf(corridor.To, step))));
        return (forwardMw, reverseMw);
    }
}
