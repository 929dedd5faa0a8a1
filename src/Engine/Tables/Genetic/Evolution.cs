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
        byte[][] population = [.. fitness.Select(_ => Founder())];
        byte[][] children = [.. fitness.Select(_ => new byte[machines.Length])];
        int stalled = 0;
        for (int generation = 1; ; generation++)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = archive.Coverage;
            for (int i = 0; i < population.Length; i++)
                fitness[i] = archive.Evaluate(population[i], generation);
            progress.Add(new SearchProgress(generation, archive.States, archive.Coverage));
            stalled = archive.Coverage > before ? 0 : stalled + 1;
            bool isDone =
                generation == options.Generations
                || stalled >= options.StallGenerations
                || archive.Coverage >= options.TargetCoverage;
            if (isDone)
                return new Visit(archive.ToLevels(), archive.States, [.. progress]);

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
            chromosome[gene] = DrawState(machines[gene].Levels);
        Mutate(chromosome);
        return chromosome;
    }

    private byte DrawState(Level[] levels)
    {
        double draw = random.NextFraction();
        byte state = 0;
        while (state < levels.Length - 1 && draw >= levels[state].Probability)
        {
            draw -= levels[state].Probability;
            state++;
        }
        return state;
    }

    private void Breed(byte[][] population, byte[] child)
    {
        population[PickParent()].CopyTo(child, 0);
        if (child.Length > 1 && random.NextFraction() < options.Crossover)
        {
            int point = 1 + random.NextBelow(child.Length - 1);
            population[PickParent()].AsSpan(point).CopyTo(child.AsSpan(point));
        }
        Mutate(child);
    }

    private int PickParent()
    {
        int winner = random.NextBelow(fitness.Length);
        for (int round = 1; round < options.Tournament; round++)
        {
            int rival = random.NextBelow(fitness.Length);
            if (fitness[rival] > fitness[winner])
                winner = rival;
        }
        return winner;
    }

    private void Mutate(byte[] chromosome)
    {
        for (int gene = 0; gene < chromosome.Length; gene++)
        {
            if (random.NextFraction() >= mutation)
                continue;
            int states = machines[gene].Levels.Length;
            if (states > 1)
                chromosome[gene] = (byte)((chromosome[gene] + 1 + random.NextBelow(states - 1)) % states);
        }
    }
}
