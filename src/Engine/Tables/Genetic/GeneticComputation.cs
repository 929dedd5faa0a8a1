using GenBatch.Engine.OutageTables;

namespace GenBatch.Engine.Tables;

/// <summary>Runs one search for each fleet. A search cannot be split, so each fleet is a single slice.</summary>
internal sealed class GeneticComputation : VisitingComputation
{
    private readonly GeneticSearch options;

    public GeneticComputation(Question question, GeneticSearch options)
        : base(question, options, machines => Slice(machines, options)) => this.options = options;

    protected override bool IsExhaustive => false;

    private protected override long ProgressBytes => 70L * options.Generations;

    protected override Visit VisitSlice(GridUnit[] machines, int slice, CancellationToken cancellation) =>
        new Evolution(machines, options).Run(cancellation);

    private static Slicing Slice(GridUnit[] machines, GeneticSearch options)
    {
        double evaluations = (double)options.Population * options.Generations;
        double secondsEach = 1e-7 + 5e-9 * (machines.Length + options.Tournament);
        return new Slicing(Slices: 1, evaluations, evaluations * secondsEach);
    }
}
