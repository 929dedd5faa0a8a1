using System.Runtime.CompilerServices;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// The outage table of one step, kept as two independent halves. It answers for any reserve up to the cap that it was
/// built with. One instance is built again and again.
/// </summary>
internal sealed class StepTable
{
    private readonly GridTable grid = new();
    private readonly Stack<Atoms> spares = [];
    private readonly Atoms piece = new();
    private readonly Atoms machine = new();
    private Atoms longer = new();
    private Atoms shorter = new();

    // For each atom of the longer half: the probability of that outage or more, and the expected excess over it.
    private Loss[] tails = [];

    /// <summary>How many machines had an outage rounded.</summary>
    public int SplitMachines { get; private set; }

    public void Build(StepFleet fleet, TablePlan plan, double mostReserveMw, CancellationToken cancellation)
    {
        double capMw = mostReserveMw + 2 * Milliwatts.LossToleranceMw;
        SplitMachines = 0;
        BuildHalf(longer, plan.First);
        BuildHalf(shorter, plan.Second);
        if (longer.All.Length < shorter.All.Length)
            (longer, shorter) = (shorter, longer);
        SumTails();

        void BuildHalf(Atoms half, List<Piece> pieces)
        {
            half.Reset();
            foreach (var next in pieces)
            {
                if (next.StepMw is { } stepMw)
                    FillFromGrid(fleet, next.Kinds, stepMw, capMw, cancellation);
                else
                    FillFromKind(fleet, next.Kinds[0].Start.Value, capMw, cancellation);
                half.Add(piece, capMw, spares);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Loss At(double reserveMw)
    {
        var atoms = longer.All;
        double probability = 0;
        double shortfallMw = 0;
        int first = FirstAbove(atoms, reserveMw - shorter.All[0].Mw + Milliwatts.LossToleranceMw);
        foreach (var other in shorter.All)
        {
            double leftMw = reserveMw - other.Mw;
            while (first > 0 && atoms[first - 1].Mw > leftMw + Milliwatts.LossToleranceMw)
                first--;
            if (first == atoms.Length)
                continue;
            var tail = tails[first];
            probability += other.Probability * tail.Probability;
            shortfallMw += other.Probability * (tail.ShortfallMw + tail.Probability * (atoms[first].Mw - leftMw));
        }
        return new Loss(Math.Min(1, probability), shortfallMw);
    }

    private static int FirstAbove(ReadOnlySpan<Atom> atoms, double mw)
    {
        int low = 0;
        int high = atoms.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (atoms[middle].Mw > mw)
                high = middle;
            else
                low = middle + 1;
        }
        return low;
    }

    private void FillFromGrid(
        StepFleet fleet,
        Range[] kinds,
        double stepMw,
        double capMw,
        CancellationToken cancellation
    )
    {
        grid.Reset(stepMw, capMw);
        foreach (var range in kinds)
            grid.Add(fleet, range, cancellation);
        grid.CopyTo(piece);
        SplitMachines += grid.SplitMachines;
    }

    private void FillFromKind(StepFleet fleet, int kind, double capMw, CancellationToken cancellation)
    {
        var levels = fleet.Layout.LevelsOf(kind);
        machine.Clear(levels.End.Value - levels.Start.Value + 1);
        machine.Append(0, fleet.Up[kind]);
        for (int level = levels.Start.Value; level < levels.End.Value; level++)
            machine.Append(fleet.LostMw[level], fleet.Probability[level]);
        piece.Reset();
        for (int copy = 0; copy < fleet.Counts[kind]; copy++)
        {
            cancellation.ThrowIfCancellationRequested();
            piece.Add(machine, capMw, spares);
        }
    }

    /// <summary>The sums start from the rarest outage, so that small probabilities keep their digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumTails()
    {
        var atoms = longer.All;
        if (tails.Length < atoms.Length)
            tails = new Loss[atoms.Length + atoms.Length / 2];
        double probability = 0;
        double excessMw = 0;
        double aboveMw = 0;
        for (int at = atoms.Length - 1; at >= 0; at--)
        {
            excessMw += probability * (aboveMw - atoms[at].Mw);
            probability += atoms[at].Probability;
            aboveMw = atoms[at].Mw;
            tails[at] = new Loss(probability, excessMw);
        }
    }
}
