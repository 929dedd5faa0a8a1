using System.Runtime.CompilerServices;
using GenBatch.Engine.Demand;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// A whole year's load, counted by the first outage cell that it cannot bear: Singh's load model, with the load
/// unrounded. Where one table serves every week, the indices are then a sum over these cells rather than over the
/// steps, and a sweep over outage rates counts the load only once.
/// </summary>
internal sealed class LoadOnGrid
{
    private readonly int firstCell;
    private readonly Count[] counts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LoadOnGrid(LoadYear year, double capacityMw, double stepMw, int firstCell, int cells)
    {
        (Year, CapacityMw, StepMw, this.firstCell) = (year, capacityMw, stepMw, firstCell);
        var counted = counts = new Count[cells];
        double cellsPerMw = 1 / stepMw;
        int before = (int)CellOf(capacityMw - year.Mw[^1], cellsPerMw) - firstCell;
        foreach (double mw in year.Mw)
        {
            double cell = CellOf(capacityMw - mw, cellsPerMw);
            int at = double.ConvertToIntegerNative<int>(cell) - firstCell;
            counted[at].Steps++;
            counted[at].ShortfallMw += cell * stepMw - (capacityMw - mw);
            // A rise in load passes every cell from the new one up to the old; a running sum fills in those between.
            counted[Math.Min(at, before)].Rises++;
            counted[before].Rises--;
            before = at;
        }
        for (int at = 1; at < counted.Length; at++)
            counted[at].Rises += counted[at - 1].Rises;
        foreach (int step in year.DailyPeakSteps)
            counted[(int)CellOf(capacityMw - year.Mw[step], cellsPerMw) - firstCell].DailyPeaks++;
    }

    public LoadYear Year { get; }

    public double CapacityMw { get; }

    public double StepMw { get; }

    /// <returns>Null if the load spans more cells than it has steps, when it is quicker to go step by step.</returns>
    public static LoadOnGrid? Of(LoadYear year, double capacityMw, double stepMw)
    {
        double first = CellOf(capacityMw - year.HighestMw, 1 / stepMw),
            last = CellOf(capacityMw - year.LowestMw, 1 / stepMw);
        return last - first < year.Mw.Length && Math.Abs(first) < 1e9
            ? new LoadOnGrid(year, capacityMw, stepMw, (int)first, (int)(last - first) + 1)
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Totals Against(OutageTable table, double stepH)
    {
        double steps = 0,
            peaks = 0,
            excessCells = 0,
            shortfallMw = 0,
            frequency = 0,
            rises = 0,
            probabilityAbove = 0;
        var tails = table.From(firstCell, counts.Length);
        var counted = counts.AsSpan(0, tails.Length);
        for (int at = tails.Length - 1; at >= 0; at--)
        {
            ref var count = ref counted[at];
            ref readonly var tail = ref tails[at];
            steps += count.Steps * tail.Probability;
            peaks += count.DailyPeaks * tail.Probability;
            excessCells += count.Steps * tail.ExcessCells;
            shortfallMw += count.ShortfallMw * tail.Probability;
            frequency += count.Steps * tail.FrequencyPerH;
            rises += count.Rises * (tail.Probability - probabilityAbove);
            probabilityAbove = tail.Probability;
        }
        return new Totals(
            steps * stepH,
            peaks,
            (excessCells * StepMw + shortfallMw) * stepH,
            frequency * stepH,
            Math.Max(0, rises)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CellOf(double reserveMw, double cellsPerMw) =>
        Math.Floor((reserveMw + Milliwatts.LossToleranceMw) * cellsPerMw + 1);

    private struct Count
    {
        public double Steps,
            DailyPeaks,
            Rises;

        /// <summary>The sum, over those steps, of the shortfall at just this outage.</summary>
        public double ShortfallMw;
    }
}
