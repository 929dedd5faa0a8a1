namespace GenBatch.Engine.OutageTables;

/// <summary>Independent machines as they stand in one step. One instance is filled again and again.</summary>
internal sealed class StepFleet(FleetLayout layout)
{
    public FleetLayout Layout => layout;

    /// <summary>By block.</summary>
    public double[] Ratings { get; } = new double[layout.BulkOfBlock.Length];

    /// <summary>By kind, the machines that are present and can lose anything.</summary>
    public int[] Counts { get; } = new int[layout.Kinds.Length];

    /// <summary>By kind, the probability that a machine has nothing out.</summary>
    public double[] Up { get; } = new double[layout.Kinds.Length];

    /// <summary>By level, at the step's rating; 0 for a kind with no machines.</summary>
    public double[] LostMw { get; } = layout.NewByLevel();

    /// <summary>By level.</summary>
    public double[] Probability { get; } = layout.NewByLevel();

    /// <summary>The widest grid on which all the outages lie.</summary>
    public double SpacingMw() => layout.SpacingMw(Enumerable.Range(0, Ratings.Length), Ratings);

    public Spread Spread() => OutageTables.Spread.Of(this, Up, Probability);
}
