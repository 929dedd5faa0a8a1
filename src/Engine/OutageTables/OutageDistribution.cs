using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// The probability and frequency share (see <see cref="Level"/>) of each outage on a grid, built up unit by unit.
/// Cells outside <see cref="Low"/> to <see cref="High"/> are always zero.
/// </summary>
internal sealed class OutageDistribution
{
    /// <summary>Below this, arithmetic would soon turn denormal, which is slow and keeps no digits.</summary>
    public const double LeastProbability = 1e-280;

    public double[] Probability { get; private set; } = [1];

    public double[] FrequencyShare { get; private set; } = [0];

    public int Low { get; private set; }

    public int High { get; private set; }

    /// <summary>Cells at either end with less probability than this are dropped.</summary>
    public double Floor { get; private set; } = LeastProbability;

    /// <summary>
    /// Bounds on what dropping cells has changed in any cumulative probability, and in any cumulative frequency.
    /// </summary>
    public (double Probability, double FrequencyPerH) Dropped { get; private set; }

    /// <summary>
    /// The probability of the states that a search did not find; null if the distribution is complete.
    /// </summary>
    public double? Missing { get; set; }

    /// <summary>Starts again with no units.</summary>
    public void Reset(double floor = LeastProbability)
    {
        Clear();
        (Probability[0], Floor, Dropped, Missing) = (1, floor, default, null);
    }

    /// <summary>Leaves no probability anywhere, ready for <see cref="Accumulate"/>.</summary>
    public void Clear()
    {
        Clear(Low, High + 1);
        Low = High = 0;
    }

    public void Accumulate(Level level)
    {
        Reserve(High = Math.Max(High, level.Cell));
        Probability[level.Cell] += level.Probability;
        FrequencyShare[level.Cell] += level.FrequencyShare;
    }

    public void CopyFrom(OutageDistribution other)
    {
        Clear(Low, Math.Min(High + 1, other.Low));
        Clear(Math.Max(Low, other.High + 1), High + 1);
        Reserve(other.High);
        (Low, High, Floor, Dropped, Missing) = (other.Low, other.High, other.Floor, other.Dropped, other.Missing);
        Array.Copy(other.Probability, Low, Probability, Low, High - Low + 1);
        Array.Copy(other.FrequencyShare, Low, FrequencyShare, Low, High - Low + 1);
    }

    /// <summary>The cells that can occur.</summary>
    public Level[] ToLevels() =>
        [
            .. Enumerable
                .Range(Low, High - Low + 1)
                .Where(cell => Probability[cell] > 0)
                .Select(cell => new Level(cell, Probability[cell], FrequencyShare[cell])),
        ];

    /// <summary>Convolves one more independent unit in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(GridUnit unit)
    {
        Level[] levels = unit.Levels;
        int low = Low + levels[0].Cell,
            high = High + levels[^1].Cell;
        Reserve(high);
        // Downwards and in place: each cell reads only itself and cells below it, which are still old.
        if (levels is [{ Cell: 0 } up, var down])
            AddTwoLevels(up, down, high);
        else
            AddLevels(levels, high);
        double turnover = 0;
        foreach (var level in levels)
            turnover += Math.Abs(level.FrequencyShare);
        (Low, High, Dropped) = (
            low,
            high,
            (Dropped.Probability, Dropped.FrequencyPerH + Dropped.Probability * turnover)
        );
        while (High > Low && Probability[High] < Floor)
            Drop(High--);
        while (Low < High && Probability[Low] < Floor)
            Drop(Low++);
    }

    // The vector and scalar loops do the same operations in the same order, so the vector width changes no bit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTwoLevels(Level up, Level down, int high)
    {
        ref double p = ref Probability[0],
            f = ref FrequencyShare[0];
        Vector512<double> upP = Vector512.Create(up.Probability),
            upF = Vector512.Create(up.FrequencyShare);
        Vector512<double> downP = Vector512.Create(down.Probability),
            downF = Vector512.Create(down.FrequencyShare);
        nint width = Vector512<double>.Count,
            at = high + 1 - width,
            shift = down.Cell;
        for (nint end = Math.Max(Low, shift); at >= end; at -= width)
        {
            Vector512<double> p0 = Vector512.LoadUnsafe(ref p, (nuint)at),
                p1 = Vector512.LoadUnsafe(ref p, (nuint)(at - shift));
            Vector512<double> f0 = Vector512.LoadUnsafe(ref f, (nuint)at),
                f1 = Vector512.LoadUnsafe(ref f, (nuint)(at - shift));
            (upP * p0 + downP * p1).StoreUnsafe(ref p, (nuint)at);
            (upP * f0 + upF * p0 + (downP * f1 + downF * p1)).StoreUnsafe(ref f, (nuint)at);
        }
        nint cell = at + width - 1,
            low = Low;
        for (; cell >= low && cell >= shift; cell--)
        {
            ref double p0 = ref Unsafe.Add(ref p, cell),
                f0 = ref Unsafe.Add(ref f, cell);
            double p1 = Unsafe.Add(ref p, cell - shift),
                f1 = Unsafe.Add(ref f, cell - shift);
            f0 = up.Probability * f0 + up.FrequencyShare * p0 + (down.Probability * f1 + down.FrequencyShare * p1);
            p0 = up.Probability * p0 + down.Probability * p1;
        }
        for (at = cell + 1 - width; at >= low; at -= width)
        {
            var p0 = Vector512.LoadUnsafe(ref p, (nuint)at);
            (upP * p0).StoreUnsafe(ref p, (nuint)at);
            (upP * Vector512.LoadUnsafe(ref f, (nuint)at) + upF * p0).StoreUnsafe(ref f, (nuint)at);
        }
        for (cell = at + width - 1; cell >= low; cell--)
        {
            ref double p0 = ref Unsafe.Add(ref p, cell),
                f0 = ref Unsafe.Add(ref f, cell);
            (p0, f0) = (up.Probability * p0, up.Probability * f0 + up.FrequencyShare * p0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLevels(Level[] levels, int high)
    {
        int width = Vector<double>.Count,
            at = high + 1 - width;
        for (int end = Math.Max(Low, levels[^1].Cell); at >= end; at -= width)
        {
            Vector<double> p = default,
                f = default;
            foreach (var level in levels)
            {
                var before = new Vector<double>(Probability, at - level.Cell);
                p += level.Probability * before;
                f +=
                    level.Probability * new Vector<double>(FrequencyShare, at - level.Cell)
                    + level.FrequencyShare * before;
            }
            p.CopyTo(Probability, at);
            f.CopyTo(FrequencyShare, at);
        }
        for (int cell = at + width - 1; cell >= Low; cell--)
            AddAt(levels, cell);
    }

    private void AddAt(Level[] levels, int cell)
    {
        double p = 0,
            f = 0;
        foreach (var level in levels)
        {
            if (level.Cell > cell)
                break;
            double before = Probability[cell - level.Cell];
            p += level.Probability * before;
            f += level.Probability * FrequencyShare[cell - level.Cell] + level.FrequencyShare * before;
        }
        (Probability[cell], FrequencyShare[cell]) = (p, f);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drop(int cell)
    {
        Dropped = (Dropped.Probability + Probability[cell], Dropped.FrequencyPerH + Math.Abs(FrequencyShare[cell]));
        Probability[cell] = FrequencyShare[cell] = 0;
    }

    private void Clear(int first, int end)
    {
        if (first >= end)
            return;
        Array.Clear(Probability, first, end - first);
        Array.Clear(FrequencyShare, first, end - first);
    }

    private void Reserve(int high)
    {
        if (high < Probability.Length)
            return;
        double[] probability = Probability,
            frequencyShare = FrequencyShare;
        Array.Resize(ref probability, high + high / 2 + 1);
        Array.Resize(ref frequencyShare, probability.Length);
        (Probability, FrequencyShare) = (probability, frequencyShare);
    }
}
