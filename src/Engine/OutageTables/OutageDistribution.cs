using System.Runtime.CompilerServices;

namespace GenBatch.Engine.OutageTables;

/// <summary>
/// The probability and frequency share (see <see cref="Level"/>) of each outage on a grid, built up unit by unit.
/// Cells outside <see cref="Low"/> to <see cref="High"/> are always zero.
/// </summary>
internal sealed class OutageDistribution
{
    /// <summary>Below this, arithmetic would soon turn denormal, which is slow and keeps no digits.</summary>
    public const double LeastProbability = 1e-280;

    private double[] probability = [1];
    private double[] frequencyShare = [0];

    // Cells at either end with less probability than this are dropped.
    private double floor = LeastProbability;

    public double[] Probability => probability;

    public double[] FrequencyShare => frequencyShare;

    public int Low { get; private set; }

    public int High { get; private set; }

    /// <summary>A bound on what dropping cells has changed in any cumulative probability.</summary>
    public double DroppedProbability { get; private set; }

    /// <summary>A bound on what dropping cells has changed in any cumulative frequency.</summary>
    public double DroppedFrequencyPerH { get; private set; }

    /// <summary>The probability of the states that a search did not find; null if there was no search.</summary>
    public double? Missing { get; set; }

    /// <summary>A distribution with no probability anywhere, ready for <see cref="Accumulate"/>.</summary>
    public static OutageDistribution Empty() => new() { probability = [0] };

    /// <summary>Starts again with no units, and from now on drops the end cells that fall under the floor.</summary>
    public void Reset(double newFloor = LeastProbability)
    {
        Clear(Low, High + 1);
        Low = 0;
        High = 0;
        probability[0] = 1;
        floor = newFloor;
        DroppedProbability = 0;
        DroppedFrequencyPerH = 0;
        Missing = null;
    }

    /// <summary>Adds the probability and frequency of some states that have this outage.</summary>
    public void Accumulate(Level level)
    {
        High = Math.Max(High, level.Cell);
        Reserve(High);
        probability[level.Cell] += level.Probability;
        frequencyShare[level.Cell] += level.FrequencyShare;
    }

    public void CopyFrom(OutageDistribution other)
    {
        Clear(Low, Math.Min(High + 1, other.Low));
        Clear(Math.Max(Low, other.High + 1), High + 1);
        Reserve(other.High);
        Low = other.Low;
        High = other.High;
        floor = other.floor;
        DroppedProbability = other.DroppedProbability;
        DroppedFrequencyPerH = other.DroppedFrequencyPerH;
        Missing = other.Missing;
        Array.Copy(other.probability, Low, probability, Low, High - Low + 1);
        Array.Copy(other.frequencyShare, Low, frequencyShare, Low, High - Low + 1);
    }

    /// <summary>The cells that can occur.</summary>
    public Level[] ToLevels()
    {
        var cells = Enumerable.Range(Low, High - Low + 1).Where(cell => probability[cell] > 0);
        return [.. cells.Select(cell => new Level(cell, probability[cell], frequencyShare[cell]))];
    }

    /// <summary>Convolves one more independent unit in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(GridUnit unit)
    {
        Level[] levels = unit.Levels;
        int high = High + levels[^1].Cell;
        Reserve(high);
        if (levels is [{ Cell: 0 } up, var down])
            Convolver.AddTwoLevels(probability, frequencyShare, Low, high, up, down);
        else
            Convolver.AddLevels(probability, frequencyShare, Low, high, levels);
        Low += levels[0].Cell;
        High = high;

        // The probability that was dropped earlier would have taken part in this unit's transitions too.
        double turnoverPerH = 0;
        foreach (var level in levels)
            turnoverPerH += Math.Abs(level.FrequencyShare);
        DroppedFrequencyPerH += DroppedProbability * turnoverPerH;

        while (High > Low && probability[High] < floor)
            Drop(High--);
        while (Low < High && probability[Low] < floor)
            Drop(Low++);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drop(int cell)
    {
        DroppedProbability += probability[cell];
        DroppedFrequencyPerH += Math.Abs(frequencyShare[cell]);
        probability[cell] = 0;
        frequencyShare[cell] = 0;
    }

    private void Clear(int first, int end)
    {
        if (first >= end)
            return;
        Array.Clear(probability, first, end - first);
        Array.Clear(frequencyShare, first, end - first);
    }

    private void Reserve(int high)
    {
        if (high < probability.Length)
            return;
        Array.Resize(ref probability, high + high / 2 + 1);
        Array.Resize(ref frequencyShare, probability.Length);
    }
}
