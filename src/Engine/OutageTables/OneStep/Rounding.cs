namespace GenBatch.Engine.OutageTables;

/// <summary>
/// Rounds a step's outages to a grid, keeping their mean, and makes the grid finer until the table shows that the
/// rounding cannot move the probability of loss by more than is allowed.
/// </summary>
internal sealed class Rounding(StepFleet fleet, StepTable table)
{
    private const double FirstCells = 256;
    private const double MostCells = 2_000_000;
    private const double FinestMw = 1e-5;

    /// <summary>The grid of the last answer.</summary>
    public double StepMw { get; private set; }

    /// <summary>How far off the last answer may be.</summary>
    public double Doubt { get; private set; }

    /// <returns>Null if it would take too long. Even the finest grid may leave too much doubt.</returns>
    public Loss? At(double reserveMw, Allowance allowance, double mostNs, CancellationToken cancellation)
    {
        var spread = fleet.Spread();
        double reachMw = Math.Max(reserveMw, spread.UsualMw);
        double finestMw = Math.Max(FinestMw, reachMw / MostCells);
        double wantedMw = Math.Max(FinestMw, reachMw / FirstCells);

        // Rounding moves a state by the sum of a small error for each machine that is out in it.
        double machinesOut = spread.Unrest * Math.Clamp(reserveMw / Math.Max(FinestMw, spread.MeanMw), 1, 4);
        double blurCells = Math.Ceiling(1 + Math.Sqrt(machinesOut));
        while (true)
        {
            StepMw = GridUnder(wantedMw);
            double blurMw = blurCells * StepMw;
            double capMw = reserveMw + 4 * blurMw;
            var plan = TablePlan.OnGrid(fleet.Layout, StepMw, capMw);
            if (plan.Nanoseconds > mostNs)
                return null;
            table.Build(fleet, plan, capMw, cancellation);
            bool isExact = table.SplitMachines == 0;
            var loss = isExact ? table.At(reserveMw) : BetweenCells(reserveMw);
            Doubt = isExact ? 0 : DoubtAt(reserveMw, blurMw, blurCells);
            double allowed = allowance.For(loss.Probability);
            if (Doubt <= allowed || StepMw <= finestMw)
                return loss;
            wantedMw = Math.Max(finestMw, StepMw * Math.Clamp(allowed / Doubt, 1.0 / 16, 0.5));
        }
    }

    /// <summary>
    /// A cell stands for the outages up to half a step either side, so the probability is interpolated.
    /// It then rises smoothly with the load, and is not low for a load that lies on a cell.
    /// </summary>
    private Loss BetweenCells(double reserveMw)
    {
        double lowerMw = Math.Floor(reserveMw / StepMw - 0.5) * StepMw + StepMw / 2;
        double share = (reserveMw - lowerMw) / StepMw;
        double probability =
            (1 - share) * table.At(lowerMw).Probability + share * table.At(lowerMw + StepMw).Probability;
        return table.At(reserveMw) with { Probability = probability };
    }

    /// <summary>The grid of the first block, which has no rating, times a power of two: it splits fewest.</summary>
    private double GridUnder(double mw)
    {
        long divisor = fleet.Layout.BulkOfBlock[0].DivisorMilliwatts;
        double baseMw = divisor > 0 ? Milliwatts.ToMw(divisor) : 1;
        return Math.ScaleB(baseMw, Math.ILogB(mw / baseMw));
    }

    /// <summary>
    /// Where the table is even, as much probability is rounded across the reserve each way. So the doubt is half a
    /// cell's worth, and whatever is uneven: between the two sides, or between the near cells and the farther.
    /// </summary>
    private double DoubtAt(double reserveMw, double blurMw, double blurCells)
    {
        double below = Between(-1, 0);
        double above = Between(0, 1);
        double near = below + above;
        double lump = Math.Max(0, near - Between(-4, 4) / 4);

        // Machines that were not split can heap probability on the very cell of the reserve.
        double atReserve = table.At(reserveMw - StepMw).Probability - table.At(reserveMw + StepMw).Probability;
        double halfCell = Math.Max(near / (4 * blurCells), atReserve / 3);
        return halfCell + Math.Abs(below - above) / 2 + lump;

        double Between(int first, int last) =>
            table.At(reserveMw + first * blurMw).Probability - table.At(reserveMw + last * blurMw).Probability;
    }
}
