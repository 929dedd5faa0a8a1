using System.Runtime.InteropServices;
using GenBatch.Engine.Methods;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The spread of a year's unserved energy. A part passes on a histogram, the sum of its very worst years, and in full
/// only the years near its own 95th percentile. The percentile of all the parts lies among those but for odds of
/// eight standard deviations, which the merge checks; so it is exact, and under 2% of a long run's years are kept.
/// </summary>
internal sealed class WorstYears(double[] levelWeights)
{
    private const double WorstShare = 0.05;

    // Band 0 is no loss. The others are quarters of an octave, read from the bits of the number, from 2^-40 MWh up.
    private const int Bands = 400,
        BandShift = 50,
        FirstBand = (1023 - 40) * 4;

    // A year weighs what its forecast level does.
    private readonly List<double>[] worstMwh = [.. levelWeights.Select(_ => new List<double>())];
    private readonly double[] bandWeights = new double[Bands];

    // Years at or under the cutoff are dropped, and those over the ceiling only added up.
    private double cutoffMwh,
        weightOnCutoff,
        ceilingMwh = double.PositiveInfinity,
        weightOverCeiling,
        sumOverCeilingMwh;

    public void Add(int level, double mwh)
    {
        bandWeights[BandOf(mwh)] += levelWeights[level];
        if (mwh > 0)
            worstMwh[level].Add(mwh);
    }

    public void Write(BinaryWriter writer)
    {
        double total = bandWeights.Sum(),
            effectiveYears = total / levelWeights.Sum(weight => weight * weight);
        double margin = 8 * Math.Sqrt(0.06 / effectiveYears) + 30 / effectiveYears,
            keep = total * (WorstShare + margin);
        // The histogram spares sorting the years that are plainly not needed.
        int band = Bands - 1;
        for (double above = bandWeights[band]; band > 1 && above <= keep * 1.001; )
            above += bandWeights[--band];
        foreach (var list in worstMwh)
        {
            list.RemoveAll(mwh => BandOf(mwh) < band);
            list.Sort();
        }
        double cutoff = Descend(keep).Mwh ?? 0;
        double ceiling =
            margin < WorstShare ? Descend(total * (WorstShare - margin)).Mwh ?? 0 : double.PositiveInfinity;
        double onCutoff = 0,
            overCeiling = 0,
            sumMwh = 0;
        foreach (var (list, weight) in worstMwh.Zip(levelWeights))
        {
            onCutoff += weight * list.Count(mwh => mwh == cutoff);
            overCeiling += weight * list.Count(mwh => mwh > ceiling);
            sumMwh += weight * list.Where(mwh => mwh > ceiling).Sum();
            writer.WriteArray<double>(CollectionsMarshal.AsSpan(list.FindAll(mwh => mwh > cutoff && mwh <= ceiling)));
        }
        foreach (double figure in (ReadOnlySpan<double>)[cutoff, onCutoff, ceiling, overCeiling, sumMwh])
            writer.Write(figure);
        writer.WriteArray<double>(bandWeights);
    }

    public void Merge(BinaryReader reader)
    {
        foreach (var list in worstMwh)
            list.AddRange(reader.ReadArray<double>());
        double cutoff = reader.ReadDouble(),
            onCutoff = reader.ReadDouble();
        if (cutoff > cutoffMwh)
            (cutoffMwh, weightOnCutoff) = (cutoff, 0);
        weightOnCutoff += cutoff == cutoffMwh ? onCutoff : 0;
        ceilingMwh = Math.Min(ceilingMwh, reader.ReadDouble());
        weightOverCeiling += reader.ReadDouble();
        sumOverCeilingMwh += reader.ReadDouble();
        double[] weights = reader.ReadArray<double>();
        for (int band = 0; band < Bands; band++)
            bandWeights[band] += weights[band];
    }

    /// <param name="totalWeight">Rounds × weather years, since the level weights sum to 1.</param>
    public (double P95Mwh, double Cvar95Mwh) Tail(double totalWeight)
    {
        double worst = WorstShare * totalWeight;
        Array.ForEach(worstMwh, list => list.Sort());
        var (mwh, weight, sumMwh) = Descend(worst);
        double percentile = mwh ?? cutoffMwh;
        if (percentile > ceilingMwh || (mwh is null && cutoffMwh > 0 && weight + weightOnCutoff < worst))
        {
            throw new InvalidOperationException(
                "The years near the 95th percentile were not all kept. Try another seed."
            );
        }

        return (percentile, percentile + Math.Max(0, sumMwh - weight * percentile) / worst);
    }

    public List<EueBand> Distribution()
    {
        double total = bandWeights.Sum();
        return
        [
            .. Enumerable
                .Range(0, Bands)
                .Where(band => bandWeights[band] > 0)
                .Select(band => new EueBand(
                    band <= 1 ? 0 : StartOf(band),
                    band == 0 ? 0 : StartOf(band + 1),
                    bandWeights[band] / total
                )),
        ];

        static double StartOf(int band) => BitConverter.Int64BitsToDouble((long)(band + FirstBand) << BandShift);
    }

    private static int BandOf(double mwh) =>
        mwh > 0 ? Math.Clamp((int)(BitConverter.DoubleToInt64Bits(mwh) >> BandShift) - FirstBand, 1, Bands - 1) : 0;

    /// <summary>Takes the sorted years from the worst down, as far as the cutoff, until one more would pass the weight given.</summary>
    /// <returns>That next year's energy, if there is one; and the weight and weighted energy of those taken.</returns>
    private (double? Mwh, double Weight, double SumMwh) Descend(double mostWeight)
    {
        int[] left = [.. worstMwh.Select(list => list.Count)];
        for (double sumMwh = sumOverCeilingMwh; ; )
        {
            int level = -1;
            double weight = weightOverCeiling;
            for (int other = 0; other < left.Length; other++)
            {
                weight += levelWeights[other] * (worstMwh[other].Count - left[other]);
                if (
                    left[other] > 0
                    && (level < 0 || worstMwh[other][left[other] - 1] > worstMwh[level][left[level] - 1])
                )
                {
                    level = other;
                }
            }
            double mwh = level < 0 ? -1 : worstMwh[level][--left[level]];
            if (mwh < cutoffMwh)
                return (null, weight, sumMwh);
            if (weight + levelWeights[level] > mostWeight * (1 + 1e-12))
                return (mwh, weight, sumMwh);
            sumMwh += levelWeights[level] * mwh;
        }
    }
}
