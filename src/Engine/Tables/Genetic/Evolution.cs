using GenBatch.Engine.Numerics;
using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>
/// One run of the genetic search on one fleet: tournament selection, one-point crossover and mutation.
/// </summary>
internal sealed class Evolution(GridUnit[] machines, GeneticSearch options)
{
    private readonly SplitMix random = new((ulong)options.Seed);
    private readonly double mutation = options.Mutation ?? Math.Min(0.25, 1.0 / machines.Length);
    private readonly double[] fitness = new double[options.Population];

    public Visit Run(CancellationToken cancellation)
    {
        var archive = new StateArchive(machines);
        var progress = new List<SearchProgress>();
        byte[][] population = [.. fitness.Select(_ => Founder())],
            children = [.. fitness.Select(_ => new byte[machines.Length])];
        for (int generation = 1, stalled = 0; ; generation++)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = archive.Coverage;
            for (int i = 0; i < population.Length; i++)
                fitness[i] = archive.Evaluate(population[i], generation);
            progress.Add(new SearchProgress(generation, archive.States, archive.Coverage));
            stalled = archive.Coverage > before ? 0 : stalled + 1;
            if (
                generation == options.Generations
                || stalled >= options.StallGenerations
                || archive.Coverage >= options.TargetCoverage
            )
            {
                return new Visit(archive.ToLevels(), archive.States, [.. progress]);
            }

            foreach (byte[] child in children)
                Breed(population, child);
            (population, children) = (children, population);
        }
    }

    /// <summary>
    /// The first generation is drawn from the machines' own probabilities, then mutated. The paper's even odds would
    /// start with half of the fleet out, which a large fleet's search never climbs back from.
    /// </summary>
    private byte[] Founder()
    {
        var chromosome = new byte[machines.Length];
        for (int gene = 0; gene < chromosome.Length; gene++)
        {
            Level[] levels = machines[gene].Levels;
            for (
                double draw = random.NextFraction();
                chromosome[gene] < levels.Length - 1 && draw >= levels[chromosome[gene]].Probability;

            )
            {
                draw -= levels[chromosome[gene]++].Probability;
            }
        }
        Mutate(chromosome);
        return chromosome;
    }

    private void Breed(byte[][] population, byte[] child)
    {
        population[Select()].CopyTo(child, 0);
        if (child.Length > 1 && random.NextFraction() < options.Crossover)
        {
            int point = 1 + random.NextBelow(child.Length - 1);
            population[Select()].AsSpan(point).CopyTo(child.AsSpan(point));
        }
        Mutate(child);
    }

    private int Select()
    {
        int winner = random.NextBelow(fitness.Length);
        for (int round = 1; round < options.Tournament; round++)
        {
            int rival = random.NextBelow(fitness.Length);
            winner = fitness[rival] > fitness[winner] ? rival : winner;
        }
        return winner;
    }

    private void Mutate(byte[] chromosome)
    {
        for (int gene = 0; gene < chromosome.Length; gene++)
        {
            if (random.NextFraction() < mutation && machines[gene].Levels.Length is > 1 and int states)
                chromosome[gene] = (byte)((chromosome[gene] + 1 + random.NextBelow(states - 1)) % states);
        }
    }
}
