using GenBatch.Engine.Numerics;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>Every distinct state that a search has met, added up into an outage table.</summary>
internal sealed class StateArchive
{
    // By machine and state.
    private readonly Allele[][] alleles;
    private readonly OutageDistribution outages = OutageDistribution.Empty();

    // A state is known by the exclusive or of its genes' random keys, so its size does not grow with the fleet.
    // Among 2e7 states the chance that two 128-bit keys collide is under 1e-24.
    private readonly Dictionary<UInt128, int> lastSeenIn = [];

    public StateArchive(GridUnit[] machines)
    {
        var keys = new SplitMix(0);
        alleles = [.. machines.Select(machine => Array.ConvertAll(machine.Levels, AlleleOf))];

        Allele AlleleOf(Level level) =>
            new(level, PortableMath.Log(level.Probability), new UInt128(keys.Next(), keys.Next()));
    }

    public int States => lastSeenIn.Count;

    public double Coverage { get; private set; }

    public Level[] ToLevels() => outages.ToLevels();

    /// <summary>Records a state.</summary>
    /// <returns>
    /// Its fitness: the logarithm of its probability, or the worst possible if this generation already has it.
    /// </returns>
    public double Evaluate(ReadOnlySpan<byte> chromosome, int generation)
    {
        UInt128 key = 0;
        double fitness = 0;
        for (int gene = 0; gene < chromosome.Length; gene++)
        {
            ref readonly var allele = ref alleles[gene][chromosome[gene]];
            key ^= allele.Key;
            fitness += allele.LogProbability;
        }
        if (!lastSeenIn.TryGetValue(key, out int seenIn))
            Record(chromosome);
        else if (seenIn == generation)
            return double.NegativeInfinity;
        lastSeenIn[key] = generation;
        return fitness;
    }

    private void Record(ReadOnlySpan<byte> chromosome)
    {
        int cell = 0;
        double probability = 1;
        double relativeShare = 0;
        for (int gene = 0; gene < chromosome.Length; gene++)
        {
            var level = alleles[gene][chromosome[gene]].Level;
            cell += level.Cell;
            probability = probability < OutageDistribution.LeastProbability ? 0 : probability * level.Probability;
            relativeShare += level.FrequencyShare / level.Probability;
        }
        outages.Accumulate(new Level(cell, probability, probability * relativeShare));
        Coverage = Math.Min(1, Coverage + probability);
    }

    /// <summary>One state of one machine, with what it adds to a chromosome's fitness and key.</summary>
    private readonly record struct Allele(Level Level, double LogProbability, UInt128 Key);
}
