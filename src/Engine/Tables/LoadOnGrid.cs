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
    private readonly LoadYear year;
    private readonly double capacityMw;
    private readonly double stepMw;
    private readonly int firstCell;
    private readonly Count[] counts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LoadOnGrid(LoadYear year, double capacityMw, double stepMw, int firstCell, int cells)
    {
        this.year = year;
        this.capacityMw = capacityMw;
        this.stepMw = stepMw;
        this.firstCell = firstCell;
        var counted = new Count[cells];
        double cellsPerMw = 1 / stepMw;
        int before = (int)LossRule.FirstCell(capacityMw - year.Mw[^1], cellsPerMw) - firstCell;
        foreach (double mw in year.Mw)
        {
            double reserveMw = capacityMw - mw;
            double cell = LossRule.FirstCell(reserveMw, cellsPerMw);
            int at = double.ConvertToIntegerNative<int>(cell) - firstCell;
            counted[at].Steps++;
            counted[at].ShortfallMw += cell * stepMw - reserveMw;
            // A rise in load passes every cell from the new one up to the old. Only the two ends are marked here, and
            // the running sum below fills in those between.
            counted[Math.Min(at, before)].Rises++;
            counted[before].Rises--;
            before = at;
        }
        for (int at = 1; at < counted.Length; at++)
            counted[at].Rises += counted[at - 1].Rises;
        foreach (int step in year.DailyPeakSteps)
            counted[(int)LossRule.FirstCell(capacityMw - year.Mw[step], cellsPerMw) - firstCell].DailyPeaks++;
        counts = counted;
    }

    /// <returns>Null if the load spans more cells than it has steps, when it is quicker to go step by step.</returns>
    public static LoadOnGrid? Of(LoadYear year, double capacityMw, double stepMw)
    {
        double first = LossRule.FirstCell(capacityMw - year.HighestMw, 1 / stepMw);
        double last = LossRule.FirstCell(capacityMw - year.LowestMw, 1 / stepMw);
        bool fitsIntegers = Math.Abs(first) < 1e9;
        if (!fitsIntegers || last - first >= year.Mw.Length)
            return null;
        return new LoadOnGrid(year, capacityMw, stepMw, (int)first, (int)(last - first) + 1);
    }

    public bool IsOf(LoadYear otherYear, double otherCapacityMw, double otherStepMw) =>
        year == otherYear && capacityMw == otherCapacityMw && stepMw == otherStepMw;

    /// <summary>The year's indices with this table, for steps of this many hours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Totals Against(OutageTable table, double stepH)
    {
        // This call comes before the sums are declared, or they would be kept in memory throughout the loop.
        var tails = table.From(firstCell, counts.Length);
        var counted = counts.AsSpan(0, tails.Length);
        double steps = 0;
        double peaks = 0;
        double excessCells = 0;
        double shortfallMw = 0;
        double frequency = 0;
        double rises = 0;
        double probabilityAbove = 0;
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
        double eueMwh = (excessCells * stepMw + shortfallMw) * stepH;
        return new Totals(steps * stepH, peaks, eueMwh, frequency * stepH, Math.Max(0, rises));
    }

    /// <summary>What is counted for one cell.</summary>
    private struct Count
    {
        /// <summary>The steps for which this is the first cell in loss.</summary>
        public double Steps;

        /// <summary>How many of those steps are a day's peak.</summary>
        public double DailyPeaks;

        /// <summary>How often a rise in load turns just this outage into a loss.</summary>
        public double Rises;

        /// <summary>The sum, over those steps, of the shortfall at just this outage.</summary>
        public double ShortfallMw;
    }
}
