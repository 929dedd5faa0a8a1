using System.Runtime.CompilerServices;
using static GenBatch.Engine.Simulation.Lanes;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// Looks for flows that leave no area short, in sixteen years at once. Each corridor in turn evens out the margins at
/// its ends, as far as its limits allow. The flows need not be the best: any within the limits prove what they achieve.
/// </summary>
internal sealed class TrialFlows
{
    public const int MostSweeps = 6;

    // Overshooting each move makes the margins even in fewer sweeps.
    private const float Overshoot = 1.3f;

    private readonly CorridorBounds[] bounds;
    private readonly Line[] lines;
    private readonly double mostMw;
    private readonly bool changesByStep;
    private int block;

    /// <param name="resources">Has the ties and the interfaces.</param>
    /// <param name="sizesMw">By area. Margins are evened out in proportion to these.</param>
    /// <param name="histories">Knows which ties can be out.</param>
    /// <param name="blocks">The blocks in a year.</param>
    public TrialFlows(Resources resources, double[] sizesMw, OutageHistories histories, int blocks)
    {
        var corridors = Corridor.AllOf(resources.Ties, resources.Interfaces);
        bounds = Array.ConvertAll(corridors, corridor => new CorridorBounds(corridor, histories, blocks));
        mostMw = sizesMw.Sum();
        changesByStep = Array.Exists(corridors, corridor => corridor.Changes);
        lines = Array.ConvertAll(corridors, LineOf);

        Line LineOf(Corridor ties)
        {
            // An area with next to nothing of its own still needs some margin, to be sure of passing power on.
            double fromMw = Math.Max(sizesMw[ties.From], 0.1 * mostMw / sizesMw.Length) + 1e-3;
            double toMw = Math.Max(sizesMw[ties.To], 0.1 * mostMw / sizesMw.Length) + 1e-3;
            float fromShare = (float)(fromMw / (fromMw + toMw));
            return new Line(ties.From, ties.To, Overshoot * (1 - fromShare), Overshoot * fromShare);
        }
    }

    public bool HasTies => lines.Length > 0;

    /// <summary>The most that is tried on a tie. More than the whole system's size would only cost digits.</summary>
    public double MostOn(TieModel tie) => Math.Min(tie.HighestMw, mostMw);

    public void StartYears(OutageHistories histories)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            lines[i].FlowMw = Floats.Zero;
            bounds[i].StartYears(histories);
        }
    }

    public void EnterBlock(int newBlock, int firstStep)
    {
        block = newBlock;
        if (!changesByStep)
            SetLimits(firstStep);
    }

    /// <summary>Moves power between the areas' margins, starting from the flows that were found last.</summary>
    /// <param name="marginsMw">By area. They are left as the flows make them.</param>
    /// <param name="step">The step at hand.</param>
    /// <param name="wanted">The lanes in which it is worth trying to leave no margin under zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(Span<Floats> marginsMw, int step, uint wanted)
    {
        if (changesByStep)
            SetLimits(step);
        foreach (ref var line in lines.AsSpan())
        {
            marginsMw[line.From] -= line.FlowMw;
            marginsMw[line.To] += line.FlowMw;
        }

        // No flows can help a lane in which the whole system is short.
        var totalMw = Floats.Zero;
        foreach (var mw in marginsMw)
            totalMw += mw;
        wanted &= ~BitsOf(totalMw);
        for (int sweep = 0; sweep < MostSweeps && (LanesUnderZero(marginsMw) & wanted) != 0; sweep++)
        {
            foreach (ref var line in lines.AsSpan())
            {
                ref var from = ref marginsMw[line.From];
                ref var to = ref marginsMw[line.To];
                var evenMw = line.FlowMw + from * line.PushOfFrom - to * line.PushOfTo;
                var flowMw = Min(Max(evenMw, line.LeastMw), line.MostMw);
                var moreMw = flowMw - line.FlowMw;
                line.FlowMw = flowMw;
                from -= moreMw;
                to += moreMw;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesUnderZero(ReadOnlySpan<Floats> marginsMw)
    {
        var signs = Floats.Zero;
        foreach (var mw in marginsMw)
            signs |= mw;
        return BitsOf(signs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetLimits(int step)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            var (forwardMw, reverseMw) = bounds[i].At(block, step, mostMw);
            ref var line = ref lines[i];
            line.MostMw = forwardMw;
            line.LeastMw = -reverseMw;
            line.FlowMw = Min(Max(line.FlowMw, line.LeastMw), line.MostMw);
        }
    }

    /// <summary>A corridor, with the flow that each megawatt of margin at either end pushes along it.</summary>
    private struct Line(int from, int to, float pushOfFrom, float pushOfTo)
    {
        public readonly int From = from;
        public readonly int To = to;
        public readonly float PushOfFrom = pushOfFrom;
        public readonly float PushOfTo = pushOfTo;
        public Floats FlowMw;
        public Floats LeastMw;
        public Floats MostMw;
    }
}
