using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GenBatch.Engine.OutageTables;

/// <summary>What a table says of some outage or more.</summary>
/// <param name="Probability">The share of the time with that much out.</param>
/// <param name="FrequencyPerH">How often that is entered from a smaller outage.</param>
/// <param name="ExcessCells">The expected number of cells by which the outage goes beyond this one.</param>
internal readonly record struct Tail(double Probability, double FrequencyPerH, double ExcessCells);

/// <summary>Sums over consecutive steps, each still to be multiplied by the step's length where that applies.</summary>
/// <param name="Probability">The sum of the loss probabilities.</param>
/// <param name="ShortfallMw">The sum of the expected shortfalls.</param>
/// <param name="FrequencyPerH">The sum of the rates at which a unit's failure starts a loss.</param>
/// <param name="Rises">The sum of the rises in loss probability from one step to the next.</param>
/// <param name="First">The loss probability in the first step.</param>
/// <param name="Last">The loss probability in the last step.</param>
internal readonly record struct StepSums(
    double Probability,
    double ShortfallMw,
    double FrequencyPerH,
    double Rises,
    double First,
    double Last
);

/// <summary>The cumulative capacity outage table, which every table method ends in.</summary>
internal sealed class OutageTable
{
    // By cell, from low to high + 1. The last is all zero, and stands for every larger outage.
    private Tail[] tails = [];
    private int low;
    private int high;
    private double stepMw;
    private double cellsPerMw;

    // Working space for From.
    private Tail[] extended = [];

    // Working space for Sum, by step: the first cell in loss, and the shortfall at just that outage.
    private long[] cells = [];
    private double[] shortfallsMw = [];

    public double InstalledMw { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(OutageDistribution outages, Grid grid, long installedMilliwatts)
    {
        low = outages.Low;
        high = outages.High;
        stepMw = grid.StepMw;
        cellsPerMw = 1 / stepMw;
        InstalledMw = Milliwatts.ToMw(installedMilliwatts);
        if (tails.Length < high + 2)
            tails = new Tail[high + high / 2 + 2];
        tails[high + 1] = default;
        var filled = tails.AsSpan(low..(high + 1));
        var p = outages.Probability.AsSpan(low, filled.Length);
        var f = outages.FrequencyShare.AsSpan(low, filled.Length);

        // The sums start from the rarest outage, so that a probability of 1e-15 keeps its digits.
        double probability = 0;
        double frequency = 0;
        double excess = 0;
        for (int cell = filled.Length - 1; cell >= 0; cell--)
        {
            excess += probability;
            probability += p[cell];
            frequency += f[cell];
            filled[cell] = new Tail(probability, frequency, excess);
        }
        if (outages.Missing is not null)
            return;

        // Where loss is nearly certain the frequency is tiny too, and keeps its digits only if summed from no outage
        // up. That takes a complete distribution.
        double probabilityBelow = 0;
        frequency = 0;
        for (int cell = 0; cell < filled.Length && probabilityBelow < 0.5; cell++)
        {
            filled[cell] = new Tail(1 - probabilityBelow, frequency, filled[cell].ExcessCells);
            probabilityBelow += p[cell];
            frequency -= f[cell];
        }
    }

    public Tail OfOutageAtLeast(double mw) => OfLoss(InstalledMw - mw + 2 * Milliwatts.LossToleranceMw);

    /// <summary>The outages that lose some of this load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tail OfLoss(double loadMw) => tails[FirstCellInLoss(InstalledMw - loadMw)];

    public Tail OfCell(int cell) => tails[cell];

    /// <summary>Consecutive cells from any first one, even a negative one, as far as any has probability.</summary>
    public ReadOnlySpan<Tail> From(int firstCell, int mostCells)
    {
        int count = (int)Math.Clamp(high + 1L - firstCell, 0, mostCells);
        if (count == 0)
            return [];
        if (firstCell >= low)
            return tails.AsSpan(firstCell, count);

        if (extended.Length < count)
            extended = new Tail[count];
        var least = tails[low];
        for (int at = 0; at < count; at++)
        {
            // Under the least outage that can occur, only the excess grows.
            int cell = firstCell + at;
            if (cell >= low)
                extended[at] = tails[cell];
            else
                extended[at] = least with { ExcessCells = least.ExcessCells + least.Probability * (low - cell) };
        }
        return extended.AsSpan(0, count);
    }

    /// <summary>Looks up each of one or more consecutive steps, with a constant added to its load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepSums Sum(ReadOnlySpan<double> loadMw, double extraLoadMw)
    {
        Locate(loadMw, InstalledMw - extraLoadMw);
        ref Tail origin = ref MemoryMarshal.GetArrayDataReference(tails);
        var located = cells.AsSpan(0, loadMw.Length);
        var atCellMw = shortfallsMw.AsSpan(0, located.Length);
        double first = tails[located[0]].Probability;
        double before = first;
        double probability = 0;
        double excessCells = 0;
        double shortfallMw = 0;
        double frequency = 0;
        double rises = 0;
        for (int step = 0; step < located.Length; step++)
        {
            Debug.Assert(located[step] >= low && located[step] <= high + 1 && high + 1 < tails.Length);
            ref Tail tail = ref Unsafe.Add(ref origin, (nint)located[step]);
            double now = tail.Probability;
            probability += now;
            frequency += tail.FrequencyPerH;
            excessCells += tail.ExcessCells;
            shortfallMw += now * atCellMw[step];
            rises += double.MaxNative(now, before) - before;
            before = now;
        }
        return new StepSums(probability, excessCells * stepMw + shortfallMw, frequency, rises, first, before);
    }

    /// <summary>Fills <see cref="cells"/> and <see cref="shortfallsMw"/>, with every cell kept in the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(ReadOnlySpan<double> loadMw, double capacityMw)
    {
        if (cells.Length < loadMw.Length)
        {
            cells = new long[loadMw.Length];
            shortfallsMw = new double[loadMw.Length];
        }
        var capacity = new Vector<double>(capacityMw);
        var least = new Vector<double>(low);
        var most = new Vector<double>(high + 1);
        var perMw = new Vector<double>(cellsPerMw);
        var cellMw = new Vector<double>(stepMw);
        var twoTo52 = new Vector<double>((double)(1L << 52));
        ref double load = ref MemoryMarshal.GetReference(loadMw);
        ref double shortfall = ref shortfallsMw[0];
        ref long located = ref cells[0];

        int width = Vector<double>.Count;
        int vectorSteps = loadMw.Length - loadMw.Length % width;
        for (int step = 0; step < vectorSteps; step += width)
        {
            Debug.Assert(step + width <= loadMw.Length);
            Debug.Assert(step + width <= cells.Length && step + width <= shortfallsMw.Length);
            var reserveMw = capacity - Vector.LoadUnsafe(ref load, (nuint)step);
            var cell = Vector.MinNative(Vector.MaxNative(LossRule.FirstCell(reserveMw, perMw), least), most);
            // Adding 2^52 leaves a small whole number in the low bits, with no conversion instruction.
            Vector.AsVectorInt64((cell + twoTo52) ^ twoTo52).StoreUnsafe(ref located, (nuint)step);
            (cell * cellMw - reserveMw).StoreUnsafe(ref shortfall, (nuint)step);
        }
        for (int step = vectorSteps; step < loadMw.Length; step++)
        {
            double reserveMw = capacityMw - loadMw[step];
            int cell = FirstCellInLoss(reserveMw);
            cells[step] = cell;
            shortfallsMw[step] = cell * stepMw - reserveMw;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstCellInLoss(double reserveMw)
    {
        double cell = LossRule.FirstCell(reserveMw, cellsPerMw);
        return double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(cell, low), high + 1));
    }
}
