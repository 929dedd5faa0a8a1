using System.Runtime.CompilerServices;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>The machines that are present in a week, with sums by family that measure any step quickly.</summary>
internal sealed class Roster
{
    private readonly Family[] families;
    private readonly Sums[] sums;

    /// <param name="fleet">All the machines.</param>
    /// <param name="counts">By kind, those that are present. The roster keeps a copy.</param>
    /// <param name="energyFactors">By kind, Singh's factor on availability. The roster keeps a copy.</param>
    public Roster(VaryingFleet fleet, int[] counts, double[] energyFactors)
    {
        Counts = [.. counts];
        EnergyFactors = [.. energyFactors];
        families = fleet.Families;
        sums = new Sums[families.Length];
        for (int kind = 0; kind < counts.Length; kind++)
        {
            if (counts[kind] > 0)
                sums[fleet.FamilyOfKind[kind]].Add(fleet.Kinds[kind], counts[kind], energyFactors[kind]);
        }
    }

    public int[] Counts { get; }

    public double[] EnergyFactors { get; }

    public bool IsSameAs(Roster? other) =>
        other is not null && Counts.SequenceEqual(other.Counts) && EnergyFactors.SequenceEqual(other.EnergyFactors);

    /// <summary>The capacity under a step's conditions, and bounds on how its outage is spread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double CapacityMw, OutageBound Bound) Measure(ReadOnlySpan<double> conditions)
    {
        double capacityMw = 0;
        double meanMw = 0;
        double squaresMw2 = 0;
        double largestMw = 0;
        double spanMw = 0;
        for (int family = 0; family < sums.Length; family++)
        {
            ref var own = ref sums[family];
            double rating = conditions[families[family].Rating];
            double odds = conditions[families[family].Odds];
            capacityMw += rating * Milliwatts.ToMw(own.CapacityMilliwatts);
            meanMw += rating * (own.SteadyMw + odds * own.ScaledMw);
            squaresMw2 += rating * rating * (own.SteadyMw2 + odds * own.ScaledMw2);
            largestMw = double.MaxNative(largestMw, rating * own.LargestMw);
            spanMw += rating * own.SpanMw;
        }
        return (capacityMw, new OutageBound(meanMw, squaresMw2, largestMw, spanMw));
    }

    /// <summary>One family before its rating. The scaled sums are still to be multiplied by its odds.</summary>
    private struct Sums
    {
        public long CapacityMilliwatts;
        public double SteadyMw;
        public double SteadyMw2;
        public double ScaledMw;
        public double ScaledMw2;
        public double LargestMw;
        public double SpanMw;

        public void Add(MachineKind kind, int count, double energyFactor)
        {
            CapacityMilliwatts += count * kind.CapacityMilliwatts;
            if (kind.LostMilliwatts.Length == 0)
                return;
            for (int level = 0; level < kind.LostMilliwatts.Length - 1; level++)
                AddSteady(count * kind.Probabilities[level], Milliwatts.ToMw(kind.LostMilliwatts[level]));
            double mostMw = Milliwatts.ToMw(kind.LostMilliwatts[^1]);
            AddSteady(count * (1 - energyFactor), mostMw);
            ScaledMw += count * kind.Probabilities[^1] * mostMw;
            ScaledMw2 += count * kind.Probabilities[^1] * mostMw * mostMw;
            LargestMw = Math.Max(LargestMw, mostMw);
            SpanMw += count * mostMw;
        }

        private void AddSteady(double machinesOut, double mw)
        {
            SteadyMw += machinesOut * mw;
            SteadyMw2 += machinesOut * mw * mw;
        }
    }
}
