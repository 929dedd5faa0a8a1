using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GenBatch.Engine.OutageTables;

/// <summary>What a table says of some outage or more.</summary>
/// <param name="ExcessCells">The expected number of cells by which the outage goes beyond this one.</param>
internal readonly record struct Tail(double Probability, double FrequencyPerH, double ExcessCells);

/// <summary>Sums over consecutive steps, each still to be multiplied by the step's length where that applies.</summary>
/// <param name="Rises">The rises in loss probability between the steps.</param>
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
    private Tail[] tails = [],
        extended = [];
    private int low,
        high;
    private double stepMw,
        cellsPerMw;

    // For the steps being summed: the first cell in loss, and the shortfall at just that outage.
    private long[] cells = [];
    private double[] shortfallsMw = [];

    public double InstalledMw { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(OutageDistribution outages, Grid grid, long installedMilliwatts)
    {
        (low, high, stepMw, cellsPerMw) = (outages.Low, outages.High, grid.StepMw, 1 / grid.StepMw);
        InstalledMw = Milliwatts.ToMw(installedMilliwatts);
        if (tails.Length < high + 2)
            tails = new Tail[high + high / 2 + 2];
        tails[high + 1] = default;
        var filled = tails.AsSpan(low..(high + 1));
        ReadOnlySpan<double> p = outages.Probability.AsSpan(low, filled.Length),
            f = outages.FrequencyShare.AsSpan(low, filled.Length);

        // From the small end, so that a probability of 1e-15 keeps its digits.
        double probability = 0,
            frequency = 0,
            excess = 0;
        for (int cell = filled.Length - 1; cell >= 0; cell--)
        {
            excess += probability;
            filled[cell] = new Tail(probability += p[cell], frequency += f[cell], excess);
        }

        // Where loss is nearly certain, the small end of the frequency is the other one.
        (probability, frequency) = (0, 0);
        for (int cell = 0; outages.Missing is null && cell < filled.Length && probability < 0.5; cell++)
        {
            filled[cell] = new Tail(1 - probability, frequency, filled[cell].ExcessCells);
            probability += p[cell];
            frequency -= f[cell];
        }
    }

    public Tail OfOutageAtLeast(double mw) => OfLoss(InstalledMw - mw + 2 * Milliwatts.LossToleranceMw);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tail OfLoss(double loadMw) => tails[FirstCellInLoss(InstalledMw - loadMw)];

    public Tail OfCell(int cell) => tails[cell];

    /// <summary>
    /// Consecutive cells from any first one, as far as any has probability. Under the least outage only the excess
    /// grows.
    /// </summary>
    public ReadOnlySpan<Tail> From(int firstCell, int count)
    {
        count = (int)Math.Clamp(high + 1L - firstCell, 0, count);
        if (firstCell >= low)
            return count == 0 ? [] : tails.AsSpan(firstCell, count);
        if (extended.Length < count)
            extended = new Tail[count];
        for (int at = 0, cell = firstCell; at < count; at++, cell++)
        {
            extended[at] =
                cell >= low
                    ? tails[cell]
                    : tails[low] with
                    {
                        ExcessCells = tails[low].ExcessCells + tails[low].Probability * (low - cell),
                    };
        }

        return extended.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepSums Sum(ReadOnlySpan<double> loadMw, double extraLoadMw)
    {
        Locate(loadMw, InstalledMw - extraLoadMw);
        // Every cell was clamped to the table.
        ref Tail origin = ref MemoryMarshal.GetArrayDataReference(tails);
        ReadOnlySpan<long> located = cells.AsSpan(0, loadMw.Length);
        ReadOnlySpan<double> atCellMw = shortfallsMw.AsSpan(0, located.Length);
        double first = tails[located[0]].Probability,
            before = first;
        double probability = 0,
            excessCells = 0,
            shortfallMw = 0,
            frequency = 0,
            rises = 0;
        for (int step = 0; step < located.Length; step++)
        {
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(ReadOnlySpan<double> loadMw, double capacityMw)
    {
        if (cells.Length < loadMw.Length)
            (cells, shortfallsMw) = (new long[loadMw.Length], new double[loadMw.Length]);
        // Adding 2^52 leaves a small whole number in the low bits, with no conversion instruction.
        Vector<double> shift = new((double)(1L << 52)),
            capacity = new(capacityMw),
            least = new(low),
            most = new(high + 1);
        Vector<double> perMw = new(cellsPerMw),
            cellMw = new(stepMw),
            tolerance = new(Milliwatts.LossToleranceMw);
        ref double load = ref MemoryMarshal.GetReference(loadMw),
            shortfall = ref shortfallsMw[0];
        ref long located = ref cells[0];
        int step = 0;
        for (; step <= loadMw.Length - Vector<double>.Count; step += Vector<double>.Count)
        {
            var reserveMw = capacity - Vector.LoadUnsafe(ref load, (nuint)step);
            var cell = Vector.Floor(
                Vector.MinNative(Vector.MaxNative((reserveMw + tolerance) * perMw + Vector<double>.One, least), most)
            );
            Vector.AsVectorInt64((cell + shift) ^ shift).StoreUnsafe(ref located, (nuint)step);
            (cell * cellMw - reserveMw).StoreUnsafe(ref shortfall, (nuint)step);
        }
        for (; step < loadMw.Length; step++)
        {
            double reserveMw = capacityMw - loadMw[step];
            shortfallsMw[step] = (cells[step] = FirstCellInLoss(reserveMw)) * stepMw - reserveMw;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstCellInLoss(double reserveMw) =>
        double.ConvertToIntegerNative<int>(
            double.MinNative(double.MaxNative((reserveMw + Milliwatts.LossToleranceMw) * cellsPerMw + 1, low), high + 1)
        );
}
