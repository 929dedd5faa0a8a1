using System.Runtime.CompilerServices;
using GenBatch.Engine.Weather;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The Markov chain of one <see cref="OutageLaw"/> through one weather year. In every step it has just the
/// probabilities of <see cref="OutageOdds"/>, with no lag.
/// </summary>
/// <remarks>
/// Machines return as their time to repair says, and as many fail as the next step's probability then needs. Where that
/// would be fewer than none, more return. Where it would be more than are up, some that would have returned stay out.
/// </remarks>
internal sealed class StepChain
{
    public const int Up = 0;
    public const int Derated = 1;
    public const int Down = 2;

    // With a derated state, by state and step: of those that leave, the share that go to the first other state.
    private readonly float[][] toFirstOther = [];

    public StepChain(int mostSteps, bool hasDerated)
    {
        Stays = [new(mostSteps), new(hasDerated ? mostSteps : 0), new(mostSteps)];
        if (hasDerated)
            toFirstOther = [new float[mostSteps], new float[mostSteps], new float[mostSteps]];
    }

    /// <summary>By state.</summary>
    public HazardTable[] Stays { get; }

    public double StartsDown { get; private set; }

    public double StartsDerated { get; private set; }

    public static long BytesFor(int steps, bool hasDerated) => (hasDerated ? 5 : 2) * HazardTable.BytesFor(steps);

    /// <param name="odds">Filled for the law and the year.</param>
    /// <param name="leaving">Working space: three arrays as long as the year.</param>
    public void Fill(OutageOdds odds, double[][] leaving)
    {
        int steps = odds.Out.Length;
        StartsDown = odds.Out[0];
        StartsDerated = odds.Derated(0);
        foreach (double[] ofState in leaving)
            ofState[0] = 0;
        if (toFirstOther.Length == 0)
        {
            // One number decides both whether a year starts down and, if not, when it first fails.
            leaving[Up][0] = StartsDown;
            FindTwoStates(odds.Out, odds.Return, leaving[Up], leaving[Down]);
        }
        else
        {
            for (int step = 1; step < steps; step++)
                FindThreeStates(odds, step, leaving);
            Stays[Derated].Fill(leaving[Derated].AsSpan(0, steps));
        }
        Stays[Up].Fill(leaving[Up].AsSpan(0, steps));
        Stays[Down].Fill(leaving[Down].AsSpan(0, steps));
    }

    /// <summary>The state that follows one which is left as this step starts, given a uniform number.</summary>
    public int StateAfter(int state, int step, double uniform)
    {
        if (uniform < toFirstOther[state][step])
            return state == Up ? Derated : Up;
        return state == Down ? Derated : Down;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindTwoStates(
        ReadOnlySpan<double> down,
        ReadOnlySpan<double> usual,
        double[] fails,
        double[] returns
    )
    {
        for (int step = 1; step < down.Length; step++)
        {
            double before = down[step - 1];
            double up = 1 - before;
            double failing = Math.Clamp(down[step] - before * (1 - usual[step]), 0, up);
            fails[step] = Share(failing, up);
            returns[step] = Share(before + failing - down[step], before);
        }
    }

    private static double Share(double part, double whole) => whole > 0 ? Math.Clamp(part / whole, 0, 1) : 0;

    private void FindThreeStates(OutageOdds odds, int step, double[][] leaving)
    {
        double derated = odds.Derated(step - 1);
        double down = odds.Out[step - 1];
        double up = Math.Max(0, 1 - derated - down);

        // These are flows of probability: out of each state of outage, and into it.
        double fromDerated = Math.Max(derated * odds.ReturnFromDerated(step), derated - odds.Derated(step));
        double fromDown = Math.Max(down * odds.Return[step], down - odds.Out[step]);
        double intoDerated = Math.Max(0, odds.Derated(step) - derated + fromDerated);
        double intoDown = Math.Max(0, odds.Out[step] - down + fromDown);
        double needed = intoDerated + intoDown;
        double deratedShare = Share(intoDerated, needed);

        // What the up state cannot supply is taken from those that were returning.
        double heldBack = Share(needed - up, fromDerated + fromDown);
        SetLeaving(Up, Share(needed, up), deratedShare, 1 - deratedShare);
        SetLeaving(Derated, Share(fromDerated, derated), 1 - heldBack, heldBack * (1 - deratedShare));
        SetLeaving(Down, Share(fromDown, down), 1 - heldBack, heldBack * deratedShare);

        void SetLeaving(int state, double setsOut, double toFirst, double toSecond)
        {
            leaving[state][step] = Math.Min(1, setsOut * (toFirst + toSecond));
            toFirstOther[state][step] = (float)Share(toFirst, toFirst + toSecond);
        }
    }
}
