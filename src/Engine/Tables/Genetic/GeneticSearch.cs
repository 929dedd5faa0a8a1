using GenBatch.Engine.Rules;
using GenBatch.Engine.Tables;

namespace GenBatch.Engine;

/// <summary>
/// Al-Abdulwahab's genetic search (2010): a chromosome is a state of the system and its fitness is its probability.
/// The distinct states that it meets are the table. That is not renormalised, so LOLE and EUE are lower bounds.
/// </summary>
public sealed record GeneticSearch : TableMethod
{
    /// <summary>The most that population × generations may be.</summary>
    public const int MostEvaluations = 20_000_000;

    /// <summary>How many chromosomes each generation has.</summary>
    public int Population { get; init; } = 1000;

    /// <summary>The most generations that are bred.</summary>
    public int Generations { get; init; } = 100;

    /// <summary>The probability that two parents are crossed.</summary>
    public double Crossover { get; init; } = 0.6;

    /// <summary>
    /// The probability that a gene changes; by default one gene in a chromosome, and at most a quarter of them.
    /// </summary>
    public double? Mutation { get; init; }

    /// <summary>How many chromosomes compete to be each parent.</summary>
    public int Tournament { get; init; } = 8;

    /// <summary>Stops once the states found have this much probability.</summary>
    public double? TargetCoverage { get; init; }

    /// <summary>Stops after this many generations in a row with no gain in coverage.</summary>
    public int? StallGenerations { get; init; }

    /// <summary>Picks the random numbers. The same seed gives the same bits on every machine.</summary>
    public long Seed { get; init; } = 1;

    /// <inheritdoc/>
    public override MethodKind Kind => Registration;

    /// <inheritdoc/>
    public override IReadOnlyList<double?> OptionValues =>
        [Population, Generations, Crossover, Mutation, Tournament, TargetCoverage, StallGenerations, Seed];

    internal static MethodKind Registration { get; } =
        new("genetic", Options, option => new GeneticSearch().With(option)) { Assets = TableAssets };

    private static MethodOption[] Options =>
        [
            new("population", 2, 1e6, IsWhole: true) { Description = "States in a generation.", Default = 1000 },
            new("generations", 1, 1e5, IsWhole: true) { Description = "The most generations to breed.", Default = 100 },
            new("crossover", 0, 1) { Description = "The probability that two parents are crossed.", Default = 0.6 },
            new("mutation", 0, 1)
            {
                Description = "The probability that a gene changes; by default 1 ÷ machines, at most 0.25.",
            },
            new("tournament", 1, 1000, IsWhole: true)
            {
                Description = "How many states compete to be each parent.",
                Default = 8,
            },
            new("target_coverage", 0, 1) { Description = "Stops once the states found have this much probability." },
            new("stall_generations", 1, 1e5, IsWhole: true)
            {
                Description = "Stops after this many generations in a row with no gain in coverage.",
            },
            MethodOption.Seed,
        ];

    /// <inheritdoc/>
    public override string WhyNotMonotonic(PowerSystem system) => "the genetic search gives only bounds";

    internal override TableComputation PlanTables(Question question) => new GeneticComputation(question, this);

    private protected override void CheckLimits(PowerSystem system, Checker check)
    {
        base.CheckLimits(system, check);
        long evaluations = (long)Population * Generations;
        if (evaluations > MostEvaluations)
        {
            string size = $"population × generations is {evaluations:N0}";
            check.Fail("population", $"{size}; the limit is {MostEvaluations:N0}.");
        }
    }

    private GeneticSearch With(Func<string, double?> option) =>
        new()
        {
            Population = (int?)option("population") ?? Population,
            Generations = (int?)option("generations") ?? Generations,
            Crossover = option("crossover") ?? Crossover,
            Mutation = option("mutation"),
            Tournament = (int?)option("tournament") ?? Tournament,
            TargetCoverage = option("target_coverage"),
            StallGenerations = (int?)option("stall_generations"),
            Seed = (long?)option("seed") ?? Seed,
        };
}
