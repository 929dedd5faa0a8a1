using System.Runtime.InteropServices;
using GenBatch.Engine.Methods;

namespace GenBatch.Engine.Simulation;

/// <summary>
/// The spread of a year's unserved energy. A part passes on a histogram, the sum of its very worst years, and in full
/// only the years near its own 95th percentile. The percentile of all the parts lies among those but for odds of
/// eight standard deviations, which the merge checks; so it is exact, and under 2% of a long run's years are kept.
/// </summary>
internal sealed class WorstYears
{
    private const double WorstShare = 0.05;

    // Band 0 is no loss. The others are quarters of an octave, read from the bits of the number, from 2^-40 MWh up.
    private const int Bands = 400;
    private const int BandShift = 50;
    private const int FirstBand = (1023 - 40) * 4;

    // Years that weigh the same share a list. There is one for each forecast level, or if need be for each stratum.
    private readonly double[] listWeights;
    private readonly List<double>[] worstMwh;
    private readonly double typicalWeight;
    private readonly double[] bandWeights = new double[Bands];

    // Years at or under the cutoff are dropped, and those over the ceiling only added up.
    private double cutoffMwh;
    private double weightOnCutoff;
    private double ceilingMwh = double.PositiveInfinity;
    private double weightOverCeiling;
    private double sumOverCeilingMwh;

    public WorstYears(Strata strata)
    {
        listWeights = strata.LevelWeights;
        typicalWeight = listWeights.Sum(weight => weight * weight);
        if (Array.Exists(strata.YearWeights, weight => weight != 1))
        {
            listWeights = [.. strata.YearWeights.SelectMany(year => strata.LevelWeights.Select(level => year * level))];

            // The worst years may all be of the weather year that weighs most.
            typicalWeight *= strata.YearWeights.Max();
        }
        worstMwh = [.. listWeights.Select(_ => new List<double>())];
    }

    public void Add(int stratum, double mwh)
    {
        int list = stratum % listWeights.Length;
        bandWeights[BandOf(mwh)] += listWeights[list];
        if (mwh > 0 && listWeights[list] > 0)
            worstMwh[list].Add(mwh);
    }

    /// <summary>Writes what the merge needs of one part's years.</summary>
    public void Write(BinaryWriter writer)
    {
        double totalWeight = bandWeights.Sum();
        double effectiveYears = totalWeight / typicalWeight;
        // Eight standard deviations of the share of years beyond the percentile, and more where the years are few.
        double margin = 8 * Math.Sqrt(0.06 / effectiveYears) + 30 / effectiveYears;
        double keptWeight = totalWeight * (WorstShare + margin);
        SortWorst(keptWeight);
        double cutoff = TakeWorst(keptWeight).NextMwh ?? 0;
        double ceiling = double.PositiveInfinity;
        if (margin < WorstShare)
            ceiling = TakeWorst(totalWeight * (WorstShare - margin)).NextMwh ?? 0;

        double onCutoff = 0;
        double overCeiling = 0;
        double overCeilingMwh = 0;
        foreach (var (years, weight) in worstMwh.Zip(listWeights))
        {
            onCutoff += weight * years.Count(mwh => mwh == cutoff);
            overCeiling += weight * years.Count(mwh => mwh > ceiling);
            overCeilingMwh += weight * years.Where(mwh => mwh > ceiling).Sum();
            var nearPercentile = years.FindAll(mwh => mwh > cutoff && mwh <= ceiling);
            writer.WriteArray<double>(CollectionsMarshal.AsSpan(nearPercentile));
        }
        writer.Write(cutoff);
        writer.Write(onCutoff);
        writer.Write(ceiling);
        writer.Write(overCeiling);
        writer.Write(overCeilingMwh);
        writer.WriteArray<double>(bandWeights);
    }

    /// <summary>Takes in what <see cref="Write"/> wrote.</summary>
    public void Merge(BinaryReader reader)
    {
        foreach (var years in worstMwh)
            years.AddRange(reader.ReadArray<double>());
        double cutoff = reader.ReadDouble();
        double onCutoff = reader.ReadDouble();
        if (cutoff > cutoffMwh)
        {
            cutoffMwh = cutoff;
            weightOnCutoff = 0;
        }
        if (cutoff == cutoffMwh)
            weightOnCutoff += onCutoff;
        ceilingMwh = Math.Min(ceilingMwh, reader.ReadDouble());
        weightOverCeiling += reader.ReadDouble();
        sumOverCeilingMwh += reader.ReadDouble();
        double[] weights = reader.ReadArray<double>();
        for (int band = 0; band < Bands; band++)
            bandWeights[band] += weights[band];
    }

    /// <summary>The 95th percentile of the merged years, and the mean of the worst 5%.</summary>
    /// <param name="totalWeight">Rounds × weather years, since the level weights sum to 1.</param>
    public (double P95Mwh, double Cvar95Mwh) Tail(double totalWeight)
    {
        double worstWeight = WorstShare * totalWeight;
        foreach (var years in worstMwh)
            years.Sort();
        var (nextMwh, weight, sumMwh) = TakeWorst(worstWeight);
        double percentileMwh = nextMwh ?? cutoffMwh;
        bool isUnderCutoff = nextMwh is null && cutoffMwh > 0 && weight + weightOnCutoff < worstWeight;
        if (percentileMwh > ceilingMwh || isUnderCutoff)
        {
            throw new InvalidOperationException(
                "The years near the 95th percentile were not all kept. Try another seed."
            );
        }
        double excessMwh = Math.Max(0, sumMwh - weight * percentileMwh);
        return (percentileMwh, percentileMwh + excessMwh / worstWeight);
    }

    public List<EueBand> Distribution()
    {
        double totalWeight = bandWeights.Sum();
        var bands = new List<EueBand>();
        for (int band = 0; band < Bands; band++)
        {
            if (bandWeights[band] == 0)
                continue;
            double fromMwh = band <= 1 ? 0 : StartOf(band);
            double toMwh = band == 0 ? 0 : StartOf(band + 1);
            bands.Add(new EueBand(fromMwh, toMwh, bandWeights[band] / totalWeight));
        }
        return bands;
    }

    private static double StartOf(int band) => BitConverter.Int64BitsToDouble((long)(band + FirstBand) << BandShift);

    private static int BandOf(double mwh)
    {
        int quarterOctaves = (int)(BitConverter.DoubleToInt64Bits(mwh) >> BandShift);
        return mwh > 0 ? Math.Clamp(quarterOctaves - FirstBand, 1, Bands - 1) : 0;
    }

    /// <summary>Sorts the years, having dropped those that the histogram shows to be beyond the weight kept.</summary>
    private void SortWorst(double keptWeight)
    {
        int lowestBand = Bands - 1;
        double weight = bandWeights[lowestBand];
        while (lowestBand > 1 && weight <= keptWeight * 1.001)
        {
            lowestBand--;
            weight += bandWeights[lowestBand];
        }
        foreach (var years in worstMwh)
        {
            years.RemoveAll(mwh => BandOf(mwh) < lowestBand);
            years.Sort();
        }
    }

    /// <summary>
    /// Takes the sorted years from the worst down, as far as the cutoff, until one more would pass the weight given.
    /// </summary>
    /// <returns>That next year's energy, if there is one; and the weight and weighted energy of those taken.</returns>
    private (double? NextMwh, double Weight, double SumMwh) TakeWorst(double mostWeight)
    {
        int[] left = [.. worstMwh.Select(years => years.Count)];
        double sumMwh = sumOverCeilingMwh;
        while (true)
        {
            int worstList = -1;
            double nextMwh = -1;
            double weight = weightOverCeiling;
            for (int list = 0; list < left.Length; list++)
            {
                var years = worstMwh[list];
                weight += listWeights[list] * (years.Count - left[list]);
                if (left[list] > 0 && years[left[list] - 1] > nextMwh)
                {
                    worstList = list;
                    nextMwh = years[left[list] - 1];
                }
            }
            if (nextMwh < cutoffMwh)
                return (null, weight, sumMwh);
            if (weight + listWeights[worstList] > mostWeight * (1 + 1e-12))
                return (nextMwh, weight, sumMwh);
            left[worstList]--;
            sumMwh += listWeights[worstList] * nextMwh;
        }
    }
}
