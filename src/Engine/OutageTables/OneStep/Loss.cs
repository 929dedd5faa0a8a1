namespace GenBatch.Engine.OutageTables;

/// <summary>What is lost of one step's load, or a bound on that.</summary>
/// <param name="Probability">The probability that some of it is lost.</param>
/// <param name="ShortfallMw">The expected shortfall.</param>
internal readonly record struct Loss(double Probability, double ShortfallMw);

/// <summary>How far off a probability of loss may be: a share of itself, and so much more.</summary>
internal readonly record struct Allowance(double Share, double Probability)
{
    public double For(double probability) => Share * probability + Probability;
}
