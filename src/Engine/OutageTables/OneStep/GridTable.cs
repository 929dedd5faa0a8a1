using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// Convolves machines on a grid, as far as a cap. All the outages beyond the cap lose load, so only their probability
/// and their mean are kept. An outage between two cells is split between them so as to keep its mean.
/// </summary>
internal sealed class GridTable
{
    // An outage this near to a cell lies on it.
    private const double OnGridMw = 2e-9;

    private readonly List<(double Cell, double Probability)> levels = [];
    private double[] cells = [];
    private double[] next = [];
    private int low;
    private int end;
    private int capEnd;
    private double stepMw;
    private double beyond;
    private double beyondCells;

    /// <summary>How many machines had an outage between two cells.</summary>
    public int SplitMachines { get; private set; }

    /// <summary>The time to convolve machines that make so many passes over a table.</summary>
    public static double Nanoseconds(double passes, double cellCount) =>
        passes * (cellCount * 0.2 + 20) + cellCount * 4;

    public void Reset(double newStepMw, double capMw)
    {
        stepMw = newStepMw;
        capEnd = (int)Math.Clamp(capMw / stepMw + 2, 1, int.MaxValue / 2);
        Reserve(1);
        cells[0] = 1;
        low = 0;
        end = 1;
        beyond = 0;
        beyondCells = 0;
        SplitMachines = 0;
    }

    public void Add(StepFleet fleet, Range kinds, CancellationToken cancellation)
    {
        for (int kind = kinds.Start.Value; kind < kinds.End.Value; kind++)
        {
            if (fleet.Counts[kind] == 0)
                continue;
            if (PlaceLevels(fleet, kind))
                SplitMachines += fleet.Counts[kind];
            for (int machine = 0; machine < fleet.Counts[kind]; machine++)
            {
                cancellation.ThrowIfCancellationRequested();
                AddMachine();
            }
        }
    }

    public void CopyTo(Atoms atoms)
    {
        atoms.Clear(end - low + 1);
        for (int cell = low; cell < end; cell++)
            atoms.Append(cell * stepMw, cells[cell]);
        if (beyond > 0)
            atoms.Append(beyondCells / beyond * stepMw, beyond);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(ReadOnlySpan<double> from, double factor, Span<double> to)
    {
        int at = 0;
        for (; at + Vector<double>.Count <= from.Length; at += Vector<double>.Count)
            (new Vector<double>(to[at..]) + new Vector<double>(from[at..]) * factor).CopyTo(to[at..]);
        for (; at < from.Length; at++)
            to[at] += from[at] * factor;
    }

    /// <returns>Whether an outage had to be split.</returns>
    private bool PlaceLevels(StepFleet fleet, int kind)
    {
        bool isSplit = false;
        levels.Clear();
        Place(0, fleet.Up[kind]);
        for (int level = fleet.Layout.FirstLevel[kind]; level < fleet.Layout.FirstLevel[kind + 1]; level++)
        {
            double cell = fleet.LostMw[level] / stepMw;
            double probability = fleet.Probability[level];
            if (Math.Abs(cell - Math.Round(cell)) * stepMw <= OnGridMw)
            {
                Place(Math.Round(cell), probability);
                continue;
            }
            double below = Math.Floor(cell);
            Place(below, probability * (below + 1 - cell));
            Place(below + 1, probability * (cell - below));
            isSplit |= probability > 0;
        }
        return isSplit;

        void Place(double cell, double probability)
        {
            if (probability > 0)
                levels.Add((cell, probability));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMachine()
    {
        double mostCells = 0;
        foreach (var (cell, probability) in levels)
        {
            mostCells = double.MaxNative(mostCells, cell);
            beyondCells += beyond * probability * cell;
        }
        int newEnd = (int)Math.Min(capEnd, end + mostCells);
        Reserve(newEnd);
        next.AsSpan(low..newEnd).Clear();
        foreach (var (cell, probability) in levels)
        {
            int firstBeyond = (int)Math.Clamp(capEnd - cell, low, end);
            if (firstBeyond > low)
                AddScaled(cells.AsSpan(low..firstBeyond), probability, next.AsSpan(low + (int)cell));
            if (firstBeyond < end)
                Spill(firstBeyond, cell, probability);
        }
        (cells, next) = (next, cells);
        end = newEnd;
        while (end > low && cells[end - 1] < OutageDistribution.LeastProbability)
            end--;
        while (low < end && cells[low] < OutageDistribution.LeastProbability)
            low++;
    }

    /// <summary>Counts the cells from a first one as beyond the cap, when a machine adds this outage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spill(int first, double addedCells, double probability)
    {
        var sums = Vector512<double>.Zero;
        var moments = Vector512<double>.Zero;
        int cell = first;
        for (; cell + Lanes.Count <= end; cell += Lanes.Count)
        {
            var values = Lanes.At(cells, cell);
            sums += values;
            moments += values * (Vector512.Create((double)cell) + Vector512<double>.Indices);
        }
        double sum = Lanes.Sum(sums);
        double moment = Lanes.Sum(moments);
        for (; cell < end; cell++)
        {
            sum += cells[cell];
            moment += cells[cell] * cell;
        }
        beyond += probability * sum;
        beyondCells += probability * (moment + sum * addedCells);
    }

    private void Reserve(int length)
    {
        if (length <= cells.Length)
            return;
        Array.Resize(ref cells, length + length / 2);
        next = new double[cells.Length];
    }
}
