using GenBatch.Engine.OutageTables;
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

    public int Population { get; init; } = 1000;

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

    public long Seed { get; init; } = 1;

    public override MethodKind Kind => Registration;

    public override IReadOnlyList<double?> OptionValues =>
        [Population, Generations, Crossover, Mutation, Tournament, TargetCoverage, StallGenerations, Seed];

    internal static MethodKind Registration { get; } =
        new(
            "genetic",
            [
                new("population", 2, 1e6, IsWhole: true),
                new("generations", 1, 1e5, IsWhole: true),
                new("crossover", 0, 1),
                new("mutation", 0, 1),
                new("tournament", 1, 1000, IsWhole: true),
                new("target_coverage", 0, 1),
                new("stall_generations", 1, 1e5, IsWhole: true),
                MethodOption.Seed,
            ],
            option => new GeneticSearch().With(option)
        )
        {
            Assets = TableAssets,
        };

    public override string WhyNotMonotonic(PowerSystem system) => "the genetic search gives only bounds";

    internal override TableComputation Plan(Question question) => new GeneticComputation(question, this);

    private protected override void CheckLimits(PowerSystem system, Checker check)
    {
        if ((long)Population * Generations > MostEvaluations)
        {
            check.Fail(
                "population",
                $"population × generations is {(long)Population * Generations:N0}; the limit is {MostEvaluations:N0}."
            );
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

    private sealed class GeneticComputation : VisitingComputation
    {
        private readonly GeneticSearch method;

        public GeneticComputation(Question question, GeneticSearch method)
            : base(question, method)
        {
            this.method = method;
            double evaluations = (double)method.Population * method.Generations;
            Cut(machines => (1, evaluations, evaluations * (1e-7 + 5e-9 * (machines.Length + method.Tournament))));
        }

        protected override bool IsExhaustive => false;

        private protected override long ProgressBytes => 70L * method.Generations;

        protected override Visit VisitSlice(GridUnit[] machines, int slice, CancellationToken cancellation) =>
            new Evolution(machines, method).Run(cancellation);
    }
}
